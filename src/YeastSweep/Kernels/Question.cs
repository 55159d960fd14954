using YeastSweep.Solvers;

namespace YeastSweep.Kernels;

/// <summary>What is asked of a strategy, from which it chooses its <see cref="Route"/>.</summary>
/// <param name="Solver">How to solve. A root finder means the strategy's own best route, which may be to integrate.</param>
/// <param name="Given">
/// The parameters and starts that the user gave. <see cref="Time"/> is among them unless the steady state is asked at every point.
/// </param>
/// <param name="WantsGrowth">Whether <see cref="OutputSpec.Growth"/> is needed.</param>
internal sealed record Question(SolverOptions Solver, GivenParameter[] Given, bool WantsGrowth = false)
{
    /// <summary>The input that holds the time at which to report the state. It is infinite for the steady state.</summary>
    public const string Time = "t";

    public static ParameterSpec TimeSpec { get; } = new(Time, double.PositiveInfinity, 0, 1e15);

    public bool IsSteady => !Gives(Time);

    public bool Gives(string name) => Find(name) is not null;

    /// <summary>Null if the parameter is not given.</summary>
    public GivenParameter? Find(string name) => Array.Find(Given, given => given.Name == name);
}

/// <param name="Name">A parameter, a start or the time.</param>
/// <param name="OnlyValue">Its value if that is the same at every point.</param>
internal sealed record GivenParameter(string Name, double? OnlyValue);
