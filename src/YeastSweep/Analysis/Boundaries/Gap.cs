namespace YeastSweep.Analysis.Boundaries;

/// <summary>The first strategy's fitness less the second's at one place on a line, and the error in that.</summary>
internal readonly record struct Gap(double At, double Value, double Noise, bool IsFeasible)
{
    /// <summary>Why there is no gap here; null if there is one.</summary>
    public BoundaryKind? Fault => !IsFeasible ? BoundaryKind.Infeasible : double.IsNaN(Value) ? BoundaryKind.Failed : null;

    public double Size => Math.Abs(Value);

    public bool IsTie => Size <= Noise;

    /// <summary>
    /// 1 or −1 where a strategy clearly leads, otherwise 0. A gap that is neither a tie nor a lead decides nothing, so
    /// rounding cannot make the two alternate.
    /// </summary>
    public int Lead => Size > 4 * Noise ? Math.Sign(Value) : 0;
}
