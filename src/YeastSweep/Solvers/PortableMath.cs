using System.Globalization;
using YeastSweep.Simd;

namespace YeastSweep.Solvers;

/// <summary>
/// Exponentials and logarithms from basic arithmetic alone. The platform's own differ in the last bit between systems,
/// which would give the nodes of a cluster different axes.
/// </summary>
internal static class PortableMath
{
    private const double Ln10 = 2.302585092994046;
    private const int LowestDecade = -324, HighestDecade = 309;

    private static readonly double[] Decades = new double[HighestDecade - LowestDecade + 1];

    /// <summary>e^x, within one unit in the last place.</summary>
    public static double Exp(double x) => Elementary.ScaledExp<Scalar>(x, 0).Value;

    /// <summary>10^x; for a whole x, the same number as the literal 1eX.</summary>
    public static double Exp10(double x)
    {
        double decade = Math.Clamp(Math.Round(x), -307, 308);
        return PowerOfTen((int)decade) * Exp((x - decade) * Ln10);
    }

    /// <summary>The base-10 logarithm of a positive number; a whole number for the literal 1eX.</summary>
    public static double Log10(double x)
    {
        int octaves = Math.ILogB(x);
        double mantissa = Math.ScaleB(x, -octaves);

        // ln m = 2 artanh((m − 1)/(m + 1)), whose argument is below 1/3.
        double ratio = (mantissa - 1) / (mantissa + 1), series = 0;
        for (int power = 37; power > 0; power -= 2)
        {
            series = Math.FusedMultiplyAdd(series, ratio * ratio, 2.0 / power);
        }

        double logarithm = Math.FusedMultiplyAdd(octaves, Elementary.Ln2, series * ratio) / Ln10;
        int decade = (int)Math.Round(logarithm);
        return PowerOfTen(decade) == x ? decade : logarithm;
    }

    // Parsing rounds correctly, which repeated multiplication does not. Threads that race here store the same value.
    private static double PowerOfTen(int exponent)
    {
        ref double power = ref Decades[exponent - LowestDecade];
        return power != 0 ? power : power = double.Parse("1e" + ((double)exponent).Format("F0"), CultureInfo.InvariantCulture);
    }
}
