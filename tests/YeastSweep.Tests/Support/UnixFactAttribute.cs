namespace YeastSweep.Tests.Support;

/// <summary>A fact that needs signals, links or a POSIX shell.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = new UnixTheoryAttribute().Skip;
}
