using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>
/// The cells along one side of a map, ascending whatever the order of the run. A cell reaches halfway to its neighbours, but not
/// past the ends of the axis nor far into a stretch that the run skips. The values of a short list get separate bands of one width.
/// </summary>
internal sealed class CellAxis
{
    /// <summary>In <see cref="Cells"/>: a stretch that is left blank.</summary>
    public const int Gap = -1;

    // Half the width of a band, as a share of the step from one to the next.
    private const double HalfBand = 0.43;

    /// <summary>A single cell, with no ticks.</summary>
    public CellAxis() => (Scale, Cells, Edges, Centres) = (new(0, 1) { OwnTicks = [] }, [0], [0, 1], [0.5]);

    /// <param name="axis">The run's axis.</param>
    /// <param name="picks">The values to show.</param>
    /// <param name="log">Whether the scale is logarithmic.</param>
    public CellAxis(RunAxis axis, Picks picks, bool log)
    {
        double[] values = picks.ValuesOn(axis.Axis);
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(i => values[i])];
        (double From, double Centre, double To)[] spans;
        if (values.Length <= RunAxis.ShortList)
        {
            var even = new Scale(-HalfBand, values.Length - 1 + HalfBand);
            spans = [.. order.Select((_, i) => (even.Position(i - HalfBand), even.Position(i), even.Position(i + HalfBand)))];
            Scale = even with
            {
                OwnTicks = [.. order.Select((pick, i) => new Tick(spans[i].Centre, axis.ValueText(picks[pick])))],
                OwnParts = [.. spans.Select(span => (span.From, span.To))],
            };
        }
        else
        {
            bool zero = log && values[order[0]] == 0;
            double[] at = [.. order.Skip(zero ? 1 : 0).Select(i => new Spacing(log).Apply(values[i]))];
            double slot = zero ? Math.Max(Scale.LeastZeroSlot, 0.975 / values.Length) : 0;
            Scale scale = Scale = Scale.Fit(at, Spacing.Linear, margin: 0) with { Spacing = new(log), ZeroSlot = slot };
            double[] centres = Array.ConvertAll(at, scale.PositionOfSpaced);
            spans =
            [
                .. Enumerable.Repeat((0.0, slot / 2, slot), zero ? 1 : 0),
                .. centres.Select((centre, i) => (Reach(centres, i, i - 1), centre, Reach(centres, i, i + 1))),
            ];
        }

        List<(int Cell, double From, double Centre)> cells = [];
        for (int i = 0; i < spans.Length; i++)
        {
            cells.AddRange(i > 0 && spans[i].From > spans[i - 1].To ? [(Gap, spans[i - 1].To, double.NaN)] : []);
            cells.Add((order[i], spans[i].From, spans[i].Centre));
        }

        Cells = [.. cells.Select(cell => cell.Cell)];
        Edges = [.. cells.Select(cell => cell.From), spans[^1].To];
        Centres = [.. cells.Select(cell => cell.Centre)];
    }

    public Scale Scale { get; }

    /// <summary>For each cell, which of the picks it shows.</summary>
    public int[] Cells { get; }

    /// <summary>The cells' bounds, from 0 to 1: one more than there are cells.</summary>
    public double[] Edges { get; }

    /// <summary>Where each cell's own value lies.</summary>
    public double[] Centres { get; }

    /// <summary>Whether the step after a place skips a stretch: a twentieth of the axis, and far longer than its neighbours.</summary>
    public static bool SkipsAfter(ReadOnlySpan<double> places, int i)
    {
        double step = Math.Abs(places[i + 1] - places[i]);
        return places.Length > RunAxis.ShortList && step > Math.Abs(places[^1] - places[0]) / 20 && step > 4 * StepBeside(places, i);
    }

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

    /// <summary>The shorter of the steps before and after the one that follows a place.</summary>
    private static double StepBeside(ReadOnlySpan<double> places, int i) => Math.Min(
        i > 0 ? Math.Abs(places[i] - places[i - 1]) : double.PositiveInfinity,
        i + 2 < places.Length ? Math.Abs(places[i + 2] - places[i + 1]) : double.PositiveInfinity);

    /// <summary>Where a cell ends on the side of a neighbour.</summary>
    private static double Reach(double[] centres, int cell, int neighbour)
    {
        int lower = Math.Min(cell, neighbour);
        return neighbour < 0 || neighbour == centres.Length ? centres[cell]
            : SkipsAfter(centres, lower) ? centres[cell] + ((neighbour - cell) * Math.Max(0.01, StepBeside(centres, lower) / 2))
            : (centres[cell] + centres[neighbour]) / 2;
    }
}
