using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace YeastSweep.Storage;

/// <summary>Writes JSON as ASCII with Unix line ends, the same on every system.</summary>
internal static partial class Json
{
    // Python writes these words as numbers, which JSON forbids. While a user's attributes are in memory, valid numbers stand in.
    private static readonly string[] Words = ["NaN", "Infinity"], StandIns = ["1e9998", "1e9999"];

    public static byte[] Object(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    /// <returns>Null unless the bytes are a JSON object whose text is all valid.</returns>
    public static JsonElement? TryParseObject(ReadOnlySpan<byte> bytes) =>
        TryParse(bytes) ?? (bytes.IndexOf("NaN"u8) < 0 && bytes.IndexOf("Infinity"u8) < 0 ? null : TryParse(Swap(bytes, Words, StandIns)));

    /// <summary>Puts back the numbers that <see cref="TryParseObject"/> replaced.</summary>
    public static byte[] WithPythonsNumbers(ReadOnlySpan<byte> bytes) => Swap(bytes, StandIns, Words);

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteIntegers(this Utf8JsonWriter json, string name, ReadOnlySpan<int> values)
    {
        json.WriteStartArray(name);
        foreach (int value in values)
        {
            json.WriteNumberValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>JSON has no NaN, so it is written as null.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static JsonElement? TryParse(ReadOnlySpan<byte> bytes)
    {
        try
        {
            JsonElement root = JsonElement.Parse(bytes);

            // Broken escapes come to light only when the text is used.
            using var check = new Utf8JsonWriter(Stream.Null);
            root.WriteTo(check);
            return root.ValueKind == JsonValueKind.Object ? root : null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static byte[] Swap(ReadOnlySpan<byte> bytes, string[] from, string[] to) => Encoding.UTF8.GetBytes(TextsAndWords().Replace(
        Encoding.UTF8.GetString(bytes), token => Array.IndexOf(from, token.Value) is >= 0 and int found ? to[found] : token.Value));

    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"?|\w+
        """)]
    private static partial Regex TextsAndWords();
}
