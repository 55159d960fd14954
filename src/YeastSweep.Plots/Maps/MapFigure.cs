using System.Runtime.CompilerServices;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>A scene as maps, one for each layer and place. Categories along a single axis make a strip.</summary>
internal static class MapFigure
{
    // With more cells than this along a side, one row of them is hard to see.
    private const int FineGrid = 80;

    public static Figure Of(Scene scene)
    {
        (View view, Subject subject) = (scene.View, scene.Subject);
        CellAxis Along(Ruler? ruler, bool log) => ruler is null ? new() : new(ruler, view.Lattice[ruler.Index], log, view.MapSize.Width);
        (CellAxis x, CellAxis y) = (Along(view.X, view.LogX), Along(view.Y, view.LogY));
        IEnumerable<Field> fields = scene.Layers.Select(layer => layer.Field);
        Categories categories = subject.HasValues ? Categories.OfValues(fields, subject.UndefinedLabel)
            : scene.Request.Show == Shown.Status ? Categories.OfStatuses(fields)
            : Categories.OfWinners(fields, scene.Competitors, TiesOnlyAtEdges(scene, Categories.IsTie));
        ColourScale? colours = subject.HasValues && categories.Counts[Field.Value] > 0 ? new ColourScale(scene) : null;
        var style = new MapStyle(x, view.X?.Label ?? "", y, view.Y?.Label ?? "", categories, colours);

        var panels = new List<MapPanel>();
        foreach ((Layer layer, Field field) in scene.Layers)
        {
            for (int place = 0; place < view.Places; place++)
            {
                Slice slice = view.SliceOf(field, place);
                string? what = scene.Layers.Count == 1 ? null : layer.Group is null ? layer.Label : $"{layer.Group}, {layer.Label}";
                panels.Add(
                    new(style, slice, view.TitleOf(place, what)) { TieCurves = subject.Baseline is null ? [] : TieCurve.Trace(slice, x, y, subject.Level) });
            }
        }

        if (colours is { Saturates: true })
        {
            view.Notes.Add("Values past the ends of the colour bar take the colours of its ends.");
        }

        if (colours is { HidesZero: true })
        {
            view.Notes.Add("Zero takes the lowest colour of the bar.");
        }

        return new Figure(panels, Math.Min(view.Columns, panels.Count), view.MapSize)
        {
            SharesX = true,
            SharesY = true,
            ColourBar = colours?.Bar,
            Legend = subject.Baseline is null || colours is null
                ? categories.Legend
                : ComparisonLegend(scene, colours, categories, panels.Exists(panel => panel.TieCurves.Count > 0)),
        };
    }

    private static List<LegendItem> ComparisonLegend(Scene scene, ColourScale colours, Categories categories, bool hasCurve)
    {
        bool Occurs(int sign) => scene.Layers.Any(layer => Enumerable.Range(0, layer.Field.Codes.Length)
            .Any(i => layer.Field.Codes[i] == Field.Value && sign * (layer.Field.Values[i] - scene.Subject.Level) > 0));
        var legend = new List<LegendItem>();
        legend.AddRange(
            Occurs(1) ? [new($"{(scene.Layers is [var only] ? only.Layer.Label : "the panel's strategy")} is fitter", new Fill(colours.Ahead))] : []);
        legend.AddRange(Occurs(-1) ? [new($"{scene.Subject.Baseline!.Label} is fitter", new Fill(colours.Behind))] : []);
        legend.AddRange(hasCurve ? [new("tie curve", Pen: TieCurve.Pen)] : []);
        bool atEdges = TiesOnlyAtEdges(scene, code => code == Field.Tie);
        legend.AddRange(categories.Legend.Select(item => atEdges && item == categories[Field.Tie] ? item with { Label = "tie (at the edges)" } : item));
        return legend;
    }

    /// <summary>Whether the grid is fine and nearly all its ties lie in its outermost cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TiesOnlyAtEdges(Scene scene, Func<byte, bool> isTie)
    {
        View view = scene.View;
        int width = view.X is null ? 1 : view.Lattice[view.X.Index].Count, height = view.Y is null ? 1 : view.Lattice[view.Y.Index].Count;
        if (Math.Min(width, height) < FineGrid)
        {
            return false;
        }

        bool[] ties = [.. Enumerable.Range(0, 256).Select(code => isTie((byte)code))];
        foreach (Slice slice in scene.Layers.SelectMany(layer => Enumerable.Range(0, view.Places).Select(place => view.SliceOf(layer.Field, place))))
        {
            int inside = 0;
            for (int i = 1; i < width - 1; i++)
            {
                for (int j = 1; j < height - 1; j++)
                {
                    inside += ties[slice.Code(i, j)] ? 1 : 0;
                }
            }

            // A boundary between two winners can pass through a few grid points.
            if (inside > Math.Min(width, height) / 10)
            {
                return false;
            }
        }

        return true;
    }
}
