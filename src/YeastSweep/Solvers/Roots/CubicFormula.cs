using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>
/// The closed form: Cardano's where the cubic has one real root and Viète's where it has three. It is applied to 1/y,
/// whose cubic keeps its degree as c3 vanishes. Newton then checks the root, and mends it where the formula cancels.
/// </summary>
internal readonly struct CubicFormula : ICubicSolver
{
    [MethodImpl(AggressiveOptimization)]
    public static T Root<T>(in Cubic<T> cubic, T bound, T wanted)
        where T : unmanaged, ILanes<T>
    {
        // With z = c0/y = t + shift, the cubic is t³ − 3mt − 2n, where shift = c1/3, m = shift² + c2·c0/3
        // and n = shift³ + shift·c2·c0/2 + c3·c0²/2.
        T shift = cubic.C1 * (1.0 / 3), linear = cubic.C2 * cubic.C0;
        T m = T.Fma(shift, shift, linear * (1.0 / 3));
        T n = T.Fma(shift, T.Fma(shift, shift, 0.5 * linear), 0.5 * cubic.C3 * cubic.C0 * cubic.C0);
        T discriminant = T.Fnma(m * m, m, n * n), radius = T.Sqrt(m);

        // t = w + m/w with w³ = n + sqrt(n² − m³), or else t = 2√m·cos(arccos(n/m^1.5)/3).
        T cardano = CubeRoot(T.Abs(n) + T.Sqrt(T.Abs(discriminant)));
        T t = T.Select((discriminant > 0) & (n > 0), cardano + (m / cardano), 2 * radius * CosineOfThird(n / (m * radius)));
        return Iteration<NewtonStep>.Refine(cubic, cubic.C0 / (t + shift), bound, wanted);
    }

    /// <summary>x^(1/3): a quarter and a sixteenth of the exponent and so on add up to a third, and Halley's method finishes.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T CubeRoot<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T third = T.ShiftBits(x, 2);
        third = T.AddBits(third, T.ShiftBits(third, 2));
        third = T.AddBits(third, T.ShiftBits(third, 4));
        third = T.AddBits(third, T.ShiftBits(third, 8));
        T root = T.AddBits(third, BitConverter.Int64BitsToDouble(0x2A9F789300000000));
        for (int step = 0; step < 2; step++)
        {
            T cube = root * root * root;
            root *= T.Fma(2, x, cube) / T.Fma(2, cube, x);
        }

        return root;
    }

    /// <summary>cos(arccos(x)/3) within 1e-9, as a Chebyshev fit in the cosine of the half angle, in which it is smooth.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T CosineOfThird<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> coefficients =
        [
            -0.000207596818324, 0.00140248984495, -0.00448529970494, 0.00937813674211, -0.0152799925136, 0.0223199114998,
            -0.0328130318855, 0.0534454429703, -0.111110309761, 0.5773502495, 0.500000000081,
        ];
        T half = T.Sqrt(T.Fma(0.5, Lanes.Clamp(x, -1, 1), 0.5)), sum = 0;
        foreach (double coefficient in coefficients)
        {
            sum = T.Fma(sum, half, coefficient);
        }

        return sum;
    }
}
