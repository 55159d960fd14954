using System.Runtime.CompilerServices;
using SkiaSharp;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Maps;

/// <summary>
/// Traces where two strategies change rank, by marching squares. Only a square with a corner on each side of the tie counts, so
/// the curve does not outline stretches of exact ties, nor cross a cell that has no number.
/// </summary>
internal static class TieCurve
{
    public static readonly Pen Pen = new(Colour.Black, Width: 1);

    /// <returns>Lines whose points are shares of the panel's width and height.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<SKPoint[]> Trace(Slice slice, MapAxes axes, double level)
    {
        (CellAxis x, CellAxis y) = (axes.X, axes.Y);
        var links = new Dictionary<SKPoint, List<SKPoint>>();
        double[] below = new double[x.Cells.Length], above = new double[x.Cells.Length];
        for (int row = 0; row < y.Cells.Length; row++)
        {
            (below, above) = (above, below);
            for (int column = 0; column < above.Length; column++)
            {
                (int i, int j) = (x.Cells[column], y.Cells[row]);
                above[column] = i == CellAxis.Gap || j == CellAxis.Gap ? double.NaN
                    : slice.Code(i, j) == Field.Tie ? 0
                    : Math.Min(slice.Value(i, j) - level, 1e100);
                if (row == 0 || column == 0)
                {
                    continue;
                }

                double a = below[column - 1], b = below[column], c = above[column], d = above[column - 1];
                if ((a > 0 || b > 0 || c > 0 || d > 0) && (a < 0 || b < 0 || c < 0 || d < 0) && !double.IsNaN(a + b + c + d))
                {
                    Cross(links, [a, b, c, d], x.Centres[column - 1], x.Centres[column], y.Centres[row - 1], y.Centres[row]);
                }
            }
        }

        return Join(links);
    }

    /// <summary>Adds the segments within one square, whose corners go anticlockwise from the bottom left.</summary>
    private static void Cross(
        Dictionary<SKPoint, List<SKPoint>> links, ReadOnlySpan<double> corners, double left, double right, double bottom, double top)
    {
        // Each side runs left to right or upwards, so that the squares that share it find the very same point.
        ReadOnlySpan<(int From, int To)> sides = [(0, 1), (1, 2), (3, 2), (0, 3)];
        ReadOnlySpan<double> xs = [left, right, right, left], ys = [bottom, bottom, top, top];
        var points = new List<SKPoint>();
        foreach ((int from, int to) in sides)
        {
            if (corners[from] > 0 != corners[to] > 0)
            {
                double share = corners[from] / (corners[from] - corners[to]);
                points.Add(new((float)double.Lerp(xs[from], xs[to], share), (float)double.Lerp(ys[from], ys[to], share)));
            }
        }

        // In a saddle, the middle of the square decides which corners are cut off.
        int turn = points.Count == 4 && corners[0] > 0 != corners[0] + corners[1] + corners[2] + corners[3] > 0 ? 1 : 0;
        for (int i = turn; i < points.Count; i += 2)
        {
            (SKPoint one, SKPoint other) = (points[i], points[(i + 1) % points.Count]);
            foreach ((SKPoint from, SKPoint to) in one == other ? [] : new[] { (one, other), (other, one) })
            {
                (links.TryGetValue(from, out List<SKPoint>? known) ? known : links[from] = []).Add(to);
            }
        }
    }

    private static List<SKPoint[]> Join(Dictionary<SKPoint, List<SKPoint>> links)
    {
        var lines = new List<SKPoint[]>();
        foreach (SKPoint start in links.Keys.OrderBy(point => links[point].Count != 1).ToArray())
        {
            while (links[start].Count > 0)
            {
                List<SKPoint> line = [start];
                while (links[line[^1]] is [var next, ..] onward)
                {
                    onward.RemoveAt(0);
                    links[next].Remove(line[^1]);
                    line.Add(next);
                }

                lines.Add([.. line]);
            }
        }

        return lines;
    }
}
