using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Grids;

/// <summary>One kernel's part in a contest: a strategy's state, or its critical costs.</summary>
internal sealed class Job : ILaneFactory<Kernel>
{
    private readonly SolverOptions solver;

    private Job(Strategy strategy, SolverOptions solver, bool competes, Output[] computed, Output[] kept)
    {
        this.solver = solver;
        Strategy = strategy;
        Competes = competes;
        Computed = computed;
        Kept = kept;
    }

    public Strategy Strategy { get; }

    /// <summary>True if the job gives a fitness, which is then its first output; false for critical costs.</summary>
    public bool Competes { get; }

    public ParameterSet DependsOn => Competes ? Strategy.DependsOn : CriticalCost.DependsOn;

    /// <summary>The outputs that need room.</summary>
    public Output[] Computed { get; }

    /// <summary>The outputs that are stored or printed.</summary>
    public Output[] Kept { get; }

    /// <summary>One job for each strategy in order, then those for critical costs.</summary>
    public static Job[] For(Contest contest)
    {
        Fields fields = contest.Fields;
        bool ode = contest.Solver.Solver.IsOde();
        var extras = new List<Output>(fields.HasFlag(Fields.Fractions) ? Outputs.Fractions : []);
        if (ode)
        {
            extras.Add(Output.Status);
        }

        if (ode && contest.Solver.EndTime is null && fields.HasFlag(Fields.Phi))
        {
            extras.Add(Output.SettleTime);
        }

        Output[] computed = [Output.Phi, .. extras];
        var jobs = new List<Job>();
        foreach (Strategy strategy in contest.Strategies)
        {
            jobs.Add(new Job(strategy, contest.Solver, competes: true, computed, fields.HasFlag(Fields.Phi) ? computed : [.. extras]));
        }

        foreach (Strategy strategy in contest.Strategies)
        {
            if (fields.HasFlag(Fields.CriticalCost) && strategy.CriticalCosts.Count > 0)
            {
                jobs.Add(new Job(strategy, contest.Solver, competes: false, [.. strategy.CriticalCosts], [.. strategy.CriticalCosts]));
            }
        }

        return [.. jobs];
    }

    public Kernel Create<T>()
        where T : unmanaged, ILanes<T> => Competes ? Strategy.CreateKernel<T>(solver) : Strategy.CreateCriticalCostKernel<T>();
}
