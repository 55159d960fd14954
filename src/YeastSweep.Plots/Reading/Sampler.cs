using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>Streams a quantity over a lattice, tile by tile, from only the chunks that the lattice touches.</summary>
internal sealed record Sampler(RunFolder Run)
{
    // Each thread holds a chunk of each array, so memory bounds their number.
    private const int MostThreads = 6;

    public delegate void Receiver(ReadOnlySpan<int> targets, ReadOnlySpan<byte> codes, ReadOnlySpan<double> values);

    /// <summary>Whether to solve the cells again instead of reading them.</summary>
    public bool Solves { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    public Field Sample(Quantity quantity, Lattice lattice)
    {
        var field = new Field(lattice.Shape, quantity.HasValues);
        Stream(quantity, lattice, AxisSet.None, (targets, codes, values) =>
        {
            Scatter(codes, targets, field.Codes);
            Scatter(quantity.HasValues ? values : [], targets, field.Values);
        });
        return field;
    }

    /// <summary>
    /// Hands over every piece, with each cell's offset in a field that lacks the <paramref name="merged"/> axes. No two threads
    /// get the same offset.
    /// </summary>
    public void Stream(Quantity quantity, Lattice lattice, AxisSet merged, Receiver receive)
    {
        List<int>[] cuts = [.. AxisSet.All.Members().Select(axis => Cuts(lattice[axis], Solves ? int.MaxValue : Run.Plan.Tiling.TileShape[axis]))];
        var blocks = GridIndex.Of([.. cuts.Select(axis => axis.Count - 1)]);
        GridIndex apart = blocks.Keep(~merged, 1), together = blocks.Keep(merged, 1), strides = lattice.Shape.Keep(~merged, 1).Strides().Keep(~merged, 0);
        long next = -1;
        ExceptionDispatchInfo? failure = null;
        Parallel.For(0, Math.Min(apart.Volume, Math.Min(Threads, MostThreads)), _ =>
        {
            try
            {
                using var worker = new Worker(this, quantity, strides, receive);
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
        GridIndex start = default, extent = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            start[axis] = cuts[axis][unit[axis] + part[axis]];
            extent[axis] = cuts[axis][unit[axis] + part[axis] + 1] - start[axis];
        }

        return new(start, extent);
    }

    private sealed class Worker(Sampler sampler, Quantity quantity, GridIndex strides, Receiver receive) : IDisposable
    {
        private readonly CellReader reader = sampler.Solves ? new SolvedCells(sampler.Run) : new StoredCells(sampler.Run);
        private readonly byte[] codeRoom = new byte[Piece.MostCells];
        private readonly double[] valueRoom = new double[Piece.MostCells];
        private readonly CellPoints? conditions =
            sampler.Run.Plan.Binding is { Feasible: not null } binding ? new(new PointSolver(binding)) : null;

        private readonly int[] targets = new int[Piece.MostCells];

        public void Visit(Lattice lattice, Box block)
        {
            foreach (Piece piece in Piece.Split(lattice, block))
            {
                sampler.Cancellation.ThrowIfCancellationRequested();
                Span<byte> codes = codeRoom.AsSpan(0, piece.Cells);
                Span<double> values = valueRoom.AsSpan(0, piece.Cells);
                if (!quantity.TryEvaluate(reader, piece, codes, values))
                {
                    codes.Fill(WinnerCode.NotComputed);
                    values.Fill(double.NaN);
                }

                MarkInfeasible(piece, codes, values);
                GridIndex start = piece.Box.Start;
                piece.Offsets(targets, (axis, i) => (start[axis] + i) * strides[axis]);
                receive(targets.AsSpan(0, piece.Cells), codes, values);
            }
        }

        public void Dispose() => reader.Dispose();

        /// <summary>Such a point is no population for any strategy, even one whose array has a number there.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void MarkInfeasible(Piece piece, Span<byte> codes, Span<double> values)
        {
            if (conditions?.Solver.Binding is not { Feasible: { } term } binding)
            {
                return;
            }

            AxisSet axes = binding.Formulas[term].Axes;
            conditions.Fill(piece, axes);
            double[] feasible = conditions.Solver.TermValues(term)[0];
            if (!feasible.Contains(0))
            {
                return;
            }

            GridIndex steps = piece.Box.Extent.Keep(axes, 1).Strides().Keep(axes, 0);
            piece.Offsets(targets, (axis, i) => i * steps[axis]);
            for (int cell = 0; cell < codes.Length; cell++)
            {
                if (feasible[targets[cell]] == 0)
                {
                    (codes[cell], values[cell]) = (WinnerCode.Infeasible, double.NaN);
                }
            }
        }
    }
}
