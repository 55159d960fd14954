namespace YeastSweep.Simd;

/// <summary>
/// The elementary functions from exactly rounded operations alone, so with the same bits at every width and on every
/// platform. Each is within four units in the last place, and treats zeros, infinities and NaN as C does.
/// </summary>
internal static partial class Elementary
{
    public const double Ln2 = 0.6931471805599453;

    private const double Ln2Low = 2.3190468138462996e-17;

    // Adding 1.5 · 2^52 rounds to a whole number, and leaves that number in the lowest bits.
    private const double Rounder = 6755399441055744;

    // Inlining these functions would use up the budget that a caller needs for its own lane operations.
    private const MethodImplOptions Called = NoInlining | AggressiveOptimization;

    private static ReadOnlySpan<double> ExpSeries =>
    [
        1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040,
        1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
    ];

    // (2 artanh s − 2s)/s³ as a series in s².
    private static ReadOnlySpan<double> LnSeries =>
        [2.0 / 25, 2.0 / 23, 2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3];

    [MethodImpl(Called)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T> => ScaledExp<T>(x, 0);

    /// <summary>e^x · 2^octaves. Stored axes depend on its bits, so the arithmetic must stay as it is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T ScaledExp<T>(T x, T octaves)
        where T : unmanaged, ILanes<T>
    {
        (T n, T r) = InOctave(x);
        return Scale(Polynomial(T.Fnma(n, Ln2Low, r), ExpSeries), n + octaves);
    }

    [MethodImpl(Called)]
    public static T Ln<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // ln(1 + f) = 2 artanh s for s = f/(2 + f), and 2s = f − sf.
        (T n, T f) = Split(x);
        T s = f / (f + 2), square = s * s;
        T logarithm = T.Fnma(s, T.Fnma(square, Polynomial(square, LnSeries[2..]), f), f);
        return WithLimitsOfLn(x, T.Fma(n, Ln2, T.Fma(n, Ln2Low, logarithm)));
    }

    /// <summary>x^y. A result that a double can hold, such as 10^2, is exact.</summary>
    [MethodImpl(Called)]
    public static T Pow<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(x);
        (T ln, T lnLow) = PreciseLn(size);
        T exponent = y * ln, exponentLow = T.Fma(y, lnLow, T.Fma(y, ln, -exponent)) & (T.Abs(exponent) < 800);
        T power = T.Select(T.Equal(size, 1) & T.Equal(y, y), 1, PreciseExp(exponent, exponentLow));

        T whole = T.Equal(T.Floor(y), y), half = y * 0.5, odd = whole & (T.Floor(half) < half);
        power = T.Select((x < 0) & (x > double.NegativeInfinity) & ~whole, double.NaN, FlipSign(power, x & odd));
        return T.Select(T.Equal(y, 0) | T.Equal(x, 1), 1, power);
    }

    [MethodImpl(Called)]
    public static T Sinh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(x), grown = ExpMinusOne(size);
        return FlipSign(T.Select(size < 20, (grown + (grown / (grown + 1))) * 0.5, ScaledExp<T>(size, -1)), x);
    }

    [MethodImpl(Called)]
    public static T Cosh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T half = ScaledExp<T>(T.Abs(x), -1);
        return half + (0.25 / half);
    }

    [MethodImpl(Called)]
    public static T Tanh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T grown = ExpMinusOne(T.Min(40, T.Abs(x + x)));
        return FlipSign(grown / (grown + 2), x);
    }

    [MethodImpl(AggressiveInlining)]
    private static T ExpMinusOne<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (T n, T r) = InOctave(x);
        r = T.Fnma(n, Ln2Low, r);
        T scale = PowerOfTwo(n);
        return T.Fma(scale, T.Fma(r * r, Polynomial(r, ExpSeries[..^2]), r), scale - 1);
    }

    /// <summary>e^(x + low), with a fifth of a unit of error before the last rounding.</summary>
    [MethodImpl(Called)]
    private static T PreciseExp<T>(T x, T low)
        where T : unmanaged, ILanes<T>
    {
        (T n, T r) = InOctave(x);
        T head = r + 1, tail = r * r * Polynomial(r, ExpSeries[..^2]);
        return Scale(head + (tail + T.Fma(T.Fnma(n, Ln2Low, low), head + tail, 1 - head + r)), n);
    }

    /// <summary>ln x to about 64 bits, as a sum: a power multiplies the logarithm's error by up to 745.</summary>
    [MethodImpl(Called)]
    private static (T High, T Low) PreciseLn<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // n ln 2 + 2s + 2s³/3 + s⁵(…) for s = f/(2 + f). Each "Low" is what rounding took from its namesake.
        const double TwoThirds = 2.0 / 3, TwoThirdsLow = 3.700743415417188e-17;
        (T n, T f) = Split(x);
        T divisor = f + 2, inverse = 1 / divisor, s = f * inverse;
        T sLow = T.Fnma(s, 2 - divisor + f, T.Fnma(s, divisor, f)) * inverse;
        T square = s * s, squareLow = T.Fma(s + s, sLow, T.Fma(s, s, -square));
        T cube = s * square, cubeLow = T.Fma(s, squareLow, T.Fma(sLow, square, T.Fma(s, square, -cube)));
        T third = cube * TwoThirds, thirdLow = T.Fma(cube, TwoThirdsLow, T.Fma(cubeLow, TwoThirds, T.Fma(cube, TwoThirds, -third)));
        T octaves = n * Ln2, octavesLow = T.Fma(n, Ln2Low, T.Fma(n, Ln2, -octaves));

        (T sum, T firstLow) = ExactSum(octaves, s + s);
        (sum, T secondLow) = ExactSum(sum, third);
        T lows = T.Fma(sLow, 2, thirdLow) + octavesLow + firstLow + secondLow;
        (sum, T low) = ExactSum(sum, T.Fma(cube * square, Polynomial(square, LnSeries[..^1]), lows));
        return (WithLimitsOfLn(x, sum), low);
    }

    /// <summary>a + b and its rounding error, where a is zero or the larger.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (T Sum, T Low) ExactSum<T>(T a, T b)
        where T : unmanaged, ILanes<T> => (a + b, b - (a + b - a));

    /// <summary>x = n · <see cref="Ln2"/> + r exactly, for the nearest whole n, within the range where e^x is neither 0 nor ∞.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (T N, T R) InOctave<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = T.Min(800, T.Max(-800, x));
        T n = (x / Ln2) + Rounder - Rounder;
        return (n, T.Fnma(n, Ln2, x));
    }

    /// <summary>x = 2^n (1 + f), with 1 + f between √½ and √2.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (T N, T F) Split<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T tiny = x < 1e-300;
        x = T.Select(tiny, x * (1L << 54), x);
        T exponent = T.ShiftBits(T.AddBits(T.SubtractBits(x, 0.7071067811865476), 1), 52);
        T mantissa = T.AddBits(T.SubtractBits(x, T.ShiftBitsLeft(exponent, 52)), 1);
        return ((exponent | Rounder) - (Rounder + 1023) - (tiny & 54), mantissa - 1);
    }

    [MethodImpl(AggressiveInlining)]
    private static T WithLimitsOfLn<T>(T x, T logarithm)
        where T : unmanaged, ILanes<T> =>
        T.Select(x > 0, T.Select(x < double.PositiveInfinity, logarithm, x), T.Select(T.Equal(x, 0), double.NegativeInfinity, double.NaN));

    /// <summary>x · 2^n in two factors, so that the result overflows or underflows with one rounding.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Scale<T>(T x, T n)
        where T : unmanaged, ILanes<T>
    {
        T half = T.Floor(n * 0.5);
        return x * PowerOfTwo(half) * PowerOfTwo(n - half);
    }

    [MethodImpl(AggressiveInlining)]
    private static T PowerOfTwo<T>(T n)
        where T : unmanaged, ILanes<T> => T.ShiftBitsLeft(n + (Rounder + 1023), 52);

    /// <summary>x, negated where the sign bit of <paramref name="sign"/> is set.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T FlipSign<T>(T x, T sign)
        where T : unmanaged, ILanes<T> => T.AddBits(x, sign & -0.0);

    /// <summary>Horner's rule, highest power first.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Polynomial<T>(T x, ReadOnlySpan<double> coefficients)
        where T : unmanaged, ILanes<T>
    {
        T sum = coefficients[0];
        for (int i = 1; i < coefficients.Length; i++)
        {
            sum = T.Fma(sum, x, coefficients[i]);
        }

        return sum;
    }
}
