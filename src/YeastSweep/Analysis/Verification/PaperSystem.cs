using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>The paper's differential equations as printed, written a second time on purpose. The states are the five fractions.</summary>
internal sealed class PaperSystem : PlainSystem
{
    /// <summary>Below this cost the waiting haploids, about √c of the population, are too few to matter to a trajectory.</summary>
    public const double FreeInMotion = 1e-22;

    private const double FreeAtRest = 1e-26;

    private readonly Strategy strategy;
    private readonly Point point;

    /// <param name="strategy">One of the paper's five.</param>
    /// <param name="point">The parameters.</param>
    /// <param name="start">The five fractions.</param>
    /// <param name="free">The cost below which haploids fuse as they are made.</param>
    public PaperSystem(Strategy strategy, Point point, double[] start, double free = FreeInMotion)
    {
        this.strategy = strategy;
        this.point = strategy == Strategy.SelfingRandom ? PaperSteadyStates.Selfed(point)
            : point.Cost < free ? point with { Cost = 0 }
            : point;
        Start = [.. start];
        if (this.point.Cost == 0)
        {
            Mate(start[3], start[4], Start);
        }
    }

    public static string[] Fractions { get; } = ["vv", "vu", "uu", "v", "u"];

    public override string[] Reported => Fractions;

    public override double[] Start { get; }

    public override double Negligible => 1e-15 * (point.Cost is > 0 and < 1 ? Math.Sqrt(point.Cost) : 1);

    /// <summary>Whether fractions, each perhaps off by <paramref name="error"/>, are at rest and have the fitness given.</summary>
    public static bool IsSteady(Strategy strategy, Point point, double[] fractions, double phi, double error)
    {
        var system = new PaperSystem(strategy, point, fractions, FreeAtRest);
        double[] rates = new double[fractions.Length];

        // An integrator's error in the few waiting haploids shows in their rates, magnified by how fast they fuse.
        double slack = (1e-10 + error) * (1 + point.Beta), fusing = system.point.Cost == 0 ? 0 : error * 2 / Math.Sqrt(point.Cost);
        return Array.TrueForAll(fractions, fraction => fraction >= -slack)
            && Math.Abs(fractions.Sum() - 1) <= slack
            && Math.Abs(system.Rates(0, fractions, rates) - phi) <= slack
            && Array.TrueForAll(rates, rate => Math.Abs(rate) <= slack + fusing);
    }

    public override double Rates(double time, ReadOnlySpan<double> x, Span<double> rates)
    {
        (double p, double alpha, double r12, double r13, double cost, double beta) = point;
        (double vv, double vu, double buds) = (x[0], alpha * x[1], beta * x[3]);
        double phi = vv + vu;
        rates.Clear();
        if (strategy == Strategy.SelfingSelective)
        {
            // Eq. 28.
            (rates[0], rates[1]) = ((p * p * vv) + (p * vu), -vu);
            phi = rates[0] + rates[1];
        }
        else if (strategy == Strategy.Asexual || strategy == Strategy.SelfingRandom)
        {
            // Eq. 1.
            rates[0] = (((2 * p) + (r12 * (1 - p) * (1 - p)) - 1) * vv) + (r13 * p * vu);
            rates[1] = (p * (1 - (2 * r13)) * vu) + (2 * (1 - p) * (p + ((1 - r12) * (1 - p))) * vv);
            rates[2] = ((1 - ((1 - r13) * p)) * vu) + (r12 * (1 - p) * (1 - p) * vv);
        }
        else
        {
            // Eqs. 13 and 16.
            (rates[0], rates[1]) = (-vv, -vu);
            rates[3] = ((1 + p) * (vv + (vu / 2))) + (p * buds);
            rates[4] = ((1 - p) * (vv + buds)) + ((3 - p) * vu / 2);
            Mate(cost == 0 ? rates[3] : x[3], cost == 0 ? rates[4] : x[4], rates);
            phi += buds;
        }

        for (int i = 0; i < rates.Length; i++)
        {
            rates[i] -= phi * x[i];
        }

        return phi;
    }

    public override double[] Report(double time, ReadOnlySpan<double> x) => [.. x];

    /// <summary>Moves the haploids that mate to their offspring's classes. At zero cost all that are willing do.</summary>
    private void Mate(double v, double u, Span<double> gains)
    {
        u = strategy == Strategy.Random ? u : 0;
        if (v + u != 0)
        {
            double wait = point.Cost == 0 ? v + u : point.Cost;
            gains[0] += v * (v / wait);
            gains[1] += 2 * v * (u / wait);
            gains[2] += u * (u / wait);
            gains[3] -= v * ((v + u) / wait);
            gains[4] -= u * ((v + u) / wait);
        }
    }
}
