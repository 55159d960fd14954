using YeastSweep.Equations;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Tests.Equations;

public unsafe class OperationTests
{
    private static readonly double[] Special =
    [
        0, 1, 2, 3, 0.5, 10, double.Epsilon, 1e-310, 1e-20, 1 - 1e-16, 1 + 2e-16, 709.7, 710.4, 745, 1e12, 1e22, 9007199254740991,
        Math.PI, Math.PI / 2, double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    public static TheoryData<string> All => [.. Enum.GetValues<Op>().Where(op => op > Op.Time).Select(op => op.ToString())];

    [Theory]
    [MemberData(nameof(All))]
    public void Each_operation_is_within_four_ulp_of_the_platforms_and_has_the_same_bits_at_every_width(string name)
    {
        Op op = Enum.Parse<Op>(name);
        (double[] a, double[] b) = Arguments();
        double[] scalar = SimdWidth.Scalar.Create(new Applying(op, a, b));
        for (int i = 0; i < a.Length; i++)
        {
            double expected = Interpreter.Apply(op, a[i], b[i], 7);
            bool near = double.IsNaN(expected) ? double.IsNaN(scalar[i]) : Int128.Abs((Int128)Bits(expected) - Bits(scalar[i])) <= 4;
            if (!near)
            {
                Assert.Fail($"{op}({a[i]:R}, {b[i]:R}) is {expected:R}, not {scalar[i]:R}");
            }
        }

        foreach (SimdWidth width in SimdWidths.Supported)
        {
            Assert.True(scalar.Select(Bits).SequenceEqual(width.Create(new Applying(op, a, b)).Select(Bits)), $"{op} at {width}");
        }
    }

    // The double nearest to a multiple of π/2 (Muller, Elementary Functions). Some platforms miss its cosine by eight ulp.
    [Fact]
    public void The_hardest_angle_keeps_its_digits() =>
        Assert.Equal(1, Elementary.Cos<Scalar>(Math.ScaleB(6381956970095103, 797)).Value / -4.6871659242546276e-19, 4e-16);

    [Fact]
    public void Powers_that_a_double_holds_are_exact()
    {
        for (int root = -200; root <= 200; root++)
        {
            double power = 1;
            for (int exponent = 0; exponent < 53 && Math.Abs(power) < 9e15; exponent++, power *= root)
            {
                Assert.Equal(power, Elementary.Pow<Scalar>(root, exponent).Value);
            }

            Assert.Equal(Math.Abs(root), Elementary.Pow<Scalar>(root * root, 0.5).Value);
        }
    }

    [Fact]
    public void The_exponential_keeps_the_bits_that_stored_axes_have()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            double x = i % 2 == 0 ? 1600 * (random.NextDouble() - 0.5) : -Math.Pow(10, -12 * random.NextDouble());
            double n = Math.Round(x / 0.6931471805599453), series = 0;
            double rest = Math.FusedMultiplyAdd(-n, 2.3190468138462996e-17, Math.FusedMultiplyAdd(-n, 0.6931471805599453, x));
            for (int power = 13; power >= 0; power--)
            {
                series = Math.FusedMultiplyAdd(series, rest, 1 / MathNet.Numerics.SpecialFunctions.Factorial(power));
            }

            Assert.Equal(Math.ScaleB(series, (int)n), PortableMath.Exp(x));
        }
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : value);

    private static (double[] A, double[] B) Arguments()
    {
        var random = new Random(1);
        double[] special = [.. Special, .. Special.Select(value => -value)];
        List<(double A, double B)> pairs = [.. special.SelectMany(a => special.Select(b => (a, b)))];
        double Within(double size) => size * ((2 * random.NextDouble()) - 1);
        double Decades(double count) => Math.CopySign(Math.Pow(10, Within(count)), Within(1));
        for (int i = 0; i < 3000; i++)
        {
            double near = 1 + Within(0.42);
            pairs.AddRange(
                (Within(1), Within(1)), (Within(30), Math.Round(Within(30))), (Within(750), Within(100)), (Decades(308), Within(1)),
                (Decades(15), Decades(15)), (near, Within(700) / Math.Log(near)), (Math.Round(Decades(13)) * Math.PI / 2, Decades(308)));
        }

        return ([.. pairs.Select(pair => pair.A)], [.. pairs.Select(pair => pair.B)]);
    }

    private sealed class Applying(Op op, double[] a, double[] b) : ILaneFactory<double[]>
    {
        public double[] Create<T>()
            where T : unmanaged, ILanes<T>
        {
            double[] slack = new double[Lanes.Slack], results = [.. a, .. slack];
            fixed (double* first = results, second = (double[])[.. b, .. slack])
            {
                for (int i = 0; i < a.Length; i += T.Count)
                {
                    T.Store(Operations.Apply<T>(op, T.Load(first + i), T.Load(second + i), 7), first + i);
                }
            }

            return results[..a.Length];
        }
    }
}
