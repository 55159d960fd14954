using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model;

/// <summary>One of the paper's five strategies, which have hand-tuned kernels for their steady states at one pair of chromosomes.</summary>
/// <param name="name">The name in options, arrays and columns.</param>
/// <param name="label">The name in pictures.</param>
/// <param name="winnerBit">Its bit in a winner code.</param>
/// <param name="dependsOn">The parameters that its dynamics from the wild type depend on.</param>
internal abstract class PaperStrategy(string name, string label, byte winnerBit, ParameterSet dependsOn) : BuiltInStrategy(name, label, winnerBit)
{
    internal ParameterSet DependsOn => dependsOn;

    internal virtual Mates Mates => Mates.None;

    internal override Route CriticalCostRoute(Question question) =>
        HasOnePair(question) && !question.Gives(Model.Parameters.Period.Name)
            ? new RootRoute(CriticalCost.DependsOn, [.. CriticalCosts, CostRegimes.Spec], new CriticalCostFactory(this))
            : throw new BadInputException(
                "The critical cost has a formula only for one pair of chromosomes and no seasons. Find it with 'boundary --along cost'.");

    /// <summary>The route at one pair of chromosomes.</summary>
    internal Route OnePair(Question question)
    {
        OutputSpec[] outputs = [OutputSpec.Phi, .. Outputs.FractionSpecs];
        if (HasStart(question) || question.WantsGrowth)
        {
            throw new BadInputException("Starts and growth are not supported.");
        }

        return question.Solver.Solver.IsOde()
            ? new RootRoute(DependsOn, [.. outputs, OutputSpec.Status, .. question.IsSteady ? [OutputSpec.SettleTime] : Array.Empty<OutputSpec>()], new SteadyStateFactory(this, question.Solver), readsTime: true)
            {
                IsSlow = true,
                Tie = (question.Solver with { EndTime = question.IsSteady ? null : 0 }).DefaultTie,
            }
            : new RootRoute(DependsOn, outputs, new SteadyStateFactory(this, question.Solver));
    }

    /// <param name="freeMating">Whether to give the limit of zero cost. It is true for a strategy that has no cost.</param>
    internal abstract PopulationSystem<T> CreateDynamics<T>(bool freeMating)
        where T : unmanaged, ILanes<T>;

    internal virtual RootKernel CreateCriticalCostKernel<T>()
        where T : unmanaged, ILanes<T> => throw new InvalidOperationException($"{Name} has no critical cost.");

    private protected abstract RootKernel CreateRootKernel<T>(Solver solver)
        where T : unmanaged, ILanes<T>;

    private protected override Route RouteAt(Question question, int pairs) => pairs == 1 ? OnePair(question) : base.RouteAt(question, pairs);

    private sealed class SteadyStateFactory(PaperStrategy strategy, SolverOptions options) : ILaneFactory<RootKernel>
    {
        public RootKernel Create<T>()
            where T : unmanaged, ILanes<T> =>
            options.Solver.IsOde() ? new IntegratingKernel<T>(strategy, options) : strategy.CreateRootKernel<T>(options.Solver);
    }

    private sealed class CriticalCostFactory(PaperStrategy strategy) : ILaneFactory<RootKernel>
    {
        public RootKernel Create<T>()
            where T : unmanaged, ILanes<T> => strategy.CreateCriticalCostKernel<T>();
    }
}
