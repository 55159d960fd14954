using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Kernels;

/// <summary>One way to compute a strategy's results: what its kernel reads and writes, by name. All threads share it.</summary>
/// <param name="inputs">The parameters and starts that the results depend on, and perhaps <see cref="Question.Time"/>.</param>
/// <param name="outputs">What the kernel can give, φ first, in the order in which the arrays are listed.</param>
internal abstract class Route(string[] inputs, OutputSpec[] outputs) : ILaneFactory<Kernel>
{
    /// <summary>The tie of fitnesses that are right to rounding error.</summary>
    public const double ExactTie = 1e-12;

    public string[] Inputs => inputs;

    public OutputSpec[] Outputs => outputs;

    /// <summary>The gap below which two fitnesses cannot be told apart: a few times the worst error that the kernel leaves.</summary>
    public double Tie { get; init; } = ExactTie;

    /// <summary>Whether a point takes microseconds rather than nanoseconds, so that work must be handed out in smaller pieces.</summary>
    public bool IsSlow { get; init; }

    /// <summary>Formulas of the strategy's parameters that hold at every feasible point, beside each one's own range.</summary>
    public Condition[] Conditions { get; init; } = [];

    public abstract Kernel Create<T>()
        where T : unmanaged, ILanes<T>;
}

/// <param name="Holds">Not zero where the condition is met.</param>
/// <param name="Description">The condition in words, such as "r12 + r13 must not exceed 1".</param>
internal sealed record Condition(Expr Holds, string Description);
