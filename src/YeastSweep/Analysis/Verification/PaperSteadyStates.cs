using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>
/// Steady fitnesses by bisection on the paper's steady-state equations as printed. On purpose, this shares no formula and no
/// code with the kernels, so that one slip cannot pass both.
/// </summary>
internal static class PaperSteadyStates
{
    /// <summary>A fitness below this is zero to any tolerance.</summary>
    private const double Negligible = 1e-30;

    /// <summary>The steady fitness of one of the paper's five.</summary>
    public static double Of(Strategy strategy, Point point) =>
        strategy == Strategy.Asexual ? Asexual(point)
        : strategy == Strategy.Selective ? Selective(point)
        : strategy == Strategy.Random ? Random(point)
        : strategy == Strategy.SelfingRandom ? Asexual(Selfed(point))
        : point.P * point.P;

    /// <summary>Section IV: random selfing is mitosis in which the three pairings are equally likely.</summary>
    public static Point Selfed(Point point) => point with { R12 = 1.0 / 3, R13 = 1.0 / 3 };

    /// <summary>Eq. 2: the least φ at which neither vv nor vu, each fed by the other, outgrows the population.</summary>
    private static double Asexual(Point point)
    {
        (double p, double alpha, double r12, double r13, _, _) = point;
        double vv = (2 * p) + (r12 * (1 - p) * (1 - p)) - 1, vu = alpha * p * (1 - (2 * r13));
        double exchange = alpha * r13 * p * 2 * (1 - p) * (p + ((1 - r12) * (1 - p)));
        return Least(Negligible, 2, phi => phi >= vv && phi >= vu && (phi - vv) * (phi - vu) >= exchange);
    }

    /// <summary>Eq. 14. Its last two lines leave x_vv + x_v = p, and the first then fixes x_vv.</summary>
    private static double Selective(Point point)
    {
        double Fitness(double vv) => vv + (point.Beta * (point.P - vv));
        return Fitness(Least(0, point.P, vv => point.Cost * (1 + Fitness(vv)) * vv >= (point.P - vv) * (point.P - vv)));
    }

    /// <summary>
    /// Eq. 17, with v = x_v/√c and u = x_u/√c so that it holds at zero cost too. For a trial φ, its first three lines give the
    /// diploids, its last gives u, and the definition of φ gives v. Its fourth line then says whether viable haploids dwindle.
    /// </summary>
    private static double Random(Point point)
    {
        (double p, double alpha, double beta, double root) = (point.P, point.Alpha, point.Beta, Math.Sqrt(point.Cost));
        double Unviable(double phi, double v)
        {
            double loss = (phi * root) + v - (alpha * (3 - p) * v / (alpha + phi)), gain = (1 - p) * v * ((v / (1 + phi)) + (beta * root));
            double radical = Math.Sqrt((loss * loss) + (4 * gain));
            return loss > 0 ? 2 * gain / (loss + radical) : (radical - loss) / 2;
        }

        return Least(Negligible, 2 + beta, phi =>
        {
            double v = Least(
                1e-100, 2 + phi, v => (v * v / (1 + phi)) + (2 * alpha * v * Unviable(phi, v) / (alpha + phi)) + (beta * root * v) >= phi);
            double u = Unviable(phi, v);
            return (((beta * p) - phi) * root) + (v * (p - phi) / (1 + phi)) + (u * ((alpha * p) - phi) / (alpha + phi)) <= 0;
        });
    }

    /// <summary>
    /// The least double in a range, whose ends are not negative, from which on a condition holds. Halving the bit patterns finds it
    /// at any scale.
    /// </summary>
    private static double Least(double low, double high, Func<double, bool> holds)
    {
        long below = BitConverter.DoubleToInt64Bits(low) - 1, above = BitConverter.DoubleToInt64Bits(high);
        while (above - below > 1)
        {
            long middle = below + ((above - below) / 2);
            (below, above) = holds(BitConverter.Int64BitsToDouble(middle)) ? (below, middle) : (middle, above);
        }

        return BitConverter.Int64BitsToDouble(above);
    }
}
