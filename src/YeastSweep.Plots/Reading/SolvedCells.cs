using System.Numerics.Tensors;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>
/// Solves cells afresh, which gives the bits that a run stores. A thin sample of a huge run touches nearly every chunk, and
/// solving it takes far less time than reading them.
/// </summary>
internal sealed class SolvedCells(Binding binding) : CellReader
{
    private readonly PointSolver solver = new(binding);
    private Piece? solved;

    public override bool TryRead(ArraySpec array, Piece piece, Span<uint> codes)
    {
        Solve(piece);
        if (array.Job is null)
        {
            solver.Winners.CopyTo(codes);
        }
        else
        {
            TensorPrimitives.ConvertChecked(solver.Values(array), codes);
        }

        return true;
    }

    protected override bool TryRead(ArraySpec array, Piece piece, Span<double> values)
    {
        Solve(piece);
        solver.Values(array).CopyTo(values);
        return true;
    }

    private void Solve(Piece piece)
    {
        if (piece != solved)
        {
            (solved = piece).LoadInto(solver);
            solver.Solve();
        }
    }
}
