using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>Selective selfing with several chromosomes, written a second time on purpose. The states are vv, vu and the dead.</summary>
internal sealed class SelectiveSelfingSystem : PlainSystem
{
    private readonly double alpha, wildGrowth, offspringOfDamaged;

    public SelectiveSelfingSystem(Point point, int pairs, double[] start)
    {
        double e = Math.Pow(point.P, 1.0 / pairs), bothViable = (1 + (4 * e) + (e * e)) / 6;
        wildGrowth = (6 * Math.Pow(bothViable, pairs)) - (8 * Math.Pow(e * (1 + e) / 2, pairs)) + (4 * point.P * point.P) - 1;
        (alpha, offspringOfDamaged, Start) = (point.Alpha, e * Math.Pow(bothViable, pairs - 1), start[..3]);
    }

    public override string[] Reported => PaperSystem.Fractions;

    public override double[] Start { get; }

    public override double Negligible => 1e-15;

    public override double Rates(double time, ReadOnlySpan<double> x, Span<double> rates)
    {
        double dividing = alpha * x[1], phi = (Math.Max(wildGrowth, 0) * x[0]) + ((offspringOfDamaged - 1) * dividing);
        rates[0] = ((wildGrowth - phi) * x[0]) + (offspringOfDamaged * dividing);
        rates[1] = -dividing - (phi * x[1]);
        rates[2] = (Math.Max(-wildGrowth, 0) * x[0]) - (phi * x[2]);
        return phi;
    }

    public override double[] Report(double time, ReadOnlySpan<double> x) => [.. x, 0, 0];
}
