using YeastSweep.Equations;
using YeastSweep.Model;
using YeastSweep.Model.Dynamics;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Analysis.Trajectories;

/// <summary>
/// One population, followed through time. Each call integrates exactly to the time that it asks for, so no value is
/// interpolated.
/// </summary>
internal sealed class Trajectory
{
    private readonly Solution solution;
    private readonly bool hasTypes;

    /// <param name="strategy">How it reproduces.</param>
    /// <param name="point">The parameters.</param>
    /// <param name="start">The fractions at time zero. At zero cost, haploids that can fuse do so at once.</param>
    /// <param name="options">An integrator and its tolerances.</param>
    /// <param name="switching">p_m, to follow the mating types apart; null to pool them.</param>
    /// <exception cref="BadInputException">The strategy cannot start so, or the point is infeasible.</exception>
    public Trajectory(Strategy strategy, Point point, Mix start, SolverOptions options, double? switching = null)
    {
        double cost = strategy.Paper.DependsOn.Has(Parameter.Cost) ? point.Cost : 0;
        bool free = MatingCost.IsNegligible(cost);
        Check(strategy, point, start, switching, free);
        if (!strategy.Paper.HasHaploids && start.V + start.U > 0)
        {
            throw new BadInputException($"start holds haploids, but {strategy} has none. Give only vv, vu and uu.");
        }

        hasTypes = switching is not null && !free;
        OdeModel model = hasTypes ? PaperModels.MatingTypes : PaperModels.Of(strategy.Paper, free, hasStart: true);
        double ValueOf(string name) => name switch
        {
            "vv" => start.Vv,
            "vu" => start.Vu,
            "uu" => start.Uu,
            "v" => start.V,
            "u" => start.U,
            "va" => start.Va,
            "vb" => start.VAlpha,
            "ua" => start.Ua,
            "ub" => start.UAlpha,
            "pm" => switching ?? 0,
            "choosy" => strategy.Paper.Mates == Mates.Viable ? 1 : 0,
            _ => point[Array.Find(Parameters.All, parameter => parameter.Name() == name)],
        };

        solution = new Solution(model, ValueOf, options);
    }

    public double Time => solution.Time;

    public double Phi => solution.Fitness;

    public Mix Fractions => hasTypes
        ? new(Of("vv"), Of("vu"), Of("uu"), Of("va"), Of("vb"), Of("ua"), Of("ub"))
        : Mix.Balanced(new(Of("vv"), Of("vu"), Of("uu"), Of("v"), Of("u")));

    /// <summary>Moves on to a time no earlier than <see cref="Time"/>. After a failure the trajectory stays where it was.</summary>
    public SolveStatus AdvanceTo(double time) => solution.AdvanceTo(time);

    private double Of(string name) => solution.Value(name);

    private static void Check(Strategy strategy, Point point, Mix start, double? switching, bool free)
    {
        point.Validate();
        string? fault =
            strategy.Paper.DependsOn.Has(Parameter.R12) && !point.IsFeasible ? "r12 + r13 exceeds 1, which describes no population. Lower one of them."
            : switching is null ? null
            : switching is not (>= 0 and <= 1) ? $"pm must be from 0 to 1, but is {Text.Exact(switching.Value)}."
            : strategy.Paper.Mates == Mates.None
                ? $"{strategy} has no pool of haploids, and so no mating types. Choose from: "
                    + $"{string.Join(", ", Strategy.All.Where(other => other.Paper.Mates != Mates.None))}."
            : free && !start.IsBalanced
                ? "A start with more of one mating type needs a cost above zero, since the excess must wait for mates. Give one, such as 1e-6."
            : null;
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }
}
