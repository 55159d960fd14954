using YeastSweep.Model.RandomMatingSteadyState;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>Sex in which any two haploids fuse (Section III C). Its steady state has no closed form, and a folder of its own.</summary>
internal sealed class RandomMating() : Strategy("random", "random mating", 4, ParameterSet.P | ParameterSet.Alpha | ParameterSet.Cost | ParameterSet.Beta)
{
    internal override IReadOnlyList<Output> CriticalCosts => [Output.CriticalCost, Output.SecondCriticalCost];

    internal override Kernel CreateCriticalCostKernel<T>() => new CriticalCostKernel<T, RandomMatingTie>();

    private protected override Kernel CreateRootKernel<T>(Solver solver) => new RandomMatingKernel<T>(solver);
}
