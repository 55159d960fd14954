using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Solvers;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Grids;

public class AxisValueTests
{
    [Theory]
    [InlineData("0:1:11", new[] { 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1 })]
    [InlineData("0.35:0.05:4", new[] { 0.35, 0.25, 0.15, 0.05 })]
    [InlineData("0,log:1e-3:10:5", new[] { 0, 0.001, 0.01, 0.1, 1, 10 })]
    [InlineData("1/3, 0.5", new[] { 1.0 / 3, 0.5 })]
    public void Round_values_come_out_exactly(string text, double[] values) => Assert.Equal(values, Axis.Parse(text).Values.ToArray());

    [Fact]
    public void Exponentials_and_logarithms_match_the_platform_to_rounding()
    {
        foreach (double x in Gen.Double[-300, 300].Cases(5000))
        {
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 4e-16);
            Assert.Equal(1, PortableMath.Exp10(x) / Math.Pow(10, x), 1e-15);
            Assert.Equal(Math.Log10(Math.Exp(x)), PortableMath.Log10(Math.Exp(x)), 4e-16 * (1 + Math.Abs(x)));
        }
    }
}
