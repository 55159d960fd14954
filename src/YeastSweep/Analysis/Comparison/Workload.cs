using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Comparison;

/// <summary>One job on which solvers are compared. Zero and finite costs are kept apart, since they are different equations.</summary>
/// <param name="Strategy">Whose equations are solved.</param>
/// <param name="Costs">"zero" or "finite"; empty for a strategy that has no cost.</param>
/// <param name="EndTime">Null for the steady state.</param>
/// <param name="Points">Distinct, feasible points in random order, so that the first few are a fair sample.</param>
internal sealed record Workload(Strategy Strategy, string Costs, double? EndTime, Point[] Points)
{
    public const int MostPoints = 2048;

    public string Title =>
        $"{Strategy.Label}{(Costs.Length == 0 ? "" : $", {Costs} cost")}, {(EndTime is { } time ? $"t = {Text.Exact(time)}" : "steady state")}";

    /// <summary>The steady-state workloads of one strategy on a grid.</summary>
    public static IEnumerable<Workload> Of(Grid grid, Strategy strategy)
    {
        GridIndex shape = grid.Shape.Keep((AxisSet)strategy.Paper.DependsOn, 1);
        if (!strategy.Paper.DependsOn.Has(Parameter.Cost))
        {
            yield return new(strategy, "", null, Sample(grid, strategy, shape, 0));
            yield break;
        }

        // An axis is monotonic, so a zero is at one of its ends.
        Axis costs = grid[Parameter.Cost];
        if (costs.Minimum == 0)
        {
            shape[(int)Parameter.Cost] = 1;
            yield return new(strategy, "zero", null, Sample(grid, strategy, shape, costs.First == 0 ? 0 : costs.Count - 1));
        }

        if (costs.Maximum > 0)
        {
            shape[(int)Parameter.Cost] = costs.Minimum == 0 ? costs.Count - 1 : costs.Count;
            yield return new(strategy, "finite", null, Sample(grid, strategy, shape, costs.First == 0 ? 1 : 0));
        }
    }

    private static Point[] Sample(Grid grid, Strategy strategy, GridIndex shape, int firstCost)
    {
        const int MostDraws = 16 * MostPoints;
        var random = new Random(1);
        long[] cells = new long[Math.Min(shape.Volume, MostDraws)];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = shape.Volume > MostDraws ? random.NextInt64(shape.Volume) : i;
        }

        Point At(long cell)
        {
            GridIndex index = shape.PositionOf(cell);
            index[(int)Parameter.Cost] += firstCost;
            return grid.PointAt(index);
        }

        // Every grid is feasible at its least r12 and r13.
        Point Feasible(Point point) => point with { R12 = grid[Parameter.R12].Minimum, R13 = grid[Parameter.R13].Minimum };
        random.Shuffle(cells);
        Point[] drawn = Array.ConvertAll(cells, cell => strategy.Paper.DependsOn.Has(Parameter.R12) ? At(cell) : Feasible(At(cell)));
        return [.. drawn.Where(point => point.IsFeasible).DefaultIfEmpty(Feasible(drawn[0])).Distinct().Take(MostPoints)];
    }
}
