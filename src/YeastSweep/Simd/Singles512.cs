using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace YeastSweep.Simd;

/// <summary>Sixteen lanes in single precision: AVX-512.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Singles512(Vector512<float> value) : IArithmetic<Singles512>
{
    private readonly Vector512<float> lanes = value;

    public static int Count => 16;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Singles512(double value) => new(Vector512.Create((float)value));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 operator +(Singles512 a, Singles512 b) => new(a.lanes + b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles512 operator -(Singles512 a, Singles512 b) => new(a.lanes - b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles512 operator *(Singles512 a, Singles512 b) => new(a.lanes * b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles512 operator /(Singles512 a, Singles512 b) => new(a.lanes / b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles512 operator <(Singles512 a, Singles512 b) => new(Vector512.LessThan(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 operator >(Singles512 a, Singles512 b) => b < a;

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Load(double* source) => new(Vector512.Narrow(Vector512.Load(source), Vector512.Load(source + (Count / 2))));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Singles512 value, double* destination)
    {
        Vector512.WidenLower(value.lanes).Store(destination);
        Vector512.WidenUpper(value.lanes).Store(destination + (Count / 2));
    }

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Fma(Singles512 a, Singles512 b, Singles512 c) => new(Vector512.FusedMultiplyAdd(a.lanes, b.lanes, c.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Fnma(Singles512 a, Singles512 b, Singles512 c) =>
        new(Avx512F.FusedMultiplyAddNegated(a.lanes, b.lanes, c.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Sqrt(Singles512 a) => new(Vector512.Sqrt(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Abs(Singles512 a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Max(Singles512 a, Singles512 b) => new(Avx512F.Max(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles512 Select(Singles512 mask, Singles512 ifSet, Singles512 ifClear) =>
        new(Vector512.ConditionalSelect(mask.lanes, ifSet.lanes, ifClear.lanes));
}
