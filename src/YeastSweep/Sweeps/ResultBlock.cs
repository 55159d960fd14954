using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Room for a job's outputs, and the total of the fitnesses in it.</summary>
internal sealed unsafe class ResultBlock
{
    private readonly Job job;

    public ResultBlock(Job job, int cells)
    {
        this.job = job;
        Buffers = Array.ConvertAll(job.Route.Outputs, output => Array.IndexOf(job.Computed, output) < 0 ? null : new LaneBuffer(cells));
        Scores = Buffers[Array.IndexOf(job.Route.Outputs, job.Score)]!.Pointer;
    }

    public double Sum { get; set; }

    /// <summary>How many of the fitnesses are not NaN.</summary>
    public long Solved { get; set; }

    /// <summary>The values that name the winner.</summary>
    public double* Scores { get; }

    /// <summary>One for each output of the job's route; null for those that are not computed.</summary>
    public LaneBuffer?[] Buffers { get; }

    public ReadOnlySpan<double> this[OutputSpec output] => Buffers[Array.IndexOf(job.Route.Outputs, output)]!.Span;

    public void Reset() => (Sum, Solved) = (0, 0);
}
