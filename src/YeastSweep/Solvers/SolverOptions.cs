namespace YeastSweep.Solvers;

/// <summary>How points are solved. All but <see cref="Solver"/> applies to the integrators alone.</summary>
public sealed record SolverOptions
{
    /// <summary>The most steps that <see cref="Solver.Rk4"/> takes at one point.</summary>
    internal const int MostFixedSteps = 1_000_000;

    /// <summary>The fastest reliable root finder.</summary>
    public static SolverOptions Roots { get; } = new();

    /// <summary>The fastest reliable integrator.</summary>
    public static SolverOptions Ode { get; } = new() { Solver = Solver.Rosenbrock };

    /// <summary>The root finder or integrator.</summary>
    public Solver Solver { get; init; }

    /// <summary>The time at which to report the state, or null for the steady state.</summary>
    public double? EndTime { get; init; }

    /// <summary>The relative tolerance.</summary>
    public double RelativeTolerance { get; init; } = 1e-6;

    /// <summary>The absolute tolerance.</summary>
    public double AbsoluteTolerance { get; init; } = 1e-10;

    /// <summary>The step of <see cref="Solver.Rk4"/>.</summary>
    public double Step { get; init; } = 0.01;

    /// <summary>
    /// The longest step, so that no pulse is stepped over. Null sets no limit unless the rates use the time; then it means the
    /// model's <c>@ dt</c>, or else 0.05.
    /// </summary>
    public double? MaxStep { get; init; }

    /// <summary>The same options for a point that must be integrated: a root finder gives way to the default integrator.</summary>
    internal SolverOptions Integrating => Solver.IsOde() ? this : this with { Solver = Ode.Solver };

    /// <summary>The gap below which two fitnesses cannot be told apart: a few times the worst error that a solver leaves.</summary>
    internal double DefaultTie =>
        !Solver.IsOde() ? 1e-12
        : EndTime is null ? Math.Max(1e-12, Math.Max(RelativeTolerance / 10, Math.Min(10 * AbsoluteTolerance, 1e-9)))
        : 10 * Math.Max(RelativeTolerance, AbsoluteTolerance);

    internal static void CheckEndTime(double time) => CheckRange("t-end", time, 0, 1e15);

    internal void Validate()
    {
        _ = Solver.Name();
        if (EndTime is { } time)
        {
            CheckEndTime(time);
            if (!Solver.IsOde())
            {
                throw new BadInputException("t-end needs the ode method: a root finder gives only the steady state.");
            }
        }

        CheckRange("rtol", RelativeTolerance, 1e-13, 1e-2);
        CheckRange("atol", AbsoluteTolerance, 1e-30, 1e-2);
        CheckRange("step", Step, 1e-9, 1e3);
        CheckRange("max-step", MaxStep ?? 1, 1e-15, 1e15);
        if (Solver == Solver.Rk4 && EndTime is { } end && end / Step > MostFixedSteps)
        {
            throw new BadInputException(
                $"rk4 takes at most {Text.Count(MostFixedSteps)} steps, too few to reach t-end {Text.Exact(end)} "
                + $"with step {Text.Exact(Step)}. Use a longer step, or the rosenbrock solver.");
        }
    }

    private static void CheckRange(string name, double value, double low, double high)
    {
        if (!(value >= low && value <= high))
        {
            throw new BadInputException($"{name} must be from {Text.Exact(low)} to {Text.Exact(high)}, but is {Text.Exact(value)}.");
        }
    }
}
