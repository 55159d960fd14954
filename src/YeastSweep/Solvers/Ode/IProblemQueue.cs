namespace YeastSweep.Solvers.Ode;

/// <summary>One integration from time zero.</summary>
/// <param name="EndTime">Infinite for the steady state.</param>
/// <param name="Scale">The order of the fastest time and of the smallest variable that drives the others; at most 1.</param>
/// <param name="Extinct">How far a dying variable is followed on the way to a steady state, if that is below the absolute tolerance.</param>
internal readonly record struct Problem(double EndTime, double Scale, double Extinct = 0)
{
    public bool IsSteady => double.IsPositiveInfinity(EndTime);
}

/// <summary>Hands problems to an <see cref="Integrator{T}"/> as its lanes fall free, and takes their results.</summary>
internal interface IProblemQueue
{
    /// <summary>Sets the system's constants in a lane and fills in the start, which comes zeroed. False once none is left.</summary>
    bool TryStart(int lane, Span<double> state, out Problem problem);

    /// <summary>The state means nothing unless the status is solved. The settling time is NaN but for a steady state.</summary>
    void Finish(int lane, SolveStatus status, ReadOnlySpan<double> state, double settleTime);
}
