using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Comparison;

/// <summary>One job on which solvers are compared. Zero and finite costs are kept apart, since they are different equations.</summary>
/// <param name="Binding">The grid, with all the strategies that are compared.</param>
/// <param name="Strategy">Whose equations are solved.</param>
/// <param name="Costs">"zero" or "finite"; empty for a strategy that has no cost.</param>
/// <param name="Points">Distinct, feasible cells in random order, so that the first few are a fair sample.</param>
internal sealed record Workload(Binding Binding, Strategy Strategy, string Costs, GridIndex[] Points)
{
    public const int MostPoints = 2048;

    /// <summary>Null for the steady state.</summary>
    public double? EndTime => Binding.Contest.Solver.EndTime;

    /// <summary>Whether a root finder can do it: they solve the paper's steady states, at one pair and without seasons.</summary>
    public bool HasRoots => EndTime is null && Strategy.Base is PaperStrategy
        && Binding.Jobs.First(job => job.Strategy == Strategy).Scope.Question is var question
        && BuiltInStrategy.HasOnePair(question) && !Strategy.HasSeasons(question);

    public string Title => Strategy.Label
        + (Costs.Length == 0 ? "" : $", {Costs} cost")
        + (EndTime is { } time ? $", t = {Text.Exact(time)}" : ", steady state");

    /// <summary>A strategy's workloads on a grid.</summary>
    public static IEnumerable<Workload> Of(Binding binding, Strategy strategy)
    {
        Job job = Array.Find(binding.Jobs, own => own.Strategy == strategy)!;
        GridIndex shape = binding.Grid.Shape.Keep(job.DependsOn, 1);
        int cost = strategy.ModelText is null ? binding.Grid.IndexOf(Parameter.Cost.Name()) : -1;
        var whole = new Box(default, shape);
        if (cost < 0 || !job.DependsOn.Has(cost))
        {
            return Sample(binding, job, "", whole);
        }

        // An axis is monotonic, so a zero is at one of its ends.
        Axis costs = binding.Grid[cost];
        int zeros = costs.Minimum == 0 ? 1 : 0;
        return
        [
            .. Sample(binding, job, "zero", whole.With(cost, costs.First == 0 ? 0 : costs.Count - 1, zeros)),
            .. Sample(binding, job, "finite", whole.With(cost, costs.First == 0 ? 1 : 0, costs.Count - zeros)),
        ];
    }

    /// <summary>A solver for the strategy alone.</summary>
    public PointSolver SolverFor(SolverOptions options, SimdWidth width, CancellationToken cancellation)
    {
        Contest alone = Binding.Contest with
        {
            Strategies = [Strategy],
            Fields = Strategy.HasFitness ? Fields.Phi : Fields.Fractions,
            Solver = options,
        };
        return new(Binding.Part(alone), width, cancellation);
    }

    /// <summary>What is compared at the solver's first points: φ, or every state of a model that has none.</summary>
    public static double[][] Results(PointSolver solver, int count)
    {
        ArraySpec[] arrays = Array.FindAll(solver.Binding.Arrays, array => array.Output!.Kind is OutputKind.Phi or OutputKind.State);
        return [.. Enumerable.Range(0, count).Select(i => Array.ConvertAll(arrays, array => solver.Values(array)[i]))];
    }

    /// <summary>A workload of the box's feasible cells, if it has any.</summary>
    private static Workload[] Sample(Binding binding, Job job, string costs, Box box)
    {
        const int MostDraws = 16 * MostPoints;
        var random = new Random(1);
        long[] offsets = new long[Math.Min(box.Cells, MostDraws)];
        for (int i = 0; i < offsets.Length; i++)
        {
            offsets[i] = box.Cells > MostDraws ? random.NextInt64(box.Cells) : i;
        }

        random.Shuffle(offsets);
        GridIndex[] cells = [.. offsets.Distinct().Select(box.CellAt)];
        if (job.Feasible is { } condition)
        {
            var solver = new PointSolver(binding);
            solver.Fill(cells);
            double[] feasible = solver.TermValues(condition)[0];
            cells = [.. cells.Where((_, i) => feasible[i] != 0)];
        }

        return cells.Length == 0 ? [] : [new(binding, job.Strategy, costs, [.. cells.Take(MostPoints)])];
    }
}
