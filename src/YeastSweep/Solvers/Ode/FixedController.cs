using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Takes equal steps, and stops a lane at the first that is unstable or too inaccurate. The estimate is one order below
/// the method, so that of a single step is about the error that all the steps add up to.
/// </summary>
internal sealed unsafe class FixedController<T>(LaneBlock<T> block, double step, double tolerance)
    : StepController<T>(block, SolverOptions.MostFixedSteps + 1)
    where T : unmanaged, ILanes<T>
{
    // On the way to a steady state the path matters only for the settling time: the settling rule checks the answer.
    private const double PathTolerance = 1e-3;

    private readonly Rows<T> allowed = block.Take(1), lastError = block.Take(1);

    [MethodImpl(AggressiveOptimization)]
    public override uint Advance()
    {
        uint stopped = 0;
        for (int v = 0; v < Rows.Vectors; v++)
        {
            T error = default;
            for (int i = 0; i < Block.Size; i++)
            {
                error += T.Abs(Block.Error.At(v)[i]);
            }

            lastError.First[v] = error;
            T accepted = Block.Stable.First[v] & (error <= allowed.First[v]);
            stopped |= T.Bits(Commit(v, accepted, step) | ~accepted) << (v * T.Count);
        }

        return stopped;
    }

    protected override double FirstStep(int lane, in Problem problem)
    {
        allowed.Lane(0, lane) = problem.IsSteady ? PathTolerance : tolerance;
        return step;
    }

    // A step far beyond the system's fastest time can blow up before the Jacobian shows any stiffness.
    protected override SolveStatus Failure(int lane) =>
        IsOutOfSteps(lane) ? SolveStatus.StepLimit
        : double.IsNaN(Block.Slope.Lane(0, lane)) ? SolveStatus.NotFinite
        : double.IsNegative(Block.Stable.Lane(0, lane)) && lastError.Lane(0, lane) < 1 ? SolveStatus.StepTooLarge
        : SolveStatus.Stiff;
}
