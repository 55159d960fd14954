namespace YeastSweep.Solvers;

/// <summary>How the solve of one point ended. The numbers are those stored in the status arrays.</summary>
public enum SolveStatus : byte
{
    /// <summary>The result is within the tolerances.</summary>
    Solved = 0,

    /// <summary>The population had not provably settled when time ran out.</summary>
    NotConverged = 1,

    /// <summary>The integrator used up its steps.</summary>
    StepLimit = 2,

    /// <summary>The step fell below the resolution of time.</summary>
    StepTooSmall = 3,

    /// <summary>The state overflowed or became NaN.</summary>
    NotFinite = 4,

    /// <summary>The parameters describe no population, so nothing was solved.</summary>
    Infeasible = 5,

    /// <summary>The point is too stiff for an explicit integrator: stability, not accuracy, held its steps back.</summary>
    Stiff = 6,

    /// <summary>The fixed step was too long to meet the tolerances.</summary>
    StepTooLarge = 7,

    /// <summary>The state that was reached is steady, but the least disturbance would grow.</summary>
    Repelling = 8,

    /// <summary>The states keep moving within bounds, in a cycle or in chaos.</summary>
    Oscillating = 9,

    /// <summary>A state grows without bound.</summary>
    Diverged = 10,
}

internal static class SolveStatusNames
{
    public static string Name(this SolveStatus status) => status switch
    {
        SolveStatus.Solved => "solved",
        SolveStatus.NotConverged => "not_converged",
        SolveStatus.StepLimit => "step_limit",
        SolveStatus.StepTooSmall => "step_too_small",
        SolveStatus.NotFinite => "not_finite",
        SolveStatus.Infeasible => "infeasible",
        SolveStatus.Stiff => "stiff",
        SolveStatus.StepTooLarge => "step_too_large",
        SolveStatus.Repelling => "repelling",
        SolveStatus.Oscillating => "oscillating",
        SolveStatus.Diverged => "diverged",
        _ => "unknown",
    };
}
