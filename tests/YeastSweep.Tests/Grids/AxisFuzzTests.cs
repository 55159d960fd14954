using System.Globalization;
using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Grids;

public class AxisFuzzTests
{
    private static readonly Gen<string> Number = Gen.OneOf<string>(
        "0", "1", "2", "5", "10", "007", "0.5", ".25", "1.", "1e-3", "1E2", "1/3", "1/0", "-0", "-1", "+3",
        "1e308", "-1e308", "5e-324", "1e-999", "1e-300/1e300", "1e999", "NaN", "٣");

    private static readonly Gen<string> Item = Gen.OneOf(
        Number,
        Gen.Select(
            Gen.OneOf<string>("", "log:", "LOG : "), Number, Number, Number, (prefix, from, to, count) => $"{prefix}{from}:{to}:{count}"),
        Gen.String[Gen.Char["0123456789.,:/eE+- log\t\0_"], 0, 5]);

    [Fact]
    public void Any_text_is_refused_or_is_an_axis_that_reads_back_the_same()
    {
        int accepted = 0;
        foreach (var text in Item.Array[1, 3].Select(items => string.Join(',', items)).Cases(10_000))
        {
            if (TryGrid(text) is not { } axis)
            {
                continue;
            }

            accepted++;
            double[] values = axis.Values.ToArray();
            Assert.All(values, value => Assert.True(double.IsFinite(value) && !double.IsNegative(value)));
            Assert.Equal(values.Length, values.Distinct().Count());
            Assert.True(values.SequenceEqual(values.Order()) || values.SequenceEqual(values.OrderDescending()));
            Assert.Equal(values, Axis.Parse(axis.ToString()).Values.ToArray());
        }

        Assert.InRange(accepted, 300, 9000);
    }

    [Fact]
    public void A_range_has_exact_ends_and_even_steps()
    {
        var ranges = Gen.Select(Gen.Double[1e-6, 1], Gen.Double[2, 1e6], Gen.Int[2, 50], Gen.Bool);
        foreach (var (from, to, count, logarithmic) in ranges.Cases(300))
        {
            string text = string.Create(CultureInfo.InvariantCulture, $"{(logarithmic ? "log:" : "")}{from}:{to}:{count}");
            double[] values = Axis.Parse(text).Values.ToArray();

            Assert.Equal((from, to, count), (values[0], values[^1], values.Length));
            for (int i = 0; i < count; i++)
            {
                double share = i / (count - 1.0), expected = logarithmic ? from * Math.Pow(to / from, share) : from + ((to - from) * share);
                Assert.Equal(expected, values[i], 1e-13 * expected);
            }
        }
    }

    [Theory]
    [InlineData("1e-300/1e300", "not a finite number")]
    [InlineData("0:0,5:11", "decimals take a point")]
    [InlineData("0:1:0", "whole number")]
    [InlineData("0:1:1", "from:to:count")]
    [InlineData("0:5:100.5", "MATLAB")]
    [InlineData("1:-0.25:0", "Write 1:0:5")]
    [InlineData("0,5,1,5", "1 follows 5")]
    [InlineData("0,5, 1,5", "decimal comma")]
    [InlineData("1,000,000", "thousands")]
    [InlineData("1,000.5", "thousands")]
    [InlineData("0,001,2", "decimal comma")]
    public void What_would_be_misread_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => new Grid(0.5, 0.5, cost: text)).Message);

    private static Axis? TryGrid(string text)
    {
        try
        {
            return new Grid(mu: text, alpha: 0.5)[Parameter.P];
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
