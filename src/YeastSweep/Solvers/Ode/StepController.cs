using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>Accepts or refuses each lane's attempted step, chooses its next, and says when it must stop.</summary>
internal abstract unsafe class StepController<T>(LaneBlock<T> block, int mostSteps)
    where T : unmanaged, ILanes<T>
{
    private readonly Rows<T> stepsLeft = block.Take(1);

    protected LaneBlock<T> Block { get; } = block;

    [MethodImpl(AggressiveOptimization)]
    public void Start(int lane, in Problem problem)
    {
        stepsLeft.Lane(0, lane) = mostSteps;
        Block.Step.Lane(0, lane) = Math.Min(FirstStep(lane, problem), Block.End.Lane(0, lane));
    }

    /// <returns>A bit for each lane that has stopped.</returns>
    public abstract uint Advance();

    /// <summary>Why a lane stopped. Solved means that it reached its end.</summary>
    [MethodImpl(AggressiveOptimization)]
    public SolveStatus Verdict(int lane) => Block.Time.Lane(0, lane) >= Block.End.Lane(0, lane) ? SolveStatus.Solved : Failure(lane);

    protected abstract double FirstStep(int lane, in Problem problem);

    protected abstract SolveStatus Failure(int lane);

    protected bool IsOutOfSteps(int lane) => stepsLeft.Lane(0, lane) <= 0;

    /// <summary>Moves the accepted lanes of one vector to their candidates.</summary>
    /// <returns>A mask of the lanes that have reached their end or used up their steps.</returns>
    [MethodImpl(AggressiveInlining)]
    protected T Commit(nint v, T accepted, T nextStep)
    {
        LaneBlock<T> lanes = Block;
        T* x = lanes.State.First + v, candidate = lanes.Candidate.First + v;
        for (T* last = x + (lanes.Size * Rows.Vectors); x < last; x += Rows.Vectors, candidate += Rows.Vectors)
        {
            // Reflecting an overshoot never adds error, and unlike clipping to zero it leaves a seed that can regrow.
            *x = T.Select(accepted, T.Abs(*candidate), *x);
        }

        T time = lanes.Time.First[v], step = lanes.Step.First[v], end = lanes.End.First[v], left = stepsLeft.First[v] - 1;
        time = T.Select(accepted, T.Select(step >= end - time, end, time + step), time);
        lanes.Time.First[v] = time;
        lanes.Step.First[v] = T.Min(nextStep, end - time);
        stepsLeft.First[v] = left;
        return T.Min(end - time, left) <= 0;
    }
}
