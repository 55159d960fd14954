namespace YeastSweep.Tests.Support;

/// <summary>
/// Tests that depend on what the whole process shares, such as its environment or its heap. No other test runs beside them.
/// </summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
