using System.Text;
using System.Text.Json;
using YeastSweep.Storage;

namespace YeastSweep.Cli.Shell;

/// <summary>What a verb has of the outside: results go to <see cref="Out"/>, progress and messages to <see cref="Error"/>.</summary>
internal sealed class Terminal(Stream output, Stream error, CancellationToken cancellation) : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Buffered; it is flushed when the verb returns. Once nobody reads it, what is written is dropped.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, Utf8, 1 << 15) { NewLine = "\n" };

    /// <summary>Unbuffered, and safe on any thread.</summary>
    public TextWriter Error { get; } = TextWriter.Synchronized(new StreamWriter(error, Utf8) { NewLine = "\n", AutoFlush = true });

    /// <summary>The stream under <see cref="Out"/>, for bytes.</summary>
    public Stream OutBytes
    {
        get
        {
            Out.Flush();
            return output;
        }
    }

    /// <summary>Set by Ctrl-C and SIGTERM.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>Set when the reader of <see cref="Out"/>, such as head, has gone. A verb that only prints rows may then stop.</summary>
    public CancellationToken Unread { get; init; }

    public Func<Stream> OpenInput { get; init; } = () => Stream.Null;

    /// <summary>Whether <see cref="Error"/> is a screen that can be redrawn.</summary>
    public bool IsInteractive { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        var unread = new CancellationTokenSource();
        return new(StandardStream.Output(unread), StandardStream.Error(), cancellation)
        {
            Unread = unread.Token,
            OpenInput = () => Console.OpenStandardInput(),
            IsInteractive = StandardStream.ErrorIsScreen() && Environment.GetEnvironmentVariable("TERM") != "dumb",
        };
    }

    /// <summary>Prints one JSON object as the result.</summary>
    public void WriteJson(Action<Utf8JsonWriter> writeMembers) => OutBytes.Write(Json.Object(writeMembers));

    /// <summary>Says why the command failed.</summary>
    public void Complain(string message) => Error.WriteLine($"{Tool.Name}: {Printable(message)}");

    /// <summary>Points out something that the user may not expect.</summary>
    public void Note(string message) => Error.WriteLine($"Note: {Printable(message)}");

    /// <summary>Ends the results, and throws if any were lost on their way to a file.</summary>
    public void Finish() => (OutBytes as StandardStream)?.Finish();

    public void Dispose()
    {
        output.Dispose();
        error.Dispose();
    }

    // A message may quote a binary file, whose control characters would garble the screen.
    private static string Printable(string message) =>
        string.Concat(message.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '\uFFFD' : letter));
}
