using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>Keeps the root mean square of error/(atol + rtol·x) below 1, for an estimate of order 4.</summary>
/// <param name="block">The lanes.</param>
/// <param name="tolerance">The relative tolerance.</param>
/// <param name="mostSteps">The attempts allowed to one problem.</param>
/// <param name="explicitStepper">The stepper, if stiffness can hold it back.</param>
internal sealed unsafe class AdaptiveController<T>(LaneBlock<T> block, double tolerance, int mostSteps, ExplicitStepper<T>? explicitStepper = null)
    : StepController<T>(block, mostSteps)
    where T : unmanaged, ILanes<T>
{
    private const double Safety = 0.9, MostShrinking = 0.2, MostGrowth = 8, Overflow = 1e300;

    // The bit pattern of 1, plus the shifted copies of it that RoughInverseTenthRoot takes away.
    private const long One = 0x3FF0000000000000, RootBias = One + (One >> 3) - (One >> 5) + (One >> 7);

    private readonly Rows<T> lastError = block.Take(1), lastIdeal = block.Take(1);
    private readonly double firstStep = 0.05 * RoughInverseTenthRoot<Scalar>(1e-12 / (tolerance * tolerance)).Value;

    // An explicit lane gives up early once it would need ten times its steps, even to cover ten units of time.
    private readonly double hopeless = 0.1 / mostSteps;

    [MethodImpl(AggressiveOptimization)]
    public override uint Advance()
    {
        LaneBlock<T> lanes = Block;
        T relative = tolerance, perVariable = 1.0 / lanes.Size;
        uint stopped = 0;
        for (int v = 0; v < Rows.Vectors; v++)
        {
            T* x = lanes.State.First + v, candidate = lanes.Candidate.First + v, estimate = lanes.Error.First + v;
            T absolute = lanes.AbsoluteTolerance.First[v], squares = default;
            for (nint i = 0; i < lanes.Size * Rows.Vectors; i += Rows.Vectors)
            {
                T ratio = estimate[i] / T.Fma(relative, T.Max(x[i], candidate[i]), absolute);
                squares = T.Fma(ratio, ratio, squares);
            }

            T error = T.Min(squares * perVariable, Overflow);
            error = T.Select(lanes.Stable.First[v], error, T.Max(error, 1e4));

            T next = NextStep(v, error);
            T stop = Commit(v, error <= 1, next) | (next < T.Fma(2e-16, lanes.Time.First[v], 1e-120));
            if (explicitStepper is not null)
            {
                stop |= explicitStepper.LongestStep.First[v] < hopeless * T.Min(lanes.End.First[v] - lanes.Time.First[v], 10);
            }

            stopped |= T.Bits(stop) << (v * T.Count);
        }

        return stopped;
    }

    [MethodImpl(AggressiveOptimization)]
    protected override double FirstStep(int lane, in Problem problem)
    {
        lastError.Lane(0, lane) = 0;
        lastIdeal.Lane(0, lane) = firstStep * problem.Scale;
        return firstStep * problem.Scale;
    }

    protected override SolveStatus Failure(int lane) =>
        explicitStepper?.LongestStep.Lane(0, lane) is { } longest && longest <= Math.Max(2 * Block.Step.Lane(0, lane), 10 * hopeless) ? SolveStatus.Stiff
        : IsOutOfSteps(lane) ? SolveStatus.StepLimit
        : lastError.Lane(0, lane) >= Overflow ? SolveStatus.NotFinite
        : SolveStatus.StepTooSmall;

    /// <summary>
    /// The ideal step is the one that would just have met the tolerance. While steps succeed its trend is carried forward
    /// (Gustafsson's prediction), and a step that follows a refusal does not grow.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private T NextStep(nint v, T error)
    {
        T step = Block.Step.First[v], ideal = step * RoughInverseTenthRoot(error), before = lastError.First[v];
        T trend = T.Select(T.Max(error, before) <= 1, Lanes.Clamp(ideal / lastIdeal.First[v], 0.8, 1.25), 1);
        lastIdeal.First[v] = ideal;
        lastError.First[v] = error;
        return Lanes.Clamp(Safety * ideal * trend, MostShrinking * step, T.Select(before <= 1, MostGrowth * step, step));
    }

    /// <summary>x^(−13/128) within 6%, from the bit pattern, which is nearly a logarithm. It is the same on every processor.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TLanes RoughInverseTenthRoot<TLanes>(TLanes x)
        where TLanes : unmanaged, ILanes<TLanes> => TLanes.SubtractBits(
            TLanes.AddBits(BitConverter.Int64BitsToDouble(RootBias), TLanes.ShiftBits(x, 5)),
            TLanes.AddBits(TLanes.ShiftBits(x, 3), TLanes.ShiftBits(x, 7)));
}
