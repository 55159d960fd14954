using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>
/// The cells along one side of a map, ascending whatever the order of the run. Each reaches halfway to its neighbours, on the
/// scale of the axis.
/// </summary>
internal sealed class CellAxis
{
    /// <summary>In <see cref="Cells"/>: the gap between zero and the rest of a logarithmic axis.</summary>
    public const int Gap = -1;

    private const int MostOwnTicks = 8;

    /// <summary>A single cell, with no ticks.</summary>
    public CellAxis() => (Scale, Cells, Edges, Centres) = (new(0, 1) { OwnTicks = [] }, [0], [0, 1], [0.5]);

    /// <param name="ruler">The run's axis.</param>
    /// <param name="picks">The values to show.</param>
    /// <param name="log">Whether the scale is logarithmic.</param>
    /// <param name="length">The side in points.</param>
    public CellAxis(Ruler ruler, Reading.Picks picks, bool log, float length)
    {
        double[] values = picks.ValuesOn(ruler.Axis);
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(i => values[i])];
        log &= values.Length > 1;
        bool zero = log && values[order[0]] == 0;
        double[] at = [.. order.Skip(zero ? 1 : 0).Select(i => new Spacing(log).Apply(values[i]))];
        double[] edges = at.Length == 1 || at[0] == at[^1]
            ? [.. Enumerable.Range(0, at.Length + 1).Select(i => at[0] - 0.5 + ((double)i / at.Length))]
            : [at[0] - ((at[1] - at[0]) / 2), .. at.Zip(at[1..], (a, b) => a + ((b - a) / 2)), at[^1] + ((at[^1] - at[^2]) / 2)];

        var scale = new Scale(edges[0], edges[^1], new(log), zero ? Math.Max(Scale.LeastZeroSlot, 0.975 / values.Length) : 0);
        Cells = zero ? [order[0], Gap, .. order[1..]] : order;
        Edges = [.. zero ? [0, scale.ZeroSlot] : Array.Empty<double>(), .. edges.Select(scale.PositionOfSpaced)];
        Centres = [.. Cells.Select(cell => cell == Gap ? double.NaN : scale.Position(values[cell]))];

        // A few cells are best labelled each with its own value.
        Tick[] own = values.Length > MostOwnTicks ? [] : [.. order.Select(i => new Tick(scale.Position(values[i]), ruler.ValueText(picks[i])))];
        Scale = own.Length > 0 && length > 0 ? scale with { OwnTicks = own } : scale;
    }

    public Scale Scale { get; }

    /// <summary>For each cell, which of the picks it shows.</summary>
    public int[] Cells { get; }

    /// <summary>The cells' bounds, from 0 to 1: one more than there are cells.</summary>
    public double[] Edges { get; }

    /// <summary>Where each cell's own value lies.</summary>
    public double[] Centres { get; }

    /// <summary>The pick that the middle of each of so many pixels falls on.</summary>
    public int[] PicksAtPixels(int pixels)
    {
        int[] picks = new int[pixels];
        for (int pixel = 0, cell = 0; pixel < pixels; pixel++)
        {
            while (cell + 1 < Cells.Length && Edges[cell + 1] <= (pixel + 0.5) / pixels)
            {
                cell++;
            }

            picks[pixel] = Cells[cell];
        }

        return picks;
    }
}
