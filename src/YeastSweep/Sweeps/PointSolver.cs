using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>
/// Solves a list of points that have a value for each axis of a grid, with the kernels and the bits of a sweep. Call
/// <see cref="Resize"/>, fill in each <see cref="Input"/>, and <see cref="Solve"/>. It serves one thread.
/// </summary>
/// <remarks>
/// The routes and the conditions were chosen for the grid, so each value must lie between the extremes of its axis. Give
/// <see cref="Axis.Open"/> for one that varies freely.
/// </remarks>
internal sealed unsafe class PointSolver
{
    private readonly JobRunner[] runners;
    private readonly TermColumns terms;
    private readonly Referee referee;
    private readonly Column[] scores;
    private readonly ParameterSpec[][] ranges;
    private readonly int[] needed;
    private readonly byte[] codes = new byte[(InputBatch.Capacity + Lanes.Slack) * sizeof(uint)];
    private Buffers buffers;
    private int filled, solved;

    public PointSolver(Grid grid, Contest contest, SimdWidth simd = SimdWidth.Auto, CancellationToken cancellation = default)
        : this(new Binding(grid, contest), simd, cancellation)
    {
    }

    /// <summary>Solvers on several threads can share a binding, and with it the compiled models.</summary>
    public PointSolver(Binding binding, SimdWidth simd = SimdWidth.Auto, CancellationToken cancellation = default)
    {
        Binding = binding;
        runners = Array.ConvertAll(binding.Jobs, job => JobRunner.Create(job, simd, cancellation));
        (terms, referee, scores) = (new(binding.Formulas, simd), Referee.Create(Contest, simd), new Column[Contest.Strategies.Count]);
        needed = binding.Formulas.Needed(binding.TermsOf(binding.Jobs, withConditions: true));
        ranges = Array.ConvertAll(Grid.Named, axis => binding.RangesOf(axis.Name));
        buffers = new(binding, 0);
    }

    public Binding Binding { get; }

    /// <summary>The grid with all its dimensions, which number the inputs.</summary>
    public Grid Grid => Binding.Grid;

    /// <summary>The contest with its tie filled in.</summary>
    public Contest Contest => Binding.Contest;

    /// <summary>The number of points.</summary>
    public int Count => filled;

    /// <summary>Each point's <see cref="WinnerCode"/>.</summary>
    public ReadOnlySpan<uint> Winners => buffers.Winners.AsSpan(0, solved);

    /// <summary>Makes room for so many points, with each axis at its first value, and drops the last results.</summary>
    public void Resize(int count)
    {
        (filled, solved) = (0, 0);
        buffers = count > buffers.Capacity ? new(Binding, count) : buffers;
        filled = count;
        for (int axis = 0; axis < Grid.Rank; axis++)
        {
            Input(axis).Fill(Grid[axis].First);
        }
    }

    /// <summary>The points' values on one axis.</summary>
    public Span<double> Input(int axis) => buffers.Inputs[axis].Span[..filled];

    /// <summary>Makes room for so many points, all with the same value on each axis.</summary>
    public void Fill(int count, double[] values)
    {
        Resize(count);
        for (int axis = 0; axis < Grid.Rank; axis++)
        {
            Input(axis).Fill(values[axis]);
        }
    }

    /// <summary>Takes cells of the grid itself as the points.</summary>
    public void Fill(ReadOnlySpan<GridIndex> cells)
    {
        Resize(cells.Length);
        for (int axis = 0; axis < Grid.Rank; axis++)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                Input(axis)[i] = Grid[axis].Values[cells[i][axis]];
            }
        }
    }

    /// <summary>Solves cells of the grid itself.</summary>
    public void SolveCells(params ReadOnlySpan<GridIndex> cells)
    {
        Fill(cells);
        Solve();
    }

    /// <exception cref="BadInputException">A value is out of range.</exception>
    public void Solve()
    {
        Prepare();
        SolveAgain();
    }

    /// <summary>Solves the last points without checking them anew, so that the kernels can be timed alone.</summary>
    public void SolveAgain()
    {
        for (int start = 0; start < filled; start += InputBatch.Capacity)
        {
            int count = MoveTo(start);
            bool allSolved = true;
            for (int j = 0; j < runners.Length; j++)
            {
                allSolved &= runners[j].Solve(terms, count, AxisSet.All,
                    allFeasible: false, buffers.Results[j], start) || j >= scores.Length;
            }

            for (int s = 0; s < scores.Length; s++)
            {
                scores[s] = Column.Varying(buffers.Results[s].Scores + start);
            }

            Judge(buffers.Winners.AsSpan(start, count), allSolved);
        }

        solved = filled;
    }

    /// <summary>Instead of solving the points, gives the value of some terms of the binding's formulas at each.</summary>
    /// <exception cref="BadInputException">A value is out of range.</exception>
    public double[][] TermValues(params int[] wanted)
    {
        Prepare();
        double[][] values = Array.ConvertAll(wanted, _ => new double[filled]);
        int[] steps = Binding.Formulas.Needed(wanted);
        for (int start = 0; start < filled; start += InputBatch.Capacity)
        {
            for (int i = 0, count = MoveTo(start, steps); i < count; i++)
            {
                for (int w = 0; w < wanted.Length; w++)
                {
                    values[w][start + i] = terms.Columns[wanted[w]][i];
                }
            }
        }

        return values;
    }

    /// <summary>Any array but the winner. A code comes as a whole number.</summary>
    public ReadOnlySpan<double> Values(ArraySpec array) => Values(array.Job!.Strategy, array.Output!);

    public ReadOnlySpan<double> Values(Strategy strategy, OutputSpec output)
    {
        for (int j = 0; j < Binding.Jobs.Length; j++)
        {
            if (Binding.Jobs[j].Strategy == strategy && Array.IndexOf(Binding.Jobs[j].Computed, output) >= 0)
            {
                return buffers.Results[j][output][..solved];
            }
        }

        throw new BadInputException(
            $"The contest does not compute {output.ArrayName(strategy.Name)}. Add its strategy and field to the contest.");
    }

    [MethodImpl(AggressiveOptimization)]
    private void Prepare()
    {
        for (int axis = 0; axis < Grid.Rank && filled > 0; axis++)
        {
            foreach (ref double value in Input(axis))
            {
                // Adding zero turns −0 into 0.
                value += 0.0;
                foreach (ParameterSpec range in ranges[axis])
                {
                    range.Check(value);
                }
            }

            buffers.Inputs[axis].PadAfter(filled);
        }

        if (buffers.Fidelities is { } fidelities && filled > 0)
        {
            Span<double> mu = Input(Grid.IndexOf(Parameters.Mu));
            for (int i = 0; i < filled; i++)
            {
                fidelities.Span[i] = Parameters.Fidelity(mu[i]);
            }

            fidelities.PadAfter(filled);
        }
    }

    /// <returns>The number of points in the batch.</returns>
    private int MoveTo(int start, int[]? steps = null)
    {
        int count = Math.Min(InputBatch.Capacity, filled - start);
        foreach (int term in steps ?? needed)
        {
            if (Binding.Formulas[term] is { Axis: >= 0 } own)
            {
                terms.Columns[term] = Column.Varying((own.IsFidelity ? buffers.Fidelities! : buffers.Inputs[own.Axis]).Pointer + start);
            }
            else
            {
                terms.Compute(term, count);
            }
        }

        return count;
    }

    private void Judge(Span<uint> winners, bool allSolved)
    {
        fixed (byte* first = codes)
        {
            Column? feasible = terms.Exceptions(Binding.Feasible, winners.Length);
            if (referee.Judge(scores, winners.Length, feasible, allSolved, first) is { } everywhere)
            {
                winners.Fill(everywhere);
                return;
            }

            for (int i = 0; i < winners.Length; i++)
            {
                winners[i] = referee.CodeBytes == sizeof(uint) ? ((uint*)first)[i] : first[i];
            }
        }
    }

    /// <summary>All that grows with the number of points, so that it is replaced whole or not at all.</summary>
    private sealed class Buffers(Binding binding, int capacity)
    {
        public int Capacity { get; } = capacity;

        public LaneBuffer[] Inputs { get; } = Array.ConvertAll(binding.Grid.Named, _ => new LaneBuffer(capacity));

        public LaneBuffer? Fidelities { get; } = binding.MuGivesP && binding.Grid.IndexOf(Parameters.Mu) >= 0 ? new(capacity) : null;

        public ResultBlock[] Results { get; } = Array.ConvertAll(binding.Jobs, job => new ResultBlock(job, capacity));

        public uint[] Winners { get; } = new uint[capacity];
    }
}
