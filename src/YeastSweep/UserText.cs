using System.Globalization;
using System.Text;

namespace YeastSweep;

/// <summary>A user's file as text, in whatever encoding an editor or a spreadsheet saved it.</summary>
internal sealed class UserText : TextReader
{
    private readonly Stream stream;
    private readonly Decoder decoder;
    private readonly LegacyFallback legacy = new();
    private readonly byte[] bytes = new byte[1 << 16];
    private ReadOnlyMemory<byte> undecoded;
    private ReadOnlyMemory<char> returned;

    /// <param name="name">What to call the file in messages.</param>
    /// <param name="stream">Its bytes, which stay the caller's to close.</param>
    public UserText(string name, Stream stream)
    {
        this.stream = stream;
        int count = stream.ReadAtLeast(bytes, 4, throwOnEndOfStream: false);
        (Encoding? wide, int mark) = bytes.AsSpan(0, count) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                throw new BadInputException($"{name} is a workbook or an archive, not text. Save it as CSV or plain text."),
            [0x1F, 0x8B, ..] => throw new BadInputException($"{name} is compressed with gzip. Unpack it first."),

            // With no mark, UTF-16 shows in the zero bytes of its ASCII characters.
            [_, 0, ..] or [_, _, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, ..] or [_, _, 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (default(Encoding), 0),
        };
        decoder = (wide ?? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, legacy)).GetDecoder();
        undecoded = bytes.AsMemory(mark..count);
    }

    /// <summary>Whether some bytes were no UTF-8, and were read as Windows-1252.</summary>
    public bool UsedLegacyEncoding => legacy.WasUsed;

    /// <exception cref="BadInputException">There is no such file.</exception>
    public static FileStream OpenFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{path} is a folder. Give a file.");
        }

        if (!File.Exists(path))
        {
            bool isNumber = double.TryParse(path.TrimEnd(','), NumberStyles.Float, CultureInfo.InvariantCulture, out _);
            string cure = isNumber
                ? "If it belongs to an axis, write the list with commas and no spaces, as in 0.1,0.2."
                : "Check the path.";
            throw new BadInputException($"There is no file {path}. {cure}");
        }

        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }

    /// <summary>The next characters, at most <paramref name="most"/> of them.</summary>
    public string Take(int most)
    {
        char[] text = new char[most];
        return new string(text, 0, ReadBlock(text, 0, most));
    }

    /// <summary>Puts back the end of what was taken, to be read again.</summary>
    public void Return(ReadOnlyMemory<char> text) => returned = string.Concat(text.Span, returned.Span).AsMemory();

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        // One character may decode to several, so the decoder needs room.
        const int Room = 8;
        if (returned.IsEmpty && buffer.Length >= Room)
        {
            return Decode(buffer);
        }

        if (returned.IsEmpty)
        {
            char[] few = new char[Room];
            returned = few.AsMemory(0, Decode(few));
        }

        int count = Math.Min(buffer.Length, returned.Length);
        returned.Span[..count].CopyTo(buffer);
        returned = returned[count..];
        return count;
    }

    private int Decode(Span<char> buffer)
    {
        while (true)
        {
            undecoded = undecoded.IsEmpty ? bytes.AsMemory(0, stream.Read(bytes)) : undecoded;
            bool ended = undecoded.IsEmpty;

            // A byte gives at most one character, and the decoder holds back at most three bytes.
            int used = Math.Min(undecoded.Length, buffer.Length - 4);
            int count = decoder.GetChars(undecoded.Span[..used], buffer, flush: ended);
            undecoded = undecoded[used..];
            if (count > 0 || ended)
            {
                return count;
            }
        }
    }
}
