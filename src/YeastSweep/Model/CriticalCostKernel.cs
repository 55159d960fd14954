using YeastSweep.Simd;

namespace YeastSweep.Model;

internal interface ICriticalCost
{
    /// <summary>The costs at which a mating strategy's fitness is the asexual one, ascending; NaN where there is none.</summary>
    static abstract (T First, T Second) Costs<T>(PointLanes<T> point, in AsexualFitness<T> asexual)
        where T : unmanaged, ILanes<T>;
}

internal static class CriticalCost
{
    public const ParameterSet DependsOn = ParameterSet.All & ~ParameterSet.Cost;

    /// <summary>a − b, or zero if that is only rounding error, which would put a false tie near zero or infinite cost.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Difference<T>(T a, T b)
        where T : unmanaged, ILanes<T> => T.Select(T.Abs(a - b) <= T.Abs(a) * 4e-15, 0, a - b);
}

/// <summary>Gives the costs of sex at which a mating strategy ties with asexual growth.</summary>
internal sealed unsafe class CriticalCostKernel<T, TTie> : RootKernel
    where T : unmanaged, ILanes<T>
    where TTie : struct, ICriticalCost
{
    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            (T first, T second) = TTie.Costs(point, new AsexualFitness<T>(point));
            results.Store(Output.CriticalCost, i, first);
            if (results[Output.SecondCriticalCost] != null)
            {
                results.Store(Output.SecondCriticalCost, i, second);
            }
        }

        return default;
    }
}
