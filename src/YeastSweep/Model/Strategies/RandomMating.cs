using YeastSweep.Model.LifeCycle;
using YeastSweep.Model.RandomMatingSteadyState;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>Sex in which any two haploids fuse (Section III C). Its steady state has no closed form, and a folder of its own.</summary>
internal sealed class RandomMating()
    : PaperStrategy("random", "random mating", 4, ParameterSet.P | ParameterSet.Alpha | ParameterSet.Cost | ParameterSet.Beta)
{
    internal override LifeHistory History => LifeHistory.Random;

    internal override Kernels.OutputSpec[] CriticalCosts => [Outputs.CriticalCost, Outputs.SecondCriticalCost];

    internal override Mates Mates => Mates.All;

    internal override RootKernel CreateCriticalCostKernel<T>() => new CriticalCostKernel<T, RandomMatingTie>();

    private protected override RootKernel CreateRootKernel<T>(Solver solver) => new RandomMatingKernel<T>(DependsOn, solver);
}
