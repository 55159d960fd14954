using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Tests.Support;

internal static class PaperPoints
{
    public static Point With(this Point point, Parameter parameter, double value) => parameter switch
    {
        Parameter.P => point with { P = value },
        Parameter.Alpha => point with { Alpha = value },
        Parameter.R12 => point with { R12 = value },
        Parameter.R13 => point with { R13 = value },
        Parameter.Cost => point with { Cost = value },
        _ => point with { Beta = value },
    };

    /// <summary>The six parameters at a cell of a grid that has an axis for each.</summary>
    public static Point PointAt(this Grid grid, in GridIndex cell)
    {
        var point = default(Point);
        foreach (Parameter parameter in Parameters.All)
        {
            int axis = grid.Find(grid.NameOf(parameter));
            point = point.With(parameter, grid[axis].Values[cell[axis]]);
        }

        return grid.UsesMu ? point with { P = Parameters.Fidelity(point.P) } : point;
    }
}
