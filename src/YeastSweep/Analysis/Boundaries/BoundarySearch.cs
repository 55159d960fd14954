using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>Finds where two strategies change rank along one axis of a grid, for every combination of the other axes' values.</summary>
public sealed class BoundarySearch
{
    private const int LinesPerBlock = 256;

    private readonly GridIndex lineShape;

    /// <summary>The grid with the searched axis open, since the search looks between and beyond its values.</summary>
    private readonly Binding open;

    /// <summary>Prepares a search.</summary>
    /// <param name="grid">The lines, and the span to search on each.</param>
    /// <param name="strategies">The two rivals.</param>
    /// <param name="along">The name of the axis to search; null if only one has several values.</param>
    /// <param name="settings">
    /// The solver, start and judge, as a contest whose strategies and fields are not used. By default a strategy that must be integrated
    /// is held to a relative tolerance of 1e-10.
    /// </param>
    /// <exception cref="BadInputException">There are not two rivals, or no axis to search, or they do not suit the grid.</exception>
    public BoundarySearch(Grid grid, IReadOnlyList<Strategy> strategies, string? along = null, Contest? settings = null)
    {
        ArgumentNullException.ThrowIfNull(grid);
        ArgumentNullException.ThrowIfNull(strategies);
        CheckRivals(strategies);
        (First, Second) = (strategies[0], strategies[1]);
        Contest contest = (settings ?? new() { Solver = Tight }) with { Strategies = strategies, Fields = Fields.Winner };
        Binding = new(grid, contest);
        Along = ChooseAxis(Grid, along);
        open = new(Grid.With(Grid.NameOf(Along), Axis.Open), contest);
        if (Array.Exists(open.RangesOf(AlongName), range => range.IsWhole))
        {
            throw new BadInputException(
                $"{AlongName} takes whole values only, so no boundary lies along it. Compare them with sweep or evaluate.");
        }

        lineShape = Grid.Shape;
        lineShape[Along] = 1;
    }

    /// <summary>The grid with all its axes, in the order of <see cref="BoundaryLine.Coordinates"/>.</summary>
    public Grid Grid => Binding.Grid;

    /// <summary>The vector width.</summary>
    public SimdWidth Simd { get; init; } = SimdWidth.Auto;

    /// <summary>The default solver: roots where there are any, and tolerances that leave about ten digits.</summary>
    internal static SolverOptions Tight { get; } = new() { RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-13 };

    internal Binding Binding { get; }

    internal Strategy First { get; }

    internal Strategy Second { get; }

    /// <summary>The number of the searched axis.</summary>
    internal int Along { get; }

    internal string AlongName => Grid.NameOf(Along);

    internal long LineCount => lineShape.Volume;

    /// <summary>The lines in the grid's order, searched a block at a time.</summary>
    /// <param name="threads">The most threads to use; −1 for all.</param>
    /// <param name="cancellation">Stops the search.</param>
    public IEnumerable<BoundaryLine> Lines(int threads = -1, CancellationToken cancellation = default)
    {
        using var solver = new ThreadLocal<PointSolver>(() => new(open, Simd, cancellation));
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        for (long start = 0; start < LineCount; start += LinesPerBlock)
        {
            var block = new BoundaryLine[Math.Min(LinesPerBlock, LineCount - start)];
            Parallel.For(0, block.Length, options, i => block[i] = Search(Grid.ValuesAt(lineShape.PositionOf(start + i)), solver.Value!));
            foreach (BoundaryLine line in block)
            {
                yield return line;
            }
        }
    }

    internal static void CheckRivals(IReadOnlyList<Strategy> strategies)
    {
        if (strategies.Count != 2 || strategies[0] == strategies[1])
        {
            throw new BadInputException(
                "A boundary lies between two different strategies. Give exactly two, such as --strategies random,asexual.");
        }
    }

    private static int ChooseAxis(Grid grid, string? name)
    {
        int[] swept = Array.FindAll(grid.AllAxes.Members(), axis => grid[axis].Count > 1);
        if (swept.Length == 0 && name is null)
        {
            throw new BadInputException("Every axis has one value, so there is nothing to search. Give one a range, such as --p 0:1.");
        }

        if (name is null)
        {
            return swept.Length == 1 ? swept[0] : throw new BadInputException(
                $"Several axes have a range. Say which to search with --along: {string.Join(" or ", swept.Select(grid.NameOf))}.");
        }

        int along = grid.Find(name is "t-end" or "t_end" ? Question.Time : name);
        return swept.Contains(along) ? along : throw new BadInputException(
            $"{grid.NameOf(along)} has one value, so there is nothing to search along it. Give it a range, such as 0:1.");
    }

    private BoundaryLine Search(double[] line, PointSolver solver)
    {
        ParameterSpec[] ranges = open.RangesOf(AlongName);
        double least = ranges.Select(range => range.Minimum).DefaultIfEmpty(double.MinValue).Max();
        double most = ranges.Select(range => range.Maximum).DefaultIfEmpty(double.MaxValue).Min();
        most = open.MuGivesP && AlongName == Parameters.Mu ? StrategyPair.GreatestMu : most;
        double scale = open.Contest.Judge == Judge.Growth ? 10 : 1;
        var pair = new StrategyPair((places, nudged) => Solve(solver, line, places, nudged), First, Second, least, most)
        {
            SolverError = scale * open.Jobs.Max(job => job.Route is RootRoute ? 0 : job.Route.Tie),
        };
        (List<Boundary> boundaries, Strategy? leader) = LineSearch.Run(pair, Grid[Along].Values);
        return new(line, AlongName == Parameter.Cost.Name() && pair.SolverError == 0 ? Sharpen(boundaries, line) : boundaries, leader);
    }

    private (double[] First, double[] Second, bool[] Feasible) Solve(
        PointSolver solver, double[] line, IReadOnlyList<double> places, bool nudged)
    {
        solver.Fill(places.Count, line);
        for (int i = 0; i < places.Count; i++)
        {
            solver.Input(Along)[i] = places[i];
        }

        int fidelity = nudged ? Grid.IndexOf(open.MuGivesP ? Parameters.Mu : Parameter.P.Name()) : -1;
        foreach (ref double value in fidelity < 0 ? [] : solver.Input(fidelity))
        {
            value = open.MuGivesP ? Math.Max(value + StrategyPair.Nudge, Math.BitIncrement(value)) : value * (1 - StrategyPair.Nudge);
        }

        // Only the rivals' own conditions count: two that ignore r12 and r13 have a boundary whatever those are.
        double[][] conditions = solver.TermValues([.. open.Jobs.Select(job => job.Feasible).OfType<int>()]);
        bool[] feasible = [.. Enumerable.Range(0, places.Count).Select(i => Array.TrueForAll(conditions, holds => holds[i] != 0))];
        solver.Solve();
        double[] Scores(Strategy strategy) => solver.Values(strategy, open.Jobs[0].Score).ToArray();
        return (Scores(First), Scores(Second), feasible);
    }

    /// <summary>
    /// At high fidelity two fitnesses differ so little that a critical cost from its formula has more digits than the search.
    /// </summary>
    private List<Boundary> Sharpen(List<Boundary> boundaries, double[] line)
    {
        Strategy? mating = First == Strategy.Asexual ? Second : Second == Strategy.Asexual ? First : null;
        static bool IsBlurred(Boundary boundary) => boundary.Kind == BoundaryKind.Crossing && boundary.Error > 1e-11 * boundary.From;
        if (mating is not { CriticalCosts.Length: > 0 } || Grid.Ties.Length > 0 || !boundaries.Exists(IsBlurred))
        {
            return boundaries;
        }

        var solver = new PointSolver(open.Part(new Contest { Strategies = [mating], Fields = Fields.CriticalCost }), Simd);
        solver.Fill(1, line);
        solver.Solve();
        double[] costs = [.. mating.CriticalCosts.Where(output => !output.IsCode).Select(output => solver.Values(mating, output)[0])];
        return boundaries.ConvertAll(boundary =>
            IsBlurred(boundary) && Array.FindAll(costs, cost => Math.Abs(cost - boundary.From) <= boundary.Error) is [double exact]
                ? boundary with { From = exact, To = exact }
                : boundary);
    }
}
