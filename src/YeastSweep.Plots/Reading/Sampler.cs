using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using YeastSweep.Grids;
using YeastSweep.Model;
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
        Stream(quantity, lattice, ParameterSet.None, (targets, codes, values) =>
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
    public void Stream(Quantity quantity, Lattice lattice, ParameterSet merged, Receiver receive)
    {
        List<int>[] cuts = [.. Parameters.All.Select(axis => Cuts(lattice[axis], Solves ? int.MaxValue : Run.Plan.Tiling.TileShape[(int)axis]))];
        var blocks = Index6.Of([.. cuts.Select(axis => axis.Count - 1)]);
        Index6 apart = blocks.Keep(~merged, 1), together = blocks.Keep(merged, 1), strides = lattice.Shape.Keep(~merged, 1).Strides().Keep(~merged, 0);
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

    private static Box BlockAt(List<int>[] cuts, in Index6 unit, in Index6 part)
    {
        Index6 start = default, extent = default;
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            start[axis] = cuts[axis][unit[axis] + part[axis]];
            extent[axis] = cuts[axis][unit[axis] + part[axis] + 1] - start[axis];
        }

        return new(start, extent);
    }

    private sealed class Worker(Sampler sampler, Quantity quantity, Index6 strides, Receiver receive) : IDisposable
    {
        private readonly CellReader reader = sampler.Solves ? new SolvedCells(sampler.Run) : new StoredCells(sampler.Run);
        private readonly byte[] codeRoom = new byte[Piece.MostCells];
        private readonly double[] valueRoom = new double[Piece.MostCells];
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
                Index6 start = piece.Box.Start;
                piece.Offsets(targets, (axis, i) => (start[axis] + i) * strides[axis]);
                receive(targets.AsSpan(0, piece.Cells), codes, values);
            }
        }

        public void Dispose() => reader.Dispose();

        /// <summary>Such a point is no population for any strategy, even one whose array has a number there.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void MarkInfeasible(Piece piece, Span<byte> codes, Span<double> values)
        {
            const int R12 = (int)Parameter.R12, R13 = (int)Parameter.R13;
            ReadOnlySpan<double> r12 = sampler.Run.Grid[Parameter.R12].Values, r13 = sampler.Run.Grid[Parameter.R13].Values;
            Index6 extent = piece.Box.Extent;
            int run = extent.Strides()[R13], pairs = extent[R12] * extent[R13];
            for (int pair = 0; pair < pairs; pair++)
            {
                if (Parameters.IsFeasible(r12[piece.Index(R12, pair / extent[R13])], r13[piece.Index(R13, pair % extent[R13])]))
                {
                    continue;
                }

                for (int at = pair * run; at < codes.Length; at += pairs * run)
                {
                    codes.Slice(at, run).Fill(WinnerCode.Infeasible);
                    values.Slice(at, quantity.HasValues ? run : 0).Fill(double.NaN);
                }
            }
        }
    }
}
