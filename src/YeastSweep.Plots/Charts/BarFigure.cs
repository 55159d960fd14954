using SkiaSharp;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Charts;

/// <summary>A scene with no swept axis: a bar for each layer, with its number.</summary>
internal static class BarFigure
{
    private const float RowHeight = 22;

    public static Figure Of(Scene scene)
    {
        (View view, Subject subject) = (scene.View, scene.Subject);
        Spacing spacing = scene.Request.Scale is null ? Spacing.Linear : Values.SpacingOf(scene);
        IEnumerable<double> values = scene.Layers.SelectMany(layer => layer.Field.Values).Append(subject.Level);
        double? start = scene.Request.Range?.From ?? (spacing.IsLog || values.Any(value => value < subject.Level) ? null : subject.Level);
        var scale = Scale.Fit(values, spacing, margin: 0.08, start, scene.Request.Range?.To);
        Categories gaps = Categories.OfValues(scene.Fields, scene.Plan, subject.UndefinedLabel);
        Categories? winners = scene.Winners is null ? null : Categories.OfWinners([scene.Winners], scene.Plan, scene.Competitors);

        var panels = new List<Panel>();
        int rows = 0;
        foreach (var group in scene.Layers.GroupBy(layer => layer.Layer.Group))
        {
            for (int place = 0; place < view.Places; place++)
            {
                Bar[] bars =
                [
                    .. from layer in @group
                       let slice = view.SliceOf(layer.Field, place)
                       let text = double.IsNaN(slice.Value(0)) ? gaps[slice.Code(0)]?.Label : Notation.Number(slice.Value(0), 6)
                       select new Bar($"{layer.Layer.Label}:  {text}", slice.Value(0), layer.Layer.Colour),
                ];
                string? winner = winners is null ? null : "winner: " + winners[view.SliceOf(scene.Winners!, place).Code(0)]?.Label;
                var names = new Scale(0, 1) { OwnTicks = [.. bars.Select((bar, i) => new Tick(1 - ((i + 0.5) / bars.Length), bar.Label))] };
                panels.Add(new BarPanel(bars, scale, subject, names, view.TitleOf(place, winner ?? group.Key)));
                rows = Math.Max(rows, bars.Length);
            }
        }

        return new Figure(panels, Math.Min(panels.Count, 2), new SKSize(panels.Count == 1 ? 290 : 200, rows * RowHeight))
        {
            SharesX = true,
            KeepsHeight = true,
        };
    }

    private sealed record Bar(string Label, double Value, Colour Colour);

    private sealed class BarPanel(Bar[] bars, Scale scale, Subject subject, Scale names, string title)
        : Panel(scale, subject.ValueLabel, names, "", title)
    {
        protected override void DrawData(Sheet sheet, SKRect area)
        {
            float At(double value) => XAt(area, Math.Clamp(X.Position(value), 0, 1));
            foreach ((Bar bar, Tick tick) in bars.Zip(Y.OwnTicks!).Where(row => !double.IsNaN(X.Position(row.First.Value))))
            {
                float middle = YAt(area, tick.Position);
                sheet.Area(
                    new SKRect(At(subject.Level), middle - (0.3f * RowHeight), At(bar.Value), middle + (0.3f * RowHeight)).Standardized,
                    new Fill(bar.Colour));
            }

            sheet.StraightLine(At(subject.Level), area.Top, At(subject.Level), area.Bottom, Palette.Muted, 0.6f);
        }
    }
}
