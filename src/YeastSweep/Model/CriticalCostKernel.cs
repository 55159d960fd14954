using YeastSweep.Model.Strategies;
using YeastSweep.Simd;

namespace YeastSweep.Model;

internal interface ICriticalCost
{
    /// <summary>The costs at which a mating strategy's fitness is <paramref name="phi"/>, ascending; NaN where there is none.</summary>
    static abstract (T First, T Second) Costs<T>(PointLanes<T> point, T phi)
        where T : unmanaged, ILanes<T>;
}

internal static class CriticalCost
{
    public const ParameterSet DependsOn = ParameterSet.All & ~ParameterSet.Cost;

    /// <summary>Whether a difference of terms as large as <paramref name="scale"/> is positive beyond its rounding error.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Exceeds<T>(T difference, T scale)
        where T : unmanaged, ILanes<T> => difference > scale * 4e-15;
}

/// <summary>Gives the costs of sex at which a mating strategy ties with asexual growth.</summary>
internal sealed unsafe class CriticalCostKernel<T, TTie> : Kernel
    where T : unmanaged, ILanes<T>
    where TTie : struct, ICriticalCost
{
    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            (T first, T second) = TTie.Costs(point, Asexual.SteadyState.Fitness(point));
            results.Store(Output.CriticalCost, i, first);
            if (results[Output.SecondCriticalCost] != null)
            {
                results.Store(Output.SecondCriticalCost, i, second);
            }
        }

        return default;
    }
}
