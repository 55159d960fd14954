using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>Finds where two strategies change rank along one axis of a grid, for every combination of the other axes' values.</summary>
internal sealed class BoundarySearch
{
    private const int LinesPerBlock = 256;

    private readonly GridIndex lineShape;

    /// <param name="grid">The lines, and the span to search on each.</param>
    /// <param name="strategies">The two rivals.</param>
    /// <param name="along">The name of the axis to search; null if only one has several values.</param>
    public BoundarySearch(Grid grid, IReadOnlyList<Strategy> strategies, string? along)
    {
        if (strategies.Count != 2 || strategies[0] == strategies[1])
        {
            throw new BadInputException("A boundary lies between two different strategies. Give exactly two, such as --strategies random,asexual.");
        }

        (Grid, First, Second, Along) = (grid, strategies[0], strategies[1], ChooseAxis(grid, along));
        lineShape = grid.Shape;
        lineShape[(int)Along] = 1;
    }

    public Grid Grid { get; }

    public Strategy First { get; }

    public Strategy Second { get; }

    public Parameter Along { get; }

    public SimdWidth Simd { get; init; } = SimdWidth.Auto;

    public long LineCount => lineShape.Volume;

    /// <summary>The lines in the grid's order, searched a block at a time.</summary>
    public IEnumerable<BoundaryLine> Lines(int threads, CancellationToken cancellation = default)
    {
        using var fitness = new ThreadLocal<FitnessSource>(() => FitnessSources.Solving(SolverOptions.Roots, Simd));
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        for (long start = 0; start < LineCount; start += LinesPerBlock)
        {
            var block = new BoundaryLine[Math.Min(LinesPerBlock, LineCount - start)];
            Parallel.For(0, block.Length, options, i => block[i] = Search(lineShape.PositionOf(start + i), fitness.Value!));
            foreach (BoundaryLine line in block)
            {
                yield return line;
            }
        }
    }

    private static Parameter ChooseAxis(Grid grid, string? name)
    {
        Parameter[] swept = [.. Parameters.All.Where(parameter => grid[parameter].Count > 1)];
        if (name is null)
        {
            return swept.Length == 1 ? swept[0] : throw new BadInputException(swept.Length == 0
                ? "Every axis has one value, so there is nothing to search. Give one a range, such as --p 0:1:11."
                : $"Several axes have a range. Say which to search with --along: {string.Join(" or ", swept.Select(grid.NameOf))}.");
        }

        Parameter along = Text.Choose("axis", name, Parameters.All, grid.NameOf);
        return swept.Contains(along)
            ? along
            : throw new BadInputException(
                $"{grid.NameOf(along)} has one value, so there is nothing to search along it. Give it a range, such as --{grid.NameOf(along)} 0:1:11.");
    }

    private BoundaryLine Search(GridIndex index, FitnessSource fitness)
    {
        var duel = new Duel(fitness, First, Second, Grid.PointAt(index), Along, Along == Parameter.P && Grid.UsesMu);
        (List<Boundary> boundaries, Strategy? leader) = LineSearch.Run(duel, Grid[Along].Values);
        if (Along == Parameter.Cost)
        {
            boundaries = Sharpen(boundaries, duel.Origin);
        }

        return new([.. Parameters.All.Select(parameter => Grid[parameter].Values[index[(int)parameter]])], boundaries, leader);
    }

    /// <summary>At high fidelity two fitnesses differ so little that a critical cost from its formula has more digits than the search.</summary>
    private List<Boundary> Sharpen(List<Boundary> boundaries, Point line)
    {
        Strategy? mating = First == Strategy.Asexual ? Second : Second == Strategy.Asexual ? First : null;
        static bool IsBlurred(Boundary boundary) => boundary.Kind == BoundaryKind.Crossing && boundary.Error > 1e-11 * boundary.From;
        if (mating is not { CriticalCosts.Length: > 0 } || !boundaries.Exists(IsBlurred))
        {
            return boundaries;
        }

        var evaluator = new Evaluator(new Contest { Strategies = [mating], Fields = Fields.CriticalCost }, Simd);
        evaluator.Evaluate(line);
        double[] costs = [.. mating.CriticalCosts.Select(output => evaluator.Solver.Values(mating, output)[0])];
        return boundaries.ConvertAll(boundary =>
            IsBlurred(boundary) && Array.FindAll(costs, cost => Math.Abs(cost - boundary.From) <= boundary.Error) is [double exact]
                ? boundary with { From = exact, To = exact }
                : boundary);
    }
}
