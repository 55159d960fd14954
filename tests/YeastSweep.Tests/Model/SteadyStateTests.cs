using System.Globalization;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Model;

/// <summary>Puts the kernels' fitnesses and fractions back into the paper's steady-state equations, as printed there.</summary>
public class SteadyStateTests
{
    private const int Batch = 20_000;

    /// <summary>Set YEASTSWEEP_TEST_POINTS=14000000 for the full-size check, which has ten million points at finite cost.</summary>
    private static int Batches =>
        Environment.GetEnvironmentVariable("YEASTSWEEP_TEST_POINTS") is { } points
            ? int.Parse(points, CultureInfo.InvariantCulture) / Batch
            : 2;

    [Fact]
    public void Random_mating_satisfies_Eq_17_everywhere()
    {
        var evaluator = new Evaluator(new Contest { Strategies = [Strategy.Random], Fields = Fields.Fractions });
        for (int batch = 0; batch < Batches; batch++)
        {
            Check(evaluator, Strategy.Random, RandomPoints.Draw(Batch, batch, decades: batch % 2 == 0 ? 16 : 60), RandomMatingTerms);
        }
    }

    [Theory]
    [InlineData(Solver.Newton)]
    [InlineData(Solver.Halley)]
    [InlineData(Solver.ClosedForm)]
    [InlineData(Solver.Brent)]
    public void Every_root_finder_satisfies_Eq_17(Solver solver) =>
        Check(Solving(Strategy.Random, solver), Strategy.Random, RandomPoints.Draw(5000, 17, decades: 60), RandomMatingTerms);

    [Fact]
    public void Selective_mating_satisfies_Eq_14() =>
        Check(Solving(Strategy.Selective), Strategy.Selective, RandomPoints.Draw(Batch, 14, decades: 60), SelectiveTerms);

    [Fact]
    public void Asexual_growth_satisfies_Eq_2() =>
        Check(Solving(Strategy.Asexual), Strategy.Asexual, RandomPoints.Draw(Batch, 2, decades: 60), AsexualTerms);

    [Fact]
    public void Random_selfing_satisfies_Eq_2_with_even_chances() =>
        Check(
            Solving(Strategy.SelfingRandom),
            Strategy.SelfingRandom,
            RandomPoints.Draw(Batch, 3),
            (point, x) => AsexualTerms(point with { R12 = 1.0 / 3, R13 = 1.0 / 3 }, x));

    [Fact]
    public void Newton_and_the_bracket_agree_down_to_the_smallest_doubles()
    {
        Point[] points = RandomPoints.Draw(Batch, 5, decades: 323);
        Evaluator fast = Solving(Strategy.Random), bracketed = Solving(Strategy.Random, Solver.Brent);

        fast.Evaluate(points);
        bracketed.Evaluate(points);

        for (int i = 0; i < points.Length; i++)
        {
            double expected = bracketed.Phi(Strategy.Random)[i], actual = fast.Phi(Strategy.Random)[i];
            Assert.True(Math.Abs(actual - expected) <= 1e-15 + (1e-12 * expected), $"{points[i]}: {actual}, not {expected}");
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-40)]
    public void Tiny_fitnesses_keep_their_digits(double p)
    {
        var evaluator = new Evaluator();

        evaluator.Evaluate(new Point(p, 0.3, 0.2, 0.4));

        // Eqs. 11 and 26.
        Assert.Equal(0.3, evaluator.Phi(Strategy.Asexual)[0] / p, 1e-8);
        Assert.Equal(0.3 * (2 + Math.Sqrt(2)) / (1.3 + Math.Sqrt(2)), evaluator.Phi(Strategy.Random)[0] / p, 1e-8);
    }

    [Theory]
    [InlineData(0.2, 0.0, 0.5, 0.0, 0.75, 0.25)] // vv makes vu at 2(0.8)(0.6) and uu at 0.5(0.64), and neither divides.
    [InlineData(0.0, 0.5, 0.5, 0.0, 0.0, 1.0)]
    [InlineData(0.0, 0.5, 1.0, 0.0, 0.0, 1.0)]
    [InlineData(1.0, 1.0, 0.5, 1.0, 0.0, 0.0)]
    public void Asexual_corners_are_the_limits_from_the_wild_type(double p, double alpha, double r12, double vv, double vu, double uu)
    {
        Evaluator evaluator = Solving(Strategy.Asexual);

        evaluator.Evaluate(new Point(p, alpha, r12));

        Assert.Equal(vv, evaluator["x_vv_asexual"][0], 1e-15);
        Assert.Equal(vu, evaluator["x_vu_asexual"][0], 1e-15);
        Assert.Equal(uu, evaluator["x_uu_asexual"][0], 1e-15);
    }

    [Theory]
    [InlineData(Solver.Householder)]
    [InlineData(Solver.Newton)]
    [InlineData(Solver.Halley)]
    [InlineData(Solver.ClosedForm)]
    [InlineData(Solver.Brent)]
    public void A_point_has_the_same_bits_at_any_width_and_beside_any_neighbours(Solver solver)
    {
        Point[] points = RandomPoints.Draw(3001, 7, decades: 323), reversed = [.. Enumerable.Reverse(points)];
        var contest = new Contest { Solver = new() { Solver = solver }, Fields = Fields.Phi | Fields.Fractions | Fields.CriticalCost };
        var alone = new Evaluator(contest, SimdWidth.Scalar);
        alone.Evaluate(points);

        foreach (SimdWidth width in SimdWidths.Supported.Skip(1))
        {
            var wide = new Evaluator(contest, width);
            wide.Evaluate(reversed);
            Assert.Equal(alone.Winners.ToArray(), Enumerable.Reverse(wide.Winners.ToArray()));
            foreach (ArraySpec array in alone.Solver.Binding.Arrays)
            {
                Assert.True(Bits(alone[array.Name]).SequenceEqual(Bits(wide[array.Name]).Reverse()), $"{array.Name} at width {width}");
            }
        }

        static IEnumerable<long> Bits(ReadOnlySpan<double> values) => values.ToArray().Select(BitConverter.DoubleToInt64Bits);
    }

    private static Evaluator Solving(Strategy strategy, Solver solver = Solver.Householder) =>
        new(new Contest { Strategies = [strategy], Fields = Fields.Fractions, Solver = new() { Solver = solver } });

    /// <summary>Each equation's terms must cancel to 1e-11 of the largest, or to rounding error in the whole population's growth.</summary>
    private static void Check(Evaluator evaluator, Strategy strategy, Point[] points, Func<Point, State, double[][]> equations)
    {
        evaluator.Evaluate(points);
        for (int i = 0; i < points.Length; i++)
        {
            Point point = points[i];
            double At(Output output) => evaluator.Values(strategy, output)[i];
            var x = new State(At(Output.Phi), At(Output.Vv), At(Output.Vu), At(Output.Uu), At(Output.V), At(Output.U));
            if (x.Phi == 0 && double.IsNaN(x.Vv))
            {
                // Nothing grows only if broken cells are dead, and too few whole ones are made.
                bool dies = point.Alpha == 0
                    && (point.P == 0 || (point.Beta * point.Cost == 0 && (1 + point.P) * (1 + point.P) <= 2 + 1e-15));
                Assert.True(dies, $"{point} has no growth");
                continue;
            }

            if (x is not { Phi: >= 0, Vv: >= 0, Vu: >= 0, Uu: >= 0, V: >= 0, U: >= 0 })
            {
                Assert.Fail($"{point}: {x}");
            }

            double[][] shared = [[x.Vv, x.Vu, x.Uu, x.V, x.U, -1], [x.Vv, point.Alpha * x.Vu, point.Beta * x.V, -x.Phi]];
            foreach (double[] terms in shared.Concat(equations(point, x)))
            {
                double allowed = (1e-11 * terms.Max(Math.Abs)) + (1e-14 * x.Phi);
                if (!(Math.Abs(terms.Sum()) <= allowed))
                {
                    Assert.Fail($"{point}: {x} leaves {terms.Sum()} of {string.Join(' ', terms)}");
                }
            }
        }
    }

    private static double[][] AsexualTerms(Point point, State x)
    {
        (double p, double alpha, double r12, double r13, _, _) = point;
        return
        [
            [2 * p * x.Vv, r12 * (1 - p) * (1 - p) * x.Vv, -x.Vv, -x.Phi * x.Vv, alpha * r13 * p * x.Vu],
            [alpha * p * (1 - (2 * r13)) * x.Vu, -x.Phi * x.Vu, 2 * x.Vv * (1 - p) * (p + ((1 - r12) * (1 - p)))],
            [-x.Phi * x.Uu, alpha * x.Vu * (1 - ((1 - r13) * p)), x.Vv * r12 * (1 - p) * (1 - p)],
        ];
    }

    private static double[][] SelectiveTerms(Point point, State x)
    {
        (double p, _, _, _, double cost, double beta) = point;
        double fusions = cost > 0 ? x.V * x.V / cost : (1 + p) * x.Vv;
        return
        [
            [-(1 + x.Phi) * x.Vv, fusions],
            [-x.Phi * x.V, x.Vv * (1 + p), beta * p * x.V, -fusions],
            [-x.Phi * x.U, x.Vv * (1 - p), beta * (1 - p) * x.V],
        ];
    }

    private static double[][] RandomMatingTerms(Point point, State x)
    {
        (double p, double alpha, _, _, double cost, double beta) = point;
        double viable = (1 + p) * (x.Vv + (alpha * x.Vu / 2)), unviable = ((1 - p) * x.Vv) + (alpha * (3 - p) * x.Vu / 2);

        // At zero cost haploids fuse as fast as they are made.
        (double v, double u, double scale) = cost > 0 ? (x.V, x.U, cost) : (viable, unviable, Math.Max(viable + unviable, double.Epsilon));
        return
        [
            [-(1 + x.Phi) * x.Vv, v / scale * v],
            [-(alpha + x.Phi) * x.Vu, 2 * v / scale * u],
            [-x.Phi * x.Uu, u / scale * u],
            [-x.Phi * x.V, viable, beta * x.V * p, -v / scale * (v + u)],
            [-x.Phi * x.U, unviable, beta * x.V * (1 - p), -u / scale * (v + u)],
        ];
    }

    private readonly record struct State(double Phi, double Vv, double Vu, double Uu, double V, double U);
}
