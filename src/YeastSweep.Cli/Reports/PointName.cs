using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>A point in words.</summary>
internal static class PointName
{
    /// <summary>Such as "p = 0.5, alpha = 1", from a value for each axis.</summary>
    public static string Of(Grid grid, double[] values) =>
        string.Join(", ", values.Select((value, axis) => $"{grid.NameOf(axis)} = {Text.Exact(value)}"));

    /// <summary>One of a solver's points.</summary>
    public static string Of(PointSolver solver, int point) =>
        Of(solver.Grid, [.. Enumerable.Range(0, solver.Grid.Rank).Select(axis => solver.Input(axis)[point])]);
}
