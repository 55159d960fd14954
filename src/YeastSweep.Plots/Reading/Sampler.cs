using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>Streams a quantity over a lattice, tile by tile, from only the chunks that the lattice touches.</summary>
/// <param name="Plan">What the cells are.</param>
/// <param name="Run">Where they are stored; null if they are only ever solved.</param>
internal sealed record Sampler(SweepPlan Plan, RunFolder? Run = null)
{
    // Each thread holds a chunk of each array, so memory bounds their number.
    private const int MostThreads = 6;

    public Sampler(RunFolder run)
        : this(run.Plan, run)
    {
    }

    public delegate void Receiver(ReadOnlySpan<int> targets, ReadOnlySpan<uint> codes, ReadOnlySpan<double> values);

    /// <summary>Whether to solve the cells instead of reading them.</summary>
    public bool Solves { get; init; } = Run is null;

    /// <summary>The term of the run's formulas that is zero at the points to mark as infeasible; null to mark none.</summary>
    public int? Feasible { get; init; } = Plan.Binding.Feasible;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>How many points of the run failed; null if it is unfinished, or its summary cannot be read.</summary>
    public long? CountFailed()
    {
        try
        {
            return Run is null ? null : JsonElement.Parse(Disk.ReadSmall(Run.Layout.Summary, Limits.SpecificationBytes) ?? [])
                .GetProperty("wins").GetProperty("failed").GetInt64();
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public Field Sample(Quantity quantity, Lattice lattice)
    {
        var field = new Field(lattice.Shape, quantity.HasValues);
        GridIndex strides = field.Shape.Strides();
        Stream(quantity, lattice, AxisSet.None, (axis, i) => i * strides[axis], (targets, codes, values) =>
        {
            Scatter(codes, targets, field.Codes);
            Scatter(quantity.HasValues ? values : [], targets, field.Values);
        });
        return field;
    }

    /// <summary>Marks the cell nearest to each point that failed or is not computed, so that thinning hides none.</summary>
    /// <param name="quantity">What the fields were made from.</param>
    /// <param name="whole">Every point that the fields stand for.</param>
    /// <param name="thinned">The points that were sampled.</param>
    /// <param name="fields">The samples, perhaps with some axes merged into one cell.</param>
    public void MarkUnsolved(Quantity quantity, Lattice whole, Lattice thinned, params Field[] fields)
    {
        (GridIndex shape, GridIndex strides) = (fields[0].Shape, fields[0].Shape.Strides());
        int Target(int axis, int i) => shape[axis] == 1 ? 0 : thinned[axis].Nearest(whole[axis][i]) * strides[axis];
        (this with { Solves = Run is null }).Stream(quantity, whole, AxisSet.None, Target, (targets, codes, _) =>
        {
            // Neighbours mostly agree, so a whole run of solved cells is passed at once.
            for (int i = 0; i < codes.Length;)
            {
                if (!quantity.IsUnsolved(codes[i]))
                {
                    i = codes[i..].IndexOfAnyExcept(codes[i]) is > 0 and int run ? i + run : codes.Length;
                    continue;
                }

                lock (fields)
                {
                    foreach (Field field in fields)
                    {
                        field.Mark(targets[i], codes[i]);
                    }
                }

                i++;
            }
        });
    }

    /// <summary>
    /// Hands over every piece, with each cell's target: the sum over the axes of <paramref name="term"/>(axis, which pick). Cells that
    /// differ only on the <paramref name="merged"/> axes go to one thread.
    /// </summary>
    public void Stream(Quantity quantity, Lattice lattice, AxisSet merged, Func<int, int, int> term, Receiver receive)
    {
        List<int>[] cuts =
            [.. Enumerable.Range(0, lattice.Rank).Select(axis => Cuts(lattice[axis], Solves ? int.MaxValue : Plan.Tiling.TileShape[axis]))];
        var blocks = GridIndex.Of([.. cuts.Select(axis => axis.Count - 1)]);
        GridIndex apart = blocks.Keep(~merged, 1), together = blocks.Keep(merged, 1);
        long next = -1;
        ExceptionDispatchInfo? failure = null;
        Parallel.For(0, Math.Min(apart.Volume, Math.Min(Threads, MostThreads)), _ =>
        {
            try
            {
                using var worker = new Worker(this, quantity, term, receive);
                for (long unit; (unit = Interlocked.Increment(ref next)) < apart.Volume;)
                {
                    for (long part = 0; part < together.Volume && failure is null; part++)
                    {
                        worker.Visit(lattice, BlockAt(cuts, apart.PositionOf(unit), together.PositionOf(part)));
                    }
                }
            }
            catch (Exception exception)
            {
                // Kept bare: the caller tells damage from an interruption by its type.
                failure ??= ExceptionDispatchInfo.Capture(exception);
            }
        });
        failure?.Throw();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter<T>(ReadOnlySpan<T> cells, ReadOnlySpan<int> targets, T[] field)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            field[targets[i]] = cells[i];
        }
    }

    /// <summary>Where the picks pass from one tile to another, with their start and end.</summary>
    private static List<int> Cuts(Picks picks, int tile)
    {
        List<int> cuts = [0];
        for (int i = 1; i < picks.Count; i++)
        {
            if (picks[i] / tile != picks[i - 1] / tile)
            {
                cuts.Add(i);
            }
        }

        cuts.Add(picks.Count);
        return cuts;
    }

    private static Box BlockAt(List<int>[] cuts, in GridIndex unit, in GridIndex part)
    {
        GridIndex start = default, extent = GridIndex.Ones;
        for (int axis = 0; axis < cuts.Length; axis++)
        {
            start[axis] = cuts[axis][unit[axis] + part[axis]];
            extent[axis] = cuts[axis][unit[axis] + part[axis] + 1] - start[axis];
        }

        return new(start, extent);
    }

    private sealed class Worker(Sampler sampler, Quantity quantity, Func<int, int, int> term, Receiver receive) : IDisposable
    {
        private readonly Binding binding = sampler.Plan.Binding;
        private readonly CellReader reader = sampler.Solves ? new SolvedCells(sampler.Plan.Binding) : new StoredCells(sampler.Run!);
        private readonly uint[] codeRoom = new uint[Piece.MostCells];
        private readonly double[] valueRoom = new double[Piece.MostCells];
        private readonly int[] targets = new int[Piece.MostCells];
        private PointSolver? formulas;

        public void Visit(Lattice lattice, Box block)
        {
            foreach (Piece piece in Piece.Split(lattice, block))
            {
                sampler.Cancellation.ThrowIfCancellationRequested();
                Span<uint> codes = codeRoom.AsSpan(0, piece.Cells);
                Span<double> values = valueRoom.AsSpan(0, piece.Cells);
                if (!quantity.TryEvaluate(reader, piece, codes, values))
                {
                    codes.Fill(WinnerCode.NotComputed);
                    values.Fill(double.NaN);
                }

                MarkInfeasible(piece, codes, values);
                GridIndex start = piece.Box.Start;
                piece.Offsets(targets, (axis, i) => term(axis, start[axis] + i));
                receive(targets.AsSpan(0, piece.Cells), codes, values);
            }
        }

        public void Dispose() => reader.Dispose();

        /// <summary>Such a point is no population for any strategy, even one whose array has a number there.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void MarkInfeasible(Piece piece, Span<uint> codes, Span<double> values)
        {
            if (sampler.Feasible is not { } condition)
            {
                return;
            }

            Piece deciding = piece.Keep(binding.Formulas[condition].Axes);
            deciding.LoadInto(formulas ??= new(binding));
            double[] holds = formulas.TermValues(condition)[0];
            if (!holds.Contains(0))
            {
                return;
            }

            GridIndex strides = deciding.Box.Extent.Strides().Keep(binding.Formulas[condition].Axes, 0);
            piece.Offsets(targets, (axis, i) => i * strides[axis]);
            for (int i = 0; i < codes.Length; i++)
            {
                if (holds[targets[i]] == 0)
                {
                    (codes[i], values[i]) = (WinnerCode.Infeasible, double.NaN);
                }
            }
        }
    }
}
