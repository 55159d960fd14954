using YeastSweep.Equations;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Model.Dynamics;

namespace YeastSweep.Analysis.Trajectories;

/// <summary>Follows the haploids of types a and α apart, by <c>models/mating_types.ode</c>.</summary>
/// <param name="switching">p_m, the chance that a bud switches type.</param>
/// <param name="start">The fractions at time zero, in which v and u are half of each type; null for the wild type.</param>
internal sealed class MatingTypes(double switching, IReadOnlyDictionary<string, double>? start)
{
    private const string File = "mating_types";

    private static readonly string[] Diploids = ["vv", "vu", "uu"], Pools = ["v", "u"];

    /// <summary>The classes of haploid that are of one type.</summary>
    public static string[] Classes { get; } = ["va", "valpha", "ua", "ualpha"];

    /// <summary>The start with the types pooled.</summary>
    public Dictionary<string, double>? PooledStart()
    {
        if (start is null)
        {
            return null;
        }

        if (Array.Find(Classes, name => start.ContainsKey(name) && start.ContainsKey(PoolOf(name))) is { } both)
        {
            throw new BadInputException($"start gives both {PoolOf(both)} and {both}. Give either the whole or its types.");
        }

        if (start.FirstOrDefault(state => state.Value < 0) is { Key: { } negative, Value: double value })
        {
            throw new BadInputException($"start gives {negative} as {Text.Exact(value)}. A fraction must be from 0 to 1.");
        }

        return start.GroupBy(state => PoolOf(state.Key), state => state.Value).ToDictionary(pool => pool.Key, pool => pool.Sum());
    }

    /// <summary>
    /// The trajectory of a binding's strategy, which starts from <see cref="PooledStart"/>, with a column for each class.
    /// </summary>
    public Trajectory Follow(Binding binding, CancellationToken cancellation)
    {
        Mates mates = Check(binding);
        Trajectory pooled = Trajectory.AllOf(binding, cancellation)[0];
        if (MatingCost.IsNegligible(pooled.Inputs[Parameter.Cost.Name()]))
        {
            return InEqualHalves(pooled);
        }

        var model = Strategy.FromText(File, ShippedModels.TextOf(File));
        Grid grid = Grid.Empty.With(Question.Time, binding.Grid[Question.Time])
            .With("pm", switching).With("choosy", mates == Mates.Viable ? 1 : 0);
        foreach ((string name, double value) in pooled.Inputs.Where(input => model.Find(input.Key) is { IsStart: false }))
        {
            grid = grid.With(name, value);
        }

        Contest contest = binding.Contest with { Strategies = [model], Start = ModelStart(pooled) };
        Trajectory apart = Trajectory.AllOf(new(grid, contest), cancellation)[0];

        // The model calls type α "b".
        double[] Of(string name) => name is "x_v" or "x_u"
            ? [.. Of(name + "a").Zip(Of(name + "alpha"), (a, b) => a + b)]
            : Column(apart, name.Replace("alpha", "b", StringComparison.Ordinal));
        IEnumerable<string> names = pooled.Names.Concat(Classes.Select(name => "x_" + name));
        return apart.As(pooled.Strategy, [.. names.Select(name => (name, Of(name)))]);
    }

    /// <summary>v for va and valpha, and u for ua and ualpha. Any other class is its own pool.</summary>
    private static string PoolOf(string name) => Classes.Contains(name) ? name[..1] : name;

    private static double[] Column(Trajectory trajectory, string name) =>
        Array.Find(trajectory.Columns, column => column.Name == name).Values;

    /// <summary>Where mating costs nothing, the two types are equally common throughout.</summary>
    private Trajectory InEqualHalves(Trajectory pooled)
    {
        if (Array.Exists(Pools, pool => StartOf(pool, "a") != StartOf(pool, "alpha")))
        {
            throw new BadInputException(
                "A start with more of one mating type needs a cost above zero, since the excess must wait for mates. "
                + "Give one, such as 1e-6.");
        }

        double[] Half(string name) => Array.ConvertAll(Column(pooled, "x_" + PoolOf(name)), value => value / 2);
        return pooled.As(pooled.Strategy, [.. pooled.Columns, .. Classes.Select(name => ("x_" + name, Half(name)))]);
    }

    private double StartOf(string pool, string type) =>
        start is null ? 0 : (start.GetValueOrDefault(pool) / 2) + start.GetValueOrDefault(pool + type);

    private Dictionary<string, double> ModelStart(Trajectory pooled)
    {
        Dictionary<string, double> states =
            Diploids.ToDictionary(name => name, name => pooled.Inputs.GetValueOrDefault(name, name == "vv" ? 1 : 0));
        foreach (string pool in Pools)
        {
            // The pool itself may come from --set or from a variant, which name no types.
            double whole = pooled.Inputs.GetValueOrDefault(pool), a = StartOf(pool, "a"), alpha = StartOf(pool, "alpha");
            (states[pool + "a"], states[pool + "b"]) =
                a == alpha ? (whole / 2, whole / 2) : (whole * a / (a + alpha), whole * alpha / (a + alpha));
        }

        double sum = states.Values.Sum();
        return states.ToDictionary(state => state.Key, state => state.Value / sum);
    }

    private Mates Check(Binding binding)
    {
        Job job = binding.Jobs[0];
        Mates mates = (job.Strategy.Base as PaperStrategy)?.Mates ?? Mates.None;
        bool hasOnePair = BuiltInStrategy.HasOnePair(job.Scope.Question);
        string? fault = switching is not (>= 0 and <= 1) ? $"pm must be from 0 to 1, but is {Text.Exact(switching)}."
            : binding.Jobs.Length > 1 ? "--mating-types follows one strategy at a time. Give one."
            : mates == Mates.None ? $"{job.Strategy} has no mating types. Choose from: {Strategy.Selective}, {Strategy.Random}."
            : !hasOnePair ? "Mating types are written for one pair of chromosomes. Leave out --chromosomes."
            : !binding.Contest.Fields.HasFlag(Fields.Fractions) ? "Mating types show only in the fractions. Add them to --fields."
            : null;
        return fault is null ? mates : throw new BadInputException(fault);
    }
}
