using YeastSweep.Simd;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Simd;

public unsafe class LaneTests
{
    [Theory]
    [MemberData(nameof(Widths.All), MemberType = typeof(Widths))]
    public void Sums_skip_NaN_and_the_slack_at_every_short_length(SimdWidth width)
    {
        for (int count = 1; count < 1100; count += count < 70 ? 1 : 103)
        {
            foreach (int gap in (int[])[7, int.MaxValue])
            {
                double[] values = [.. Enumerable.Range(1, count).Select(i => i % gap == 0 ? double.NaN : i)];
                Assert.Equal((values.Where(double.IsFinite).Sum(), values.Count(double.IsFinite)), width.Create(new Summing(values)));
            }
        }
    }

    [Fact]
    public void Rough_functions_keep_their_promises()
    {
        for (double x = 1e-200; x < 1e200; x *= 1.0371)
        {
            Assert.InRange(Lanes.RoughSqrt<Scalar>(x).Value / Math.Sqrt(x), 0.95, 1.05);
            Assert.InRange(Lanes.RoughReciprocal<Scalar>(x).Value * x, 0.94, 1.06);
        }
    }

    private sealed class Summing(double[] values) : ILaneFactory<(double, int)>
    {
        public (double, int) Create<T>()
            where T : unmanaged, ILanes<T>
        {
            fixed (double* padded = (double[])[.. values, .. Enumerable.Repeat(1e9, Lanes.Slack)])
            {
                return LaneSum.OfNumbers<T>(padded, values.Length);
            }
        }
    }
}
