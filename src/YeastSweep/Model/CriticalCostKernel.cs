using YeastSweep.Kernels;
using YeastSweep.Simd;
using static YeastSweep.Model.CostRegime;

namespace YeastSweep.Model;

internal interface ICriticalCost
{
    /// <summary>The costs at which a mating strategy's fitness is the asexual one, ascending; NaN where there is none.</summary>
    /// <returns>The costs, and a number with the sign of the strategy's lead at the lowest costs above zero.</returns>
    static abstract (T First, T Second, T Lead) Costs<T>(PointLanes<T> point, in AsexualFitness<T> asexual)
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

/// <summary>Gives the one or two costs of sex at which a mating strategy ties with asexual growth, and then its regime.</summary>
internal sealed class CriticalCostKernel<T, TTie>() : RootKernel(CriticalCost.DependsOn)
    where T : unmanaged, ILanes<T>
    where TTie : struct, ICriticalCost
{
    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
    {
        ref readonly PointBatch points = ref Read(inputs);
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            var asexual = new AsexualFitness<T>(point);
            (T first, T second, T lead) = TTie.Costs(point, asexual);
            outputs.Store(0, i, first);
            if (outputs.Count > 2)
            {
                outputs.Store(1, i, second);
            }

            outputs.Store(outputs.Count - 1, i, Regime(first > 0, second > 0, lead, asexual.Margin));
        }

        return default;
    }

    /// <summary>
    /// A mating strategy's fitness tends to βp as the cost grows, so the margin φ − βp says who wins above the last critical cost.
    /// Where that is zero, the lead at the lowest costs decides. The winner changes at each critical cost.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Regime(T hasFirst, T hasSecond, T lead, T margin)
    {
        T isLevel = T.Equal(margin, 0), hasOne = hasFirst & ~hasSecond;
        T winsAtLast = (margin < 0) | (isLevel & T.Select(hasOne, lead < 0, lead > 0));
        T withNone = T.Select(isLevel & T.Equal(lead, 0), Code(AlwaysTies), T.Select(winsAtLast, Code(AlwaysWins), Code(NeverWins)));
        T withOne = T.Select(winsAtLast, Code(WinsAbove), Code(WinsBelow));
        T withTwo = T.Select(winsAtLast, Code(WinsOutside), Code(WinsBetween));
        return T.Select(hasSecond, withTwo, T.Select(hasOne, withOne, withNone));
    }

    [MethodImpl(AggressiveInlining)]
    private static T Code(CostRegime regime) => (double)regime;
}
