using MathNet.Numerics;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>
/// The life cycle of docs/model.md, written a second time on purpose. The states are the diploids d_0 to d_n, the haploids
/// h_0 to h_n, and the dead.
/// </summary>
internal sealed class LifeCycleSystem : PlainSystem
{
    private readonly int n;
    private readonly double cost, beta, readiness;
    private readonly double[] growth, deaths, buds, mates;
    private readonly double[][] daughters, spores, compatible;

    /// <param name="point">The paper's parameters.</param>
    /// <param name="pairs">The pairs of chromosomes.</param>
    /// <param name="life">The shares of sex and of selfing, and the choosiness.</param>
    /// <param name="start">The five fractions. Those with damage have one broken chromosome.</param>
    public LifeCycleSystem(Point point, int pairs, (double Sex, double Selfing, double Choosiness) life, double[] start)
    {
        (n, cost, beta) = (pairs, point.Cost < PaperSystem.FreeInMotion ? 0 : point.Cost, point.Beta);
        readiness = cost == 0 && life.Choosiness < 1 ? 1 : 1 - life.Choosiness;
        double e = Math.Pow(point.P, 1.0 / n), selfed = life.Sex * life.Selfing, released = life.Sex - selfed;
        double[] Mitosis(int k, double r12, double r13) => Expand(
            2, n - k,
            e + (r12 * (1 - e) * (1 - e) / 2), (1 - e) * (e + ((1 - r12) * (1 - e))),
            r13 * e / 2, (1 + (e * (1 - (2 * r13)))) / 2);
        int[] classes = [.. Enumerable.Range(0, n + 1)];
        growth = Array.ConvertAll(classes, k => Math.Pow(point.Alpha, k));
        daughters = Array.ConvertAll(classes, k => Mitosis(k, point.R12, point.R13)
            .Zip(Mitosis(k, 1.0 / 3, 1.0 / 3), (plain, mixed) => ((1 - life.Sex) * plain) + (selfed * mixed)).ToArray());
        spores = Array.ConvertAll(classes, k => Expand(2 * released, n - k, (1 + e) / 2, (1 - e) / 2, (1 + e) / 4, (3 - e) / 4));
        deaths = Array.ConvertAll(daughters, living => 2 - (2 * released) - living.Sum());
        buds = Expand(1, n, e, 1 - e, 0, 0);
        compatible = Array.ConvertAll(
            classes, i => Array.ConvertAll(classes, j => SpecialFunctions.Binomial(n - i, j) / SpecialFunctions.Binomial(n, j)));
        mates = new double[n + 1];

        Start = new double[(2 * n) + 3];
        (Start[0], Start[1], Start[^1], Start[n + 1], Start[n + 2]) = (start[0], start[1], start[2], start[3], start[4]);
        if (cost == 0)
        {
            Mate(Start.AsSpan(n + 1, n + 1), Start);
        }
    }

    public override string[] Reported => PaperSystem.Fractions;

    public override double[] Start { get; }

    // The class that prevails in the end can start very rare.
    public override double Negligible => 1e-100;

    [MethodImpl(AggressiveOptimization)]
    public override double Rates(double time, ReadOnlySpan<double> x, Span<double> rates)
    {
        rates.Clear();
        Span<double> made = rates.Slice(n + 1, n + 1);
        double budding = beta * x[n + 1], phi = budding;
        for (int k = 0; k <= n; k++)
        {
            double dividing = growth[k] * x[k];
            for (int l = 0; l <= n; l++)
            {
                rates[l] += dividing * daughters[k][l];
                made[l] += dividing * spores[k][l];
            }

            rates[k] -= dividing;
            rates[^1] += dividing * deaths[k];
            made[k] += budding * buds[k];
            phi += dividing;
        }

        Mate(cost == 0 ? made : x.Slice(n + 1, n + 1), rates);
        for (int i = 0; i < rates.Length; i++)
        {
            rates[i] -= phi * x[i];
        }

        return phi;
    }

    public override double[] Report(double time, ReadOnlySpan<double> x) =>
        [x[0], x[1..(n + 1)].ToArray().Sum(), x[^1], x[n + 1], x[(n + 2)..^1].ToArray().Sum()];

    /// <summary>Moves the haploids that mate to their offspring's classes. At zero cost all that are willing do.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Mate(ReadOnlySpan<double> haploids, Span<double> gains)
    {
        double willing = 0;
        for (int j = 0; j <= n; j++)
        {
            willing += mates[j] = haploids[j] * (j == 0 ? 1 : readiness);
        }

        for (int i = 0; i <= n && willing != 0; i++)
        {
            double meeting = mates[i] / (cost == 0 ? willing : cost);
            for (int j = 0; j <= n; j++)
            {
                gains[Math.Min(i + j, n)] += meeting * mates[j] * compatible[i][j];
                gains[^1] += meeting * mates[j] * (1 - compatible[i][j]);
            }

            gains[n + 1 + i] -= cost == 0 ? mates[i] : meeting * willing;
        }
    }

    /// <summary>The coefficients in z of factor · (a + bz)^clean · (c + dz)^(n − clean).</summary>
    private double[] Expand(double factor, int clean, double a, double b, double c, double d)
    {
        double[] product = new double[n + 1];
        product[0] = factor;
        for (int pair = 0; pair < n; pair++)
        {
            for (int power = pair + 1; power >= 0; power--)
            {
                product[power] = (product[power] * (pair < clean ? a : c)) + (power == 0 ? 0 : product[power - 1] * (pair < clean ? b : d));
            }
        }

        return product;
    }
}
