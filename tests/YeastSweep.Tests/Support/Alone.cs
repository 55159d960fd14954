namespace YeastSweep.Tests.Support;

/// <summary>The collection of tests that change what the whole process shares, such as its environment. No other test runs beside them.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
