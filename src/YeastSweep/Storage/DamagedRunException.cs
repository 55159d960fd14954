namespace YeastSweep.Storage;

/// <summary>A file of a run folder is missing, cut short or altered. The message names it, and the cure.</summary>
public sealed class DamagedRunException : IOException
{
    internal DamagedRunException(string message)
        : base(message)
    {
    }
}
