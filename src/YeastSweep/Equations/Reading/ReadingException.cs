namespace YeastSweep.Equations.Reading;

/// <summary>A fault at a place in the text. <see cref="OdeReader"/> turns the place into a line and a column.</summary>
internal sealed class ReadingException(int at, string message) : Exception(message)
{
    public int At { get; } = at;

    public static ReadingException Unsupported(int at, string what, string word) =>
        new(at, $"{what} ({Text.Quote(word)}) are not supported. Write the model as ordinary differential equations, or run it in XPPAUT.");
}
