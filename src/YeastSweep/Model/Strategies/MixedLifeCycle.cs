using YeastSweep.Kernels;
using YeastSweep.Model.LifeCycle;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model.Strategies;

/// <summary>The whole life cycle, with any rate of sex, of selfing and of choosiness. It is this project's, not the paper's.</summary>
internal sealed class MixedLifeCycle() : BuiltInStrategy("mixed", "mixed life cycle")
{
    internal override LifeHistory History => LifeHistory.Mixed;

    private protected override ParameterSpec[] OwnParameters => [Sex, Selfing, Choosiness, StressSex];
}
