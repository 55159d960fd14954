using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>A way to the steady state of a vector of points.</summary>
internal interface ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    SteadyResult<T> Solve(in Life<T> life, bool wantsFractions);
}

/// <summary>What is known of the steady states of a vector of points.</summary>
/// <param name="Phi">NaN where there is none, or where it is in doubt.</param>
/// <param name="Fractions">The paper's five fractions.</param>
/// <param name="Oscillates">Set where the only steady state repels.</param>
internal readonly record struct SteadyResult<T>(T Phi, Population<T> Fractions, T Oscillates = default)
    where T : unmanaged, ILanes<T>;
