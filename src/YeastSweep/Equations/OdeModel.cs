namespace YeastSweep.Equations;

/// <summary>Differential equations, read from a model file or built in C#. All names are in lower case.</summary>
internal sealed record OdeModel(ModelParameter[] Parameters, StateVariable[] States)
{
    /// <summary>The mean fitness φ; null if the model has none.</summary>
    public Expr? Fitness { get; init; }

    /// <summary>The other values that are reported beside the states.</summary>
    public Auxiliary[] Auxiliaries { get; init; } = [];

    /// <summary>Not zero at a state that looks steady to an integrator, but is known not to be where the population ends.</summary>
    public Expr? OnlySeemsSteady { get; init; }

    /// <summary><c>@ total</c>, the default end of a trace.</summary>
    public double? Total { get; init; }

    /// <summary><c>@ dt</c>, the default longest step where the rates use the time.</summary>
    public double? Step { get; init; }

    /// <summary>What the user should be told once: the lines that XPPAUT would read otherwise.</summary>
    public string[] Notes { get; init; } = [];
}

internal sealed record ModelParameter(string Name, double Default);

/// <param name="Name">The state's name.</param>
/// <param name="Start">Its value at time zero, a formula of parameters.</param>
/// <param name="Rate">Its derivative by time.</param>
internal sealed record StateVariable(string Name, Expr Start, Expr Rate);

internal sealed record Auxiliary(string Name, Expr Value);
