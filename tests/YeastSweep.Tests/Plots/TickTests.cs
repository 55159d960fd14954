using CsCheck;
using YeastSweep.Plots.Drawing;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

public class TickTests
{
    [Theory]
    [InlineData(0, 1, false, "0.0 0.2 0.4 0.6 0.8 1.0")]
    [InlineData(0.9995, 1, false, "0.9996 0.9998 1.0000")]
    [InlineData(-2e-9, 2e-9, false, "−2×10^{−9} −10^{−9} 0 10^{−9} 2×10^{−9}")]
    [InlineData(1e-3, 10, true, "10^{−3} 10^{−2} 10^{−1} 1 10")]
    [InlineData(0.1, 2, true, "0.1 0.2 0.5 1 2")]
    public void Ticks_are_round_values_that_have_room(double from, double to, bool log, string expected) => Assert.Equal(
        expected,
        string.Join(
            ' ', Ticks.Of(Scale.Fit([from, to], new(log), margin: 0), 170, horizontal: true).Select(tick => tick.Label).OfType<string>()));

    [Fact]
    public void Any_range_gets_labels_that_differ_and_lie_on_the_axis()
    {
        foreach (var (size, spread, log) in Gen.Select(Gen.Double[-200, 200], Gen.Double[-10, 30], Gen.Bool).Cases(300))
        {
            double from = Math.Pow(10, size);
            Tick[] labelled =
            [
                .. Ticks.Of(Scale.Fit([from, from * (1 + Math.Pow(10, spread))], new(log), margin: 0), 200, horizontal: false).Where(
                    tick => tick.Label is not null),
            ];

            Assert.InRange(labelled.Length, 1, 8);
            Assert.Distinct(labelled.Select(tick => tick.Label));
            Assert.All(labelled, tick => Assert.InRange(tick.Position, -1e-6, 1 + 1e-6));
        }
    }
}
