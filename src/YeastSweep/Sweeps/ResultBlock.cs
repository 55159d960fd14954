using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Room for a job's outputs, and the total of the fitnesses in it.</summary>
internal sealed unsafe class ResultBlock
{
    private readonly LaneBuffer?[] buffers = new LaneBuffer?[Outputs.Count];
    private readonly ResultBatch batch;

    public ResultBlock(Job job, int cells, bool sumSuffices = false)
    {
        batch = new ResultBatch { SumSuffices = sumSuffices };
        foreach (Output output in job.Computed)
        {
            batch[output] = (buffers[(int)output] = new LaneBuffer(cells)).Pointer;
        }
    }

    public double Sum { get; private set; }

    /// <summary>How many of the fitnesses are not NaN.</summary>
    public long Solved { get; private set; }

    public double* Phi => batch[Output.Phi];

    public ReadOnlySpan<double> this[Output output] => buffers[(int)output]!.Span;

    public void Reset() => (Sum, Solved) = (0, 0);

    /// <summary>Solves the points into the cells from <paramref name="offset"/> on.</summary>
    /// <returns>Whether every point has a fitness.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool Solve(Kernel kernel, in PointBatch points, int offset)
    {
        (double sum, int solved) = offset == 0 ? kernel.Solve(points, batch) : kernel.Solve(points, batch.From(offset));
        Sum += sum;
        Solved += solved;
        return solved == points.Count;
    }
}
