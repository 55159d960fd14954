using YeastSweep.Model;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>What happens where neither of two strategies leads.</summary>
public enum BoundaryKind
{
    /// <summary>The lead passes from one strategy to the other.</summary>
    Crossing,

    /// <summary>The two are equal at one place, and the lead does not pass or the line ends there.</summary>
    Touch,

    /// <summary>The two are equal over a stretch.</summary>
    Tie,

    /// <summary>A stretch where the difference has faded below the solver's error.</summary>
    Unresolved,

    /// <summary>A stretch where the parameters describe no population.</summary>
    Infeasible,

    /// <summary>A stretch on which a solver failed.</summary>
    Failed,
}

/// <summary>A place on a line where neither strategy leads.</summary>
/// <param name="Kind">What happens there.</param>
/// <param name="From">The place, or the lower end of a stretch.</param>
/// <param name="To">The place again, or the upper end of a stretch.</param>
/// <param name="Below">Who leads just below; null where the line ends.</param>
/// <param name="Above">Who leads just above; null where the line ends.</param>
/// <param name="Error">How far from the place, or from an end, the solver's error could hide the truth.</param>
public sealed record Boundary(BoundaryKind Kind, double From, double To, Strategy? Below = null, Strategy? Above = null, double Error = 0);

/// <summary>The boundaries on one line of a grid, in rising order.</summary>
/// <param name="Coordinates">The line's value on each axis, with mu if the grid uses it. That of the searched axis is its first.</param>
/// <param name="Boundaries">The places where neither strategy leads.</param>
/// <param name="Leader">Who leads all along the line, if there are no such places.</param>
public sealed record BoundaryLine(IReadOnlyList<double> Coordinates, IReadOnlyList<Boundary> Boundaries, Strategy? Leader);
