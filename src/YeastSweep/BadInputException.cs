namespace YeastSweep;

/// <summary>The request cannot be carried out as given. Nothing was changed; the message names the cause and the cure.</summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(string message)
        : base(message)
    {
    }
}
