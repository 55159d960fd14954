namespace YeastSweep.Analysis.Verification;

/// <summary>A strategy's differential equations at one point, in plain scalar arithmetic that no kernel shares.</summary>
internal abstract class PlainSystem
{
    /// <summary>The names of the values that <see cref="Report"/> gives.</summary>
    public abstract string[] Reported { get; }

    public abstract double[] Start { get; }

    /// <summary>The error that is of no account in a state that starts at zero.</summary>
    public abstract double Negligible { get; }

    /// <summary>The longest time that may pass between two evaluations of the rates.</summary>
    public virtual double LongestGap => double.PositiveInfinity;

    /// <returns>The mean fitness; 0 if there is none.</returns>
    public abstract double Rates(double time, ReadOnlySpan<double> x, Span<double> rates);

    public abstract double[] Report(double time, ReadOnlySpan<double> x);
}
