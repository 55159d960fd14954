namespace YeastSweep.Tests.Support;

/// <summary>A theory that needs signals, links or a POSIX shell.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix." : null;
}
