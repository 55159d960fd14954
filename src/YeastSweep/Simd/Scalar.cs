namespace YeastSweep.Simd;

/// <summary>One lane, for machines without vectors and for single points.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Scalar(double value) : ILanes<Scalar>
{
    public readonly double Value = value;

    public static int Count => 1;

    private long Pattern => BitConverter.DoubleToInt64Bits(Value);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Scalar(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator +(Scalar a, Scalar b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator -(Scalar a, Scalar b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator *(Scalar a, Scalar b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator /(Scalar a, Scalar b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator -(Scalar a) => new(-a.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator <(Scalar a, Scalar b) => Mask(a.Value < b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator >(Scalar a, Scalar b) => Mask(a.Value > b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator <=(Scalar a, Scalar b) => Mask(a.Value <= b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator >=(Scalar a, Scalar b) => Mask(a.Value >= b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator &(Scalar a, Scalar b) => FromPattern(a.Pattern & b.Pattern);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator |(Scalar a, Scalar b) => FromPattern(a.Pattern | b.Pattern);

    [MethodImpl(AggressiveInlining)]
    public static Scalar operator ~(Scalar a) => FromPattern(~a.Pattern);

    [MethodImpl(AggressiveInlining)]
    public static Scalar Load(double* source) => new(*source);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Scalar value, double* destination) => *destination = value.Value;

    [MethodImpl(AggressiveInlining)]
    public static void StoreLowBytes(Scalar value, byte* destination) => *destination = (byte)value.Pattern;

    [MethodImpl(AggressiveInlining)]
    public static Scalar Fma(Scalar a, Scalar b, Scalar c) => new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Scalar Fnma(Scalar a, Scalar b, Scalar c) => new(Math.FusedMultiplyAdd(-a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Scalar Sqrt(Scalar a) => new(Math.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Scalar Abs(Scalar a) => new(Math.Abs(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Scalar Min(Scalar a, Scalar b) => a.Value < b.Value ? a : b;

    [MethodImpl(AggressiveInlining)]
    public static Scalar Max(Scalar a, Scalar b) => a.Value > b.Value ? a : b;

    [MethodImpl(AggressiveInlining)]
    public static double Least(Scalar a) => a.Value;

    [MethodImpl(AggressiveInlining)]
    public static Scalar Equal(Scalar a, Scalar b) => Mask(a.Value == b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Scalar Select(Scalar mask, Scalar ifSet, Scalar ifClear) => mask.Pattern < 0 ? ifSet : ifClear;

    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Scalar mask) => (uint)(mask.Pattern >>> 63);

    [MethodImpl(AggressiveInlining)]
    public static Scalar AddBits(Scalar a, Scalar b) => FromPattern(a.Pattern + b.Pattern);

    [MethodImpl(AggressiveInlining)]
    public static Scalar SubtractBits(Scalar a, Scalar b) => FromPattern(a.Pattern - b.Pattern);

    [MethodImpl(AggressiveInlining)]
    public static Scalar ShiftBits(Scalar a, int count) => FromPattern(a.Pattern >>> count);

    [MethodImpl(AggressiveInlining)]
    public static Scalar ShiftBitsLeft(Scalar a, int count) => FromPattern(a.Pattern << count);

    [MethodImpl(AggressiveInlining)]
    public static Scalar Floor(Scalar a) => new(Math.Floor(a.Value));

    [MethodImpl(AggressiveInlining)]
    private static Scalar FromPattern(long pattern) => new(BitConverter.Int64BitsToDouble(pattern));

    [MethodImpl(AggressiveInlining)]
    private static Scalar Mask(bool holds) => FromPattern(holds ? -1 : 0);
}
