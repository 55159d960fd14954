using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model;

/// <summary>One of the paper's five strategies, which have hand-tuned kernels for their steady states at one pair of chromosomes.</summary>
/// <param name="name">The name in options, arrays and columns.</param>
/// <param name="label">The name in pictures.</param>
/// <param name="winnerBit">Its bit in a winner code.</param>
/// <param name="dependsOn">The parameters that its dynamics from the wild type depend on.</param>
internal abstract class PaperStrategy(string name, string label, byte winnerBit, ParameterSet dependsOn)
    : BuiltInStrategy(name, label, winnerBit)
{
    internal ParameterSet DependsOn => dependsOn;

    internal virtual Mates Mates => Mates.None;

    internal override Route CriticalCostRoute(Question question) =>
        HasOnePair(question) && !question.Gives(Model.Parameters.Period.Name)
            ? new RootRoute(CriticalCost.DependsOn, [.. CriticalCosts, CostRegimes.Spec], new CriticalCostFactory(this))
            : throw new BadInputException(
                "The critical cost has a formula only for one pair of chromosomes and no seasons. "
                + "Find it with 'boundary --along cost --cost 0:1000'.");

    internal virtual RootKernel CreateCriticalCostKernel<T>()
        where T : unmanaged, ILanes<T> => throw new InvalidOperationException($"{Name} has no critical cost.");

    private protected abstract RootKernel CreateRootKernel<T>(Solver solver)
        where T : unmanaged, ILanes<T>;

    private protected override OdeModel ModelOf(ModelShape shape) =>
        shape.Pairs == 1 ? PaperModels.Of(this, shape.IsFree, shape.HasStart) : base.ModelOf(shape);

    private protected override Route SteadyRoute(int pairs, SolverOptions options) => pairs == 1
        ? new RootRoute(DependsOn, [OutputSpec.Phi, .. Outputs.FractionSpecs], new SteadyStateFactory(this, options))
        : base.SteadyRoute(pairs, options);

    private sealed class SteadyStateFactory(PaperStrategy strategy, SolverOptions options) : ILaneFactory<RootKernel>
    {
        public RootKernel Create<T>()
            where T : unmanaged, ILanes<T> => strategy.CreateRootKernel<T>(options.Solver);
    }

    private sealed class CriticalCostFactory(PaperStrategy strategy) : ILaneFactory<RootKernel>
    {
        public RootKernel Create<T>()
            where T : unmanaged, ILanes<T> => strategy.CreateCriticalCostKernel<T>();
    }
}
