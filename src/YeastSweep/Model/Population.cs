using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>The fractions x_vv, x_vu, x_uu, x_v and x_u, which sum to 1. A haploid counts as half a diploid.</summary>
internal readonly record struct Population<T>(T Vv, T Vu, T Uu, T V, T U)
    where T : unmanaged, ILanes<T>
{
    public static Population<T> Unknown => new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);

    public static Population<T> Diploids(T vv, T vu, T uu) => new(vv, vu, uu, 0, 0);

    public static Population<T> Select(T mask, in Population<T> ifSet, in Population<T> ifClear) => new(
        T.Select(mask, ifSet.Vv, ifClear.Vv),
        T.Select(mask, ifSet.Vu, ifClear.Vu),
        T.Select(mask, ifSet.Uu, ifClear.Uu),
        T.Select(mask, ifSet.V, ifClear.V),
        T.Select(mask, ifSet.U, ifClear.U));
}
