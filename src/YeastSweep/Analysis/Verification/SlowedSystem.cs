namespace YeastSweep.Analysis.Verification;

/// <summary>Equations under stress, which slows all their rates and the growth.</summary>
internal sealed class SlowedSystem(PlainSystem system, double slowdown) : PlainSystem
{
    public override string[] Reported => system.Reported;

    public override double[] Start => system.Start;

    public override double Negligible => system.Negligible;

    public override double LongestGap => system.LongestGap;

    public override double Rates(double time, ReadOnlySpan<double> x, Span<double> rates)
    {
        double phi = system.Rates(time, x, rates);
        foreach (ref double rate in rates)
        {
            rate *= slowdown;
        }

        return slowdown * phi;
    }

    public override double[] Report(double time, ReadOnlySpan<double> x) => system.Report(time, x);
}
