using YeastSweep.Grids;

namespace YeastSweep.Cli.Tables;

/// <summary>Every point of a grid, the last axis varying fastest.</summary>
internal sealed class GridPoints(Grid grid) : IPointSource
{
    private long next;

    public TableColumn[] Columns { get; } = [.. grid.Names.Select(name => new TableColumn(name, IsCarried: false))];

    public bool Fill(PointBlock block)
    {
        for (block.Clear(); !block.IsFull && next < grid.Points; next++)
        {
            GridIndex position = grid.Shape.PositionOf(next);
            for (int axis = 0; axis < grid.Rank; axis++)
            {
                block.AddNumber(grid[axis].Values[position[axis]]);
            }

            block.EndRow();
        }

        return block.Count > 0;
    }
}
