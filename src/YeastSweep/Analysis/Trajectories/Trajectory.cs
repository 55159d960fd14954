using YeastSweep.Model;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Analysis.Trajectories;

/// <summary>
/// One population, followed through time. Each call integrates exactly to the time that it asks for, so no value is
/// interpolated.
/// </summary>
internal sealed class Trajectory : IProblemQueue
{
    private readonly PopulationSystem<Scalar> pooled;
    private readonly MatingTypeSystem? typed;
    private readonly Integrator<Scalar> integrator;
    private readonly double[] state;
    private readonly double scale;
    private double? pending;
    private SolveStatus status;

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
        scale = MatingCost.Scale(cost);
        pooled = strategy.Paper.CreateDynamics<Scalar>(free);
        pooled.MoveEveryLaneTo(point);
        if (switching is { } chance && !free)
        {
            typed = new MatingTypeSystem(point, strategy.Paper.Mates, chance);
            state = [start.Va, start.VAlpha, start.Ua, start.UAlpha, start.Vv, start.Vu];
        }
        else
        {
            Population<Scalar> fused = pooled.Fuse(start.Pooled);
            state = pooled.ToState(fused);
            if (Outputs.Fractions.Any(fraction => fused[fraction].Value > 0 && !pooled.Classes.Contains(fraction)))
            {
                throw new BadInputException($"start holds haploids, but {strategy} has none. Give only vv, vu and uu.");
            }
        }

        // A rare class in the start may take over, and when it does depends on its own digits.
        double absolute = Math.Min(options.AbsoluteTolerance, Math.Max(options.RelativeTolerance * start.Rarest, double.Epsilon));
        integrator = new Integrator<Scalar>((OdeSystem<Scalar>?)typed ?? pooled, state.Length, options with { AbsoluteTolerance = absolute });
    }

    public double Time { get; private set; }

    public double Phi => typed?.Fitness(state) ?? pooled.Fitness(0, state);

    public Mix Fractions => typed is null
        ? Mix.Balanced(pooled.ToPopulation(state))
        : new(state[4], state[5], PopulationSystem<Scalar>.Remainder(state), state[0], state[1], state[2], state[3]);

    /// <summary>Moves on to a time no earlier than <see cref="Time"/>. After a failure the trajectory stays where it was.</summary>
    public SolveStatus AdvanceTo(double time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Time);
        pending = time - Time;
        integrator.Run(this);
        Time = status == SolveStatus.Solved ? time : Time;
        return status;
    }

    bool IProblemQueue.TryStart(int lane, Span<double> state, out Problem problem)
    {
        bool any = pending is not null;
        (problem, pending) = (new Problem(pending ?? 0, scale), null);
        this.state.CopyTo(state);
        return any;
    }

    void IProblemQueue.Finish(int lane, SolveStatus status, ReadOnlySpan<double> state, double settleTime)
    {
        this.status = status;
        if (status == SolveStatus.Solved)
        {
            state.CopyTo(this.state);
        }
    }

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
