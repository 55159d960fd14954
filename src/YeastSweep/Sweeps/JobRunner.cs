using System.Diagnostics;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Feeds a job's kernel from columns of terms, and blanks its results where a point is infeasible. It serves one thread.</summary>
internal abstract unsafe class JobRunner
{
    private readonly Job job;
    private readonly Kernel kernel;
    private readonly int[] inputTerms;
    private readonly AxisSet[] inputAxes;
    private readonly InputBatch inputs;
    private readonly OutputBatch outputs;
    private ResultBlock? target;
    private int targetOffset;

    private JobRunner(Job job, Kernel kernel)
    {
        (this.job, this.kernel, inputTerms) = (job, kernel, job.Inputs);
        (inputs, outputs, inputAxes) = (new(job.Inputs.Length), new(job.Route.Outputs.Length), new AxisSet[job.Inputs.Length]);
        for (int i = 0; i < inputAxes.Length; i++)
        {
            inputAxes[i] = job.Scope.Formulas[job.Inputs[i]].Axes;
        }
    }

    public static JobRunner Create(Job job, SimdWidth width, CancellationToken cancellation = default)
    {
        JobRunner runner = width.Create(new Factory(job));
        runner.inputs.Cancellation = cancellation;
        return runner;
    }

    /// <summary>Solves a batch of points.</summary>
    /// <param name="terms">Their columns.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="changed">The axes on which they may differ from the last batch; all of them for a new walk or size.</param>
    /// <param name="allFeasible">True if they are known to be feasible, so that the job's condition need not be among the terms.</param>
    /// <param name="results">Where the results go.</param>
    /// <param name="offset">The cell of the first point.</param>
    /// <returns>Whether every point has a fitness.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool Solve(TermColumns terms, int count, AxisSet changed, bool allFeasible, ResultBlock results, int offset)
    {
        Debug.Assert(count is > 0 and <= InputBatch.Capacity && offset >= 0 && offset + count <= results.Buffers[0]!.Length);
        uint repeated = 0;
        for (int i = 0; i < inputTerms.Length; i++)
        {
            if (changed == AxisSet.All || (changed & inputAxes[i]) != 0)
            {
                inputs.Columns[i] = terms.Columns[inputTerms[i]];
            }
            else
            {
                repeated |= i < 32 ? 1u << i : 0;
            }
        }

        if (results != target || offset != targetOffset)
        {
            Aim(results, offset);
        }

        Column? feasible = allFeasible ? null : terms.Exceptions(job.Feasible, count);
        (inputs.Count, inputs.Repeated, inputs.Feasible) = (count, repeated, feasible);
        (double sum, int solved) = kernel.Solve(inputs, outputs);
        if (feasible is { } mask)
        {
            (sum, solved) = Blank(mask, count);
        }

        results.Sum += sum;
        results.Solved += solved;
        return solved == count;
    }

    /// <returns>The sum and the number of the fitnesses that are left.</returns>
    private protected abstract (double Sum, int Count) Blank(Column feasible, int count);

    [MethodImpl(AggressiveOptimization)]
    private void Aim(ResultBlock results, int offset)
    {
        (target, targetOffset) = (results, offset);
        for (int o = 0; o < outputs.Count; o++)
        {
            outputs[o] = results.Buffers[o] is { } buffer ? buffer.Pointer + offset : null;
        }
    }

    private sealed class Factory(Job job) : ILaneFactory<JobRunner>
    {
        public JobRunner Create<T>()
            where T : unmanaged, ILanes<T> => new Vectorised<T>(job);
    }

    private sealed class Vectorised<T>(Job own) : JobRunner(own, own.Create<T>())
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(AggressiveOptimization)]
        private protected override (double Sum, int Count) Blank(Column feasible, int count)
        {
            for (int o = 0; o < outputs.Count; o++)
            {
                double* values = outputs[o];
                T blank = job.Route.Outputs[o].Infeasible;
                for (nint i = 0; values != null && i < count; i += T.Count)
                {
                    T.Store(T.Select(T.Equal(feasible.Load<T>(i), 0), blank, T.Load(values + i)), values + i);
                }
            }

            return LaneSum.OfNumbers<T>(outputs[0], count);
        }
    }
}
