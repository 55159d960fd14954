using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Sweeps;

/// <summary>
/// Solves points that form no grid, a batch at a time, with the kernels and the bits of a sweep. Each call replaces the
/// results of the last, and an evaluator serves one thread.
/// </summary>
public sealed unsafe class Evaluator
{
    private readonly Contest contest;
    private readonly Job[] jobs;
    private readonly Kernel[] kernels;
    private readonly Referee referee;
    private readonly LaneBuffer[] inputs = new LaneBuffer[Parameters.Count + 1];
    private readonly ResultBlock[] results;
    private readonly Column[] fitnesses;
    private byte[] winners = [];
    private bool allFeasible;
    private int count, capacity = -1;

    /// <summary>Prepares the kernels of a contest.</summary>
    /// <param name="contest">What to compute at each point; null for the defaults.</param>
    /// <param name="simd">The vector width.</param>
    /// <exception cref="BadInputException">The contest is not valid.</exception>
    public Evaluator(Contest? contest = null, SimdWidth simd = SimdWidth.Auto)
    {
        this.contest = contest ??= new();
        contest.Validate();
        jobs = Job.For(contest);
        kernels = Array.ConvertAll(jobs, job => simd.Create(job));
        referee = Referee.Create(contest, simd);
        results = new ResultBlock[jobs.Length];
        fitnesses = new Column[contest.Strategies.Count];
        Arrays = ArraySpec.For(jobs, contest.Fields);
        Reserve(0);
    }

    /// <summary>Each point's <see cref="WinnerCode"/>.</summary>
    public ReadOnlySpan<byte> Winners => winners.AsSpan(0, count);

    /// <summary>The columns that the contest keeps, named and ordered as the arrays of a run.</summary>
    internal ArraySpec[] Arrays { get; }

    /// <summary>A column by the name of its array in a run, such as <c>x_vv_random</c>. The contest's fields must include it.</summary>
    /// <exception cref="BadInputException">The contest gives no such column.</exception>
    public ReadOnlySpan<double> this[string name] =>
        Values(Text.Choose("column", name, Array.FindAll(Arrays, array => array.Job is not null), array => array.Name));

    /// <summary>Each point's mean fitness under one of the contest's strategies; NaN where it is infeasible or did not solve.</summary>
    public ReadOnlySpan<double> Phi(Strategy strategy) => Values(strategy, Output.Phi);

    /// <summary>Solves a batch of points.</summary>
    /// <exception cref="BadInputException">A parameter is out of range.</exception>
    public void Evaluate(params ReadOnlySpan<Point> points) => Evaluate(points, []);

    /// <param name="points">The points.</param>
    /// <param name="endTimes">Empty for the contest's own end time; otherwise one for each point, infinite for the steady state.</param>
    internal void Evaluate(ReadOnlySpan<Point> points, ReadOnlySpan<double> endTimes)
    {
        count = 0;
        Reserve(points.Length);
        Transpose(points, endTimes);
        count = points.Length;
        SolveAgain();
    }

    /// <summary>Solves the last batch without reading it in anew, so that the kernels can be timed alone.</summary>
    internal void SolveAgain()
    {
        var all = new PointBatch { EndTime = Column.Varying(inputs[^1].Pointer), AllFeasible = allFeasible };
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            all.Set((Parameter)axis, Column.Varying(inputs[axis].Pointer));
        }

        for (int start = 0; start < count; start += PointBatch.Capacity)
        {
            PointBatch batch = all.Slice(start, Math.Min(PointBatch.Capacity, count - start));
            bool allSolved = true;
            for (int j = 0; j < jobs.Length; j++)
            {
                allSolved &= results[j].Solve(kernels[j], batch, start) || !jobs[j].Competes;
            }

            for (int s = 0; s < fitnesses.Length; s++)
            {
                fitnesses[s] = Column.Varying(results[s].Phi + start);
            }

            fixed (byte* codes = &winners[start])
            {
                if (referee.Judge(fitnesses, batch, allSolved, codes) is { } everywhere)
                {
                    Referee.Fill(codes, everywhere, batch.Count);
                }
            }
        }
    }

    /// <summary>Any of <see cref="Arrays"/> but the winner. A status comes as the number of its <see cref="SolveStatus"/>.</summary>
    internal ReadOnlySpan<double> Values(ArraySpec array) => results[Array.IndexOf(jobs, array.Job)][array.Output!.Value][..count];

    internal ReadOnlySpan<double> Values(Strategy strategy, Output output)
    {
        for (int j = 0; j < jobs.Length; j++)
        {
            if (jobs[j].Strategy == strategy && Array.IndexOf(jobs[j].Computed, output) >= 0)
            {
                return results[j][output][..count];
            }
        }

        throw new BadInputException($"The contest does not compute {output.ArrayName(strategy)}. Add its strategy and field to the contest.");
    }

    private void Reserve(int points)
    {
        if (points <= capacity)
        {
            return;
        }

        capacity = points;
        winners = new byte[points + Lanes.Slack];
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = new LaneBuffer(points);
        }

        for (int j = 0; j < jobs.Length; j++)
        {
            results[j] = new ResultBlock(jobs[j], points);
        }
    }

    private void Transpose(ReadOnlySpan<Point> points, ReadOnlySpan<double> endTimes)
    {
        double endTime = contest.Solver.EndTime ?? double.PositiveInfinity;
        allFeasible = true;
        for (int i = 0; i < points.Length; i++)
        {
            points[i].Validate();
            allFeasible &= points[i].IsFeasible;
            for (int axis = 0; axis < Parameters.Count; axis++)
            {
                // Adding zero turns −0 into 0.
                inputs[axis].Pointer[i] = points[i][(Parameter)axis] + 0.0;
            }

            inputs[^1].Pointer[i] = endTimes.IsEmpty ? endTime : endTimes[i];
        }

        foreach (LaneBuffer input in points.IsEmpty ? [] : inputs)
        {
            input.PadAfter(points.Length);
        }
    }
}
