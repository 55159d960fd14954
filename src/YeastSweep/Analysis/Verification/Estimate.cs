namespace YeastSweep.Analysis.Verification;

/// <summary>A value by the second route, and how far a stored one may lie from it.</summary>
internal readonly record struct Estimate(double Value, double Slack)
{
    // An aux value may be NaN or infinite where the states are sound.
    public bool Admits(double stored) => Math.Abs(stored - Value) <= Slack || !(double.IsFinite(stored) || double.IsFinite(Value));
}
