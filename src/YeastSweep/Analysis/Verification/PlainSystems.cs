using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>Finds each kind of strategy its <see cref="PlainSystem"/>.</summary>
internal static class PlainSystems
{
    private const string Stressed = "stressed";

    /// <summary>Whether a job's equations at a point are the paper's own.</summary>
    public static bool IsPapers(Job job, PointValues values) =>
        Strategy.All.Contains(job.Strategy.Base) && values.Of(job, Parameters.Chromosomes.Name) == 1;

    /// <param name="job">The strategy.</param>
    /// <param name="values">The point.</param>
    /// <param name="slowdown">By how much stress slows growth; null in good times.</param>
    public static PlainSystem Of(Job job, PointValues values, double? slowdown)
    {
        double? Given(string name) => job.Scope.Question.Gives(name) ? values.Of(job, name) : null;
        Strategy strategy = job.Strategy.Base;
        if (strategy is ModelStrategy { Model: var model })
        {
            double Value(string name) => slowdown is null ? values.Of(job, name)
                : name == Stressed ? 1
                : values.Of(job, name) * (name == Parameter.Cost.Name() ? slowdown.Value : 1);
            return new ModelSystem(model, Value, Given, job.Scope.Question);
        }

        Point point = values.PaperPoint(job);
        point = point with { Cost = point.Cost * (slowdown ?? 1) };
        double[] start = Array.ConvertAll(PaperSystem.Fractions, name => Given(name) ?? (name == PaperSystem.Fractions[0] ? 1 : 0));
        start = Array.ConvertAll(start, fraction => fraction / start.Sum());
        if (IsPapers(job, values))
        {
            return new PaperSystem(strategy, point, start);
        }

        int pairs = (int)values.Of(job, Parameters.Chromosomes.Name);
        if (strategy == Strategy.SelfingSelective)
        {
            return new SelectiveSelfingSystem(point, pairs, start);
        }

        double sex = (slowdown is null ? null : Given(Parameters.StressSex.Name)) ?? values.Of(job, Parameters.Sex.Name);
        (double, double, double) life = strategy == Strategy.Asexual ? (0, 0, 0)
            : strategy == Strategy.Selective ? (1, 0, 1)
            : strategy == Strategy.Random ? (1, 0, 0)
            : strategy == Strategy.SelfingRandom ? (1, 1, 0)
            : (sex, values.Of(job, Parameters.Selfing.Name), values.Of(job, Parameters.Choosiness.Name));
        return new LifeCycleSystem(point, pairs, life, start);
    }
}
