namespace YeastSweep.Simd;

internal static partial class Elementary
{
    private const double HalfPi = 1.5707963267948966, HalfPiLow = 6.123233995736766e-17, HalfPiLowest = -1.4973849048591698e-33;

    // (sin r − r)/r³, (cos r − 1)/r² and (atan r − r)/r³ as series in r², highest power first.
    private static ReadOnlySpan<double> SineSeries =>
        [1.0 / 355687428096000, -1.0 / 1307674368000, 1.0 / 6227020800, -1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6];

    private static ReadOnlySpan<double> CosineSeries =>
        [1.0 / 20922789888000, -1.0 / 87178291200, 1.0 / 479001600, -1.0 / 3628800, 1.0 / 40320, -1.0 / 720, 1.0 / 24, -1.0 / 2];

    private static ReadOnlySpan<double> ArctangentSeries =>
    [
        -1.0 / 39, 1.0 / 37, -1.0 / 35, 1.0 / 33, -1.0 / 31, 1.0 / 29, -1.0 / 27, 1.0 / 25, -1.0 / 23, 1.0 / 21,
        -1.0 / 19, 1.0 / 17, -1.0 / 15, 1.0 / 13, -1.0 / 11, 1.0 / 9, -1.0 / 7, 1.0 / 5, -1.0 / 3,
    ];

    // The binary digits of 2/π, from the 64 before the point.
    private static ReadOnlySpan<ulong> TwoOverPi =>
    [
        0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
        0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
        0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
        0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
    ];

    [MethodImpl(Called)]
    public static T Sin<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (T sine, T cosine, T quadrant) = InQuadrant(T.Abs(x));
        return FlipSign(T.Select(IsOdd(quadrant), cosine, sine), T.AddBits(T.ShiftBitsLeft(quadrant, 62), x & -0.0));
    }

    [MethodImpl(Called)]
    public static T Cos<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (T sine, T cosine, T quadrant) = InQuadrant(T.Abs(x));
        return FlipSign(T.Select(IsOdd(quadrant), sine, cosine), T.ShiftBitsLeft(quadrant + 1, 62));
    }

    [MethodImpl(Called)]
    public static T Tan<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (T sine, T cosine, T quadrant) = InQuadrant(T.Abs(x));
        T odd = IsOdd(quadrant);
        return FlipSign(T.Select(odd, -cosine, sine) / T.Select(odd, sine, cosine), x);
    }

    [MethodImpl(Called)]
    public static T Asin<T>(T x)
        where T : unmanaged, ILanes<T> => Atan2(x, T.Sqrt(T.Fnma(x, x, 1)));

    [MethodImpl(Called)]
    public static T Acos<T>(T x)
        where T : unmanaged, ILanes<T> => Atan2(T.Sqrt(T.Fnma(x, x, 1)), x);

    [MethodImpl(Called)]
    public static T Atan<T>(T x)
        where T : unmanaged, ILanes<T> => Atan2<T>(x, 1);

    [MethodImpl(Called)]
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        T rise = T.Abs(y), run = T.Abs(x), steep = rise > run;
        T slope = T.Select(T.Equal(rise, run), (rise > 0) & 1, T.Select(steep, run, rise) / T.Select(steep, rise, run));

        // Past tan(π/8), atan s = π/4 + atan((s − 1)/(s + 1)).
        T turned = slope > 0.41421356237309503;
        T r = T.Select(turned, (slope - 1) / (slope + 1), slope), square = r * r;
        T angle = T.Fma(r * square, Polynomial(square, ArctangentSeries), r);
        angle = T.Select(turned, angle + (HalfPiLow / 2) + (HalfPi / 2), angle);
        angle = T.Select(steep, HalfPi - (angle - HalfPiLow), angle);
        angle = T.Select(FlipSign<T>(1, x) < 0, (2 * HalfPi) - (angle - (2 * HalfPiLow)), angle);
        return FlipSign(angle, y);
    }

    /// <summary>The sine and cosine of x − nπ/2 for the nearest whole n, and n in the lowest bits. x is not negative.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (T Sine, T Cosine, T Quadrant) InQuadrant<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T quadrant = T.Fma(x, 1 / HalfPi, Rounder), n = quadrant - Rounder;
        T r = T.Fnma(n, HalfPiLowest, T.Fnma(n, HalfPiLow, T.Fnma(n, HalfPi, x)));
        uint large = T.Bits((x > 1e12) & (x < double.PositiveInfinity));
        if (large != 0)
        {
            (r, quadrant) = ReduceLarge(x, large, r, quadrant);
        }

        T square = r * r;
        return (T.Fma(r * square, Polynomial(square, SineSeries), r), T.Fma(square, Polynomial(square, CosineSeries), 1), quadrant);
    }

    // Payne and Hanek (1983): of x · 2/π modulo 4, only 192 digits of 2/π matter, and the exponent of x says which.
    [MethodImpl(NoInlining)]
    private static (T Angle, T Quadrant) ReduceLarge<T>(T x, uint lanes, T rest, T quadrant)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (((lanes >> lane) & 1) != 0)
            {
                ulong bits = BitConverter.DoubleToUInt64Bits(Lane(ref x, lane));
                UInt128 mantissa = (bits & ((1UL << 52) - 1)) | (1UL << 52);
                int first = (int)(bits >> 52) - 1075 + 62;
                UInt128 turns = (mantissa * Digits(first) << 64) + (mantissa * Digits(first + 64)) + (mantissa * Digits(first + 128) >> 64);
                Lane(ref quadrant, lane) = Rounder + (int)((turns + (UInt128.One << 125)) >> 126);
                Lane(ref rest, lane) = Math.ScaleB((double)(Int128)(turns << 2), -128) * HalfPi;
            }
        }

        return (rest, quadrant);

        static ulong Digits(int first) => (ulong)(new UInt128(TwoOverPi[first / 64], TwoOverPi[(first / 64) + 1]) << (first % 64) >> 64);

        static ref double Lane(ref T vector, int lane) => ref Unsafe.Add(ref Unsafe.As<T, double>(ref vector), lane);
    }

    [MethodImpl(AggressiveInlining)]
    private static T IsOdd<T>(T quadrant)
        where T : unmanaged, ILanes<T> => (T.ShiftBitsLeft(quadrant, 63) | 1) < 0;
}
