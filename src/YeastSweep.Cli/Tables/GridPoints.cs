using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Tables;

/// <summary>Every point of a grid, the last axis varying fastest.</summary>
internal sealed class GridPoints(Grid grid) : IPointSource
{
    private long next;

    public TableColumn[] Columns { get; } = [.. Parameters.All.Select(parameter => new TableColumn(grid.NameOf(parameter), (int)parameter))];

    public bool Fill(PointBlock block)
    {
        for (block.Clear(); !block.IsFull && next < grid.Points; next++)
        {
            GridIndex position = grid.Shape.PositionOf(next);
            for (int axis = 0; axis < Parameters.Count; axis++)
            {
                block.AddNumber(grid[(Parameter)axis].Values[position[axis]]);
            }

            block.EndRow(grid.PointAt(position), 0);
        }

        return block.Count > 0;
    }
}
