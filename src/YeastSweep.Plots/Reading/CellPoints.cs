using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>Hands the cells of a piece to a solver.</summary>
internal sealed class CellPoints(PointSolver solver)
{
    public PointSolver Solver => solver;

    /// <summary>Lists the piece's cells over some axes, in row-major order.</summary>
    public void Fill(Piece piece, AxisSet axes)
    {
        GridIndex extent = piece.Box.Extent.Keep(axes, 1), strides = extent.Strides();
        solver.Resize((int)extent.Volume);
        for (int axis = 0; axis < solver.Grid.Rank; axis++)
        {
            Span<double> column = solver.Input(axis);
            for (int cell = 0, i = 0; cell < column.Length; cell += strides[axis], i = (i + 1) % extent[axis])
            {
                column.Slice(cell, strides[axis]).Fill(solver.Grid[axis].Values[piece.Index(axis, i)]);
            }
        }
    }
}
