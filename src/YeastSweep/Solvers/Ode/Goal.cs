namespace YeastSweep.Solvers.Ode;

/// <summary>What an integration is to give. The fitness always comes with it, if the model has one.</summary>
[Flags]
internal enum Goal
{
    /// <summary>The fitness alone, so that states which do not affect it can be left out.</summary>
    Fitness = 0,

    /// <summary>Every state and auxiliary value.</summary>
    States = 1,

    /// <summary>∫φ dt, as one more state after the others.</summary>
    Growth = 2,

    /// <summary>Every state and auxiliary value at the steady state.</summary>
    Steady = 4 | States,
}

internal static class Goals
{
    /// <summary>Every <see cref="Goal"/> is below it.</summary>
    public const int Count = 8;
}
