namespace YeastSweep.Model.Seasons;

/// <summary>When the seasons change. Each period is a good season and then stress.</summary>
/// <param name="Period">The length of both together.</param>
/// <param name="StressShare">The share of the period that is stress.</param>
/// <param name="Slowdown">The growth rates under stress, over those in good times.</param>
internal readonly record struct Calendar(double Period, double StressShare, double Slowdown)
{
    public double GoodLength => Period * (1 - StressShare);

    public double StressLength => Period * StressShare;

    /// <summary>The growth rates averaged over a period, over those in good times.</summary>
    public double MeanSpeed => 1 - StressShare + (StressShare * Slowdown);

    /// <summary>Where a time falls. The moment of a change belongs to the new season.</summary>
    /// <returns>The whole periods before it, its season, and the time since that season began.</returns>
    public (double Periods, bool IsStressed, double Elapsed) Locate(double time)
    {
        double periods = Math.Floor(time / Period), rest = Math.Clamp(time - (periods * Period), 0, Period);
        return StressShare > 0 && rest >= GoodLength ? (periods, true, rest - GoodLength) : (periods, false, rest);
    }

    /// <summary>The length of good times in which as much growth happens as in the seasons up to a time.</summary>
    public double SlowedTime(double time)
    {
        (double periods, bool isStressed, double elapsed) = Locate(time);
        double before = Math.Min(periods * Period, time) * MeanSpeed;
        return before + (isStressed ? GoodLength + (elapsed * Slowdown) : elapsed);
    }
}
