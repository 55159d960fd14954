namespace YeastSweep.Simd;

/// <summary>Two vectors worked in step, so that one hides the latency of the other.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Pair<T>(T first, T second) : ILanes<Pair<T>>
    where T : unmanaged, ILanes<T>
{
    private readonly T low = first, high = second;

    public static int Count => 2 * T.Count;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Pair<T>(double value) => new(value, value);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator +(Pair<T> a, Pair<T> b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator -(Pair<T> a, Pair<T> b) => new(a.low - b.low, a.high - b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator *(Pair<T> a, Pair<T> b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator /(Pair<T> a, Pair<T> b) => new(a.low / b.low, a.high / b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator <(Pair<T> a, Pair<T> b) => new(a.low < b.low, a.high < b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator >(Pair<T> a, Pair<T> b) => new(a.low > b.low, a.high > b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator <=(Pair<T> a, Pair<T> b) => new(a.low <= b.low, a.high <= b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator >=(Pair<T> a, Pair<T> b) => new(a.low >= b.low, a.high >= b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator &(Pair<T> a, Pair<T> b) => new(a.low & b.low, a.high & b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator |(Pair<T> a, Pair<T> b) => new(a.low | b.low, a.high | b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator -(Pair<T> a) => new(-a.low, -a.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator ~(Pair<T> a) => new(~a.low, ~a.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Load(double* source) => new(T.Load(source), T.Load(source + T.Count));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Pair<T> value, double* destination)
    {
        T.Store(value.low, destination);
        T.Store(value.high, destination + T.Count);
    }

    [MethodImpl(AggressiveInlining)]
    public static void StoreLowBytes(Pair<T> value, byte* destination)
    {
        T.StoreLowBytes(value.low, destination);
        T.StoreLowBytes(value.high, destination + T.Count);
    }

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Fma(Pair<T> a, Pair<T> b, Pair<T> c) => new(T.Fma(a.low, b.low, c.low), T.Fma(a.high, b.high, c.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Fnma(Pair<T> a, Pair<T> b, Pair<T> c) => new(T.Fnma(a.low, b.low, c.low), T.Fnma(a.high, b.high, c.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Sqrt(Pair<T> a) => new(T.Sqrt(a.low), T.Sqrt(a.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Abs(Pair<T> a) => new(T.Abs(a.low), T.Abs(a.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Min(Pair<T> a, Pair<T> b) => new(T.Min(a.low, b.low), T.Min(a.high, b.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Max(Pair<T> a, Pair<T> b) => new(T.Max(a.low, b.low), T.Max(a.high, b.high));

    [MethodImpl(AggressiveInlining)]
    public static double Least(Pair<T> a) => T.Least(T.Min(a.low, a.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Equal(Pair<T> a, Pair<T> b) => new(T.Equal(a.low, b.low), T.Equal(a.high, b.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> AddBits(Pair<T> a, Pair<T> b) => new(T.AddBits(a.low, b.low), T.AddBits(a.high, b.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> SubtractBits(Pair<T> a, Pair<T> b) => new(T.SubtractBits(a.low, b.low), T.SubtractBits(a.high, b.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Select(Pair<T> mask, Pair<T> ifSet, Pair<T> ifClear) =>
        new(T.Select(mask.low, ifSet.low, ifClear.low), T.Select(mask.high, ifSet.high, ifClear.high));

    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Pair<T> mask) => T.Bits(mask.low) | (T.Bits(mask.high) << T.Count);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> ShiftBits(Pair<T> a, int count) => new(T.ShiftBits(a.low, count), T.ShiftBits(a.high, count));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> ShiftBitsLeft(Pair<T> a, int count) => new(T.ShiftBitsLeft(a.low, count), T.ShiftBitsLeft(a.high, count));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Floor(Pair<T> a) => new(T.Floor(a.low), T.Floor(a.high));
}
