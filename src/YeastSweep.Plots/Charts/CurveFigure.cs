using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Charts;

/// <summary>A scene with one swept axis, as curves. A strip above curves of fitness names the winner.</summary>
internal static class CurveFigure
{
    private const int MostMarkedPoints = 25;

    public static Figure Of(Scene scene)
    {
        (View view, Subject subject) = (scene.View, scene.Subject);
        double[] x = view.ValuesOn(view.X!);
        Categories gaps = Categories.OfValues(scene.Layers.Select(layer => layer.Field), subject.UndefinedLabel);
        Categories? winners = scene.Winners is null ? null : Categories.OfWinners([scene.Winners], scene.Competitors);
        bool log = scene.LogValues && (scene.Request.LogValues is not null || subject.Baseline is null);
        var xAxis = new ChartAxis(view.X!.Label, new(view.LogX));
        var yAxis = new ChartAxis(subject.ValueLabel, new(log))
        {
            Minimum = scene.Request.Range?.From,
            Maximum = scene.Request.Range?.To,
            Headroom = winners is null ? 0 : 0.06,
        };

        var panels = new List<ChartPanel>();
        foreach (var group in scene.Layers.GroupBy(layer => layer.Layer.Group))
        {
            for (int place = 0; place < view.Places; place++)
            {
                Slice[] slices = [.. group.Select(layer => view.SliceOf(layer.Field, place))];
                bool isAlone = scene.Layers.Count == 1 && winners is null;
                double[] ValuesOf(Slice slice) => [.. x.Select((_, i) => slice.Value(i))];
                IEnumerable<Series> curves = group.Zip(slices, (layer, slice) => new Series(isAlone ? "" : layer.Layer.Label, x, ValuesOf(slice))
                {
                    Colour = layer.Layer.Colour,
                    Dash = layer.Layer.IsMinor ? 1 : 0,
                    Markers = x.Length <= MostMarkedPoints,
                });

                // Ties need no shading among curves, and a number that one curve lacks is just a gap in it.
                LegendItem? Gap(int i)
                {
                    var code = slices.Max(slice => slice.Code(i));
                    return code > Field.Undefined || slices.All(slice => slice.Code(i) == Field.Undefined) ? gaps[code] : null;
                }

                Slice? best = scene.Winners is null ? null : view.SliceOf(scene.Winners, place);
                panels.Add(new ChartPanel(xAxis, yAxis, [.. curves])
                {
                    Title = view.TitleOf(place, group.Key),
                    Baseline = subject.Baseline is null ? null : subject.Level,
                    Bands =
                    [
                        .. Bands(x, view.LogX, Gap, strip: false),
                        .. Bands(x, view.LogX, i => best is null || Gap(i) is not null ? null : winners![best.Value.Code(i)], strip: true),
                    ],
                });
            }
        }

        if (winners is not null)
        {
            view.Notes.Add("The strip along the top shows the fittest strategy.");
        }

        if (log && scene.Layers.Any(layer => layer.Field.Values.Any(value => value <= 0)))
        {
            view.Notes.Add("Zeros have no place on the log scale, and are left out.");
        }

        return new Chart(panels) { SharesX = true, SharesY = true, Columns = view.Columns }.ToFigure();
    }

    /// <summary>A band for each run of points in one category, reaching halfway to the next point.</summary>
    private static IEnumerable<Band> Bands(double[] x, bool log, Func<int, LegendItem?> categoryAt, bool strip)
    {
        double Halfway(int i, int j) =>
            j < 0 || j >= x.Length || (log && (x[i] == 0 || x[j] == 0)) ? x[i] : log ? Math.Sqrt(x[i]) * Math.Sqrt(x[j]) : (x[i] + x[j]) / 2;
        for (int start = 0, end = 0; start < x.Length; start = ++end)
        {
            while (end + 1 < x.Length && categoryAt(end + 1) == categoryAt(start) && !(log && (x[end] == 0 || x[end + 1] == 0)))
            {
                end++;
            }

            if (categoryAt(start) is { } category)
            {
                (double one, double other) = (Halfway(start, start - 1), Halfway(end, end + 1));
                yield return new(category.Label, Math.Min(one, other), Math.Max(one, other), category.Fill!.Value, strip);
            }
        }
    }
}
