using YeastSweep.Simd;

namespace YeastSweep.Model.Dynamics;

/// <summary>The terms that Eqs. 13 and 16 share: the rates at which each class releases viable and unviable haploids.</summary>
internal readonly struct Meiosis<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T Alpha, Beta;
    public readonly T VFromVv, VFromVu, VFromV, UFromVv, UFromVu, UFromV;

    [MethodImpl(AggressiveInlining)]
    public Meiosis(in Point point)
    {
        double p = point.P, alpha = point.Alpha, beta = point.Beta;
        Alpha = alpha;
        Beta = beta;
        VFromVv = 1 + p;
        VFromVu = alpha * (1 + p) / 2;
        VFromV = beta * p;
        UFromVv = 1 - p;
        UFromVu = alpha * (3 - p) / 2;
        UFromV = beta * (1 - p);
    }

    [MethodImpl(AggressiveInlining)]
    public T Fitness(T vv, T vu) => T.Fma(Alpha, vu, vv);

    [MethodImpl(AggressiveInlining)]
    public T Fitness(T vv, T vu, T v) => T.Fma(Beta, v, Fitness(vv, vu));

    /// <summary>V, the viable haploids that the diploids release.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Viable(T vv, T vu) => T.Fma(VFromVu, vu, VFromVv * vv);

    /// <summary>U, the unviable ones.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Unviable(T vv, T vu) => T.Fma(UFromVu, vu, UFromVv * vv);
}

/// <summary>How the cost of sex sets the scales of the equations.</summary>
internal static class MatingCost
{
    /// <summary>The zero-cost equations are off by the order of √c, which up to this cost is lost in rounding.</summary>
    private const double Negligible = 1e-36;

    public static bool IsNegligible(double cost) => cost <= Negligible;

    /// <summary>Both the wait for a mate and the haploid pool are of order √c.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Scale(double cost) => cost is > Negligible and < 1 ? Math.Sqrt(cost) : 1;
}
