using System.Numerics;
using System.Runtime.Intrinsics;
using X86 = System.Runtime.Intrinsics.X86;

namespace YeastSweep.Simd;

/// <summary>Lanes in single precision, as many as the runtime's vectors hold: eight under AVX2, four under SSE or NEON.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Singles(Vector<float> value) : IArithmetic<Singles>
{
    private readonly Vector<float> lanes = value;

    public static int Count => Vector<float>.Count;

    // The portable forms of three operations take two to four instructions, where AVX2 needs one.
    private static bool IsAvx2 { [MethodImpl(AggressiveInlining)] get => X86.Fma.IsSupported && Count == Vector256<float>.Count; }

    private Vector256<float> Avx2 { [MethodImpl(AggressiveInlining)] get => lanes.AsVector256(); }

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Singles(double value) => new(Vector.Create((float)value));

    [MethodImpl(AggressiveInlining)]
    public static Singles operator +(Singles a, Singles b) => new(a.lanes + b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles operator -(Singles a, Singles b) => new(a.lanes - b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles operator *(Singles a, Singles b) => new(a.lanes * b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles operator /(Singles a, Singles b) => new(a.lanes / b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Singles operator <(Singles a, Singles b) => new(Vector.LessThan<float>(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles operator >(Singles a, Singles b) => b < a;

    [MethodImpl(AggressiveInlining)]
    public static Singles Load(double* source) => new(Vector.Narrow(Vector.Load(source), Vector.Load(source + (Count / 2))));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Singles value, double* destination)
    {
        Vector.WidenLower(value.lanes).Store(destination);
        Vector.WidenUpper(value.lanes).Store(destination + (Count / 2));
    }

    [MethodImpl(AggressiveInlining)]
    public static Singles Fma(Singles a, Singles b, Singles c) => new(Vector.FusedMultiplyAdd(a.lanes, b.lanes, c.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles Fnma(Singles a, Singles b, Singles c) =>
        new(IsAvx2 ? X86.Fma.MultiplyAddNegated(a.Avx2, b.Avx2, c.Avx2).AsVector() : Vector.FusedMultiplyAdd(-a.lanes, b.lanes, c.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles Sqrt(Singles a) => new(Vector.SquareRoot(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles Abs(Singles a) => new(Vector.Abs(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Singles Max(Singles a, Singles b) => IsAvx2 ? new(X86.Avx.Max(a.Avx2, b.Avx2).AsVector()) : Select(a > b, a, b);

    [MethodImpl(AggressiveInlining)]
    public static Singles Select(Singles mask, Singles ifSet, Singles ifClear) =>
        IsAvx2 ? new(X86.Avx.BlendVariable(ifClear.Avx2, ifSet.Avx2, mask.Avx2).AsVector())
        : new(Vector.ConditionalSelect(mask.lanes, ifSet.lanes, ifClear.lanes));
}
