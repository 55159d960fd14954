using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace YeastSweep.Simd;

/// <summary>Two lanes: SSE on x86, NEON on Arm.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes = value;

    public static int Count => 2;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.lanes + b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.lanes - b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.lanes * b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.lanes / b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator <=(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator >=(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.lanes & b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.lanes | b.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator ~(Lanes128 a) => new(~a.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes128 value, double* destination) => value.lanes.Store(destination);

    [MethodImpl(AggressiveInlining)]
    public static void StoreLowBytes(Lanes128 value, byte* destination)
    {
        Vector128<byte> low = Vector128.Shuffle(value.lanes.AsByte(), Vector128.Create((ushort)0x0800).AsByte());
        Unsafe.WriteUnaligned(destination, low.AsUInt16().ToScalar());
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.FusedMultiplyAdd(a.lanes, b.lanes, c.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Fnma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.FusedMultiplyAdd(-a.lanes, b.lanes, c.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => Sse2.IsSupported ? new(Sse2.Min(a.lanes, b.lanes)) : Select(a < b, a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => Sse2.IsSupported ? new(Sse2.Max(a.lanes, b.lanes)) : Select(a > b, a, b);

    [MethodImpl(AggressiveInlining)]
    public static double Least(Lanes128 a) => Min(a, new(Vector128.Shuffle(a.lanes, Vector128.Create(1L, 0)))).lanes.ToScalar();

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Equal(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.lanes, b.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 ifSet, Lanes128 ifClear) =>
        new(Vector128.ConditionalSelect(mask.lanes, ifSet.lanes, ifClear.lanes));

    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Lanes128 mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new((a.lanes.AsInt64() + b.lanes.AsInt64()).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 SubtractBits(Lanes128 a, Lanes128 b) => new((a.lanes.AsInt64() - b.lanes.AsInt64()).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 ShiftBits(Lanes128 a, int count) => new((a.lanes.AsInt64() >>> count).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 ShiftBitsLeft(Lanes128 a, int count) => new((a.lanes.AsInt64() << count).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.lanes));
}
