using YeastSweep.Grids;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Maps;

/// <summary>A comparison as one tie curve for each overlaid value. The side on which a strategy leads is shaded once for each.</summary>
internal static class OutlineFigure
{
    public static Figure Of(Scene scene)
    {
        (View view, Subject subject, MapAxes axes) = (scene.View, scene.Subject, new(scene));
        int[] curves = [.. Enumerable.Range(0, view.Curves)];
        Pen[] pens = Array.ConvertAll(curves, curve => Palette.Overlaid(curve, view.Curves));
        var cells = (from each in scene.Layers
                     from place in Enumerable.Range(0, view.Places)
                     let slices = Array.ConvertAll(curves, curve => view.SliceOf(each.Field, place, curve))
                     let title = view.TitleOf(place, scene.TitleOf(each.Layer))
                     select (Title: title, Slices: slices, Leads: CountLeads(scene, slices))).ToArray();
        Categories categories = Categories.OfValues(cells.Select(each => each.Leads.Field), scene.Plan, subject.UndefinedLabel);
        var shades = new ColourBar("", new(-0.5, view.Curves + 0.5), [.. Enumerable.Range(0, view.Curves + 1).Select(Palette.Shade)]);
        MapPanel[] panels =
        [
            .. cells.Select(each => new MapPanel(axes, each.Leads, categories, each.Title)
            {
                Colours = shades,
                Curves = [.. each.Slices.Select(slice => TieCurve.Trace(slice, axes, subject.Level)).Zip(pens)],
            }),
        ];

        ILookup<bool, int> drawn = curves.ToLookup(curve => panels.Any(panel => panel.Curves[curve].Lines.Count > 0));
        HashSet<uint> seen = axes.Seen(cells.Select(each => each.Leads), (slice, x, y) => slice.Code(x, y));
        string who = scene.Layers is [var only] ? only.Layer.Label : "the panel's strategy";
        view.Notes.Insert(0, $"Each curve is a tie. Its shaded side is where {who} {subject.Leads}.");
        foreach (var alike in drawn[false].GroupBy(curve => cells.Any(each => Leads(axes, each.Slices[curve], subject.Level))))
        {
            view.Notes.InsertRange(1, Notation.Sentence(
                alike.Key ? "No curve parts the two sides at" : "Nothing is shaded at", alike.Select(view.LabelOf)));
        }

        return MapFigure.Arrange(scene, panels) with
        {
            Legend =
            [
                .. drawn[true].Select(curve => new LegendItem(view.LabelOf(curve), Pen: pens[curve])),
                .. categories.Legend(code => seen.Contains(code) || Field.IsUnsolved(code)),
            ],
        };
    }

    private static bool Leads(Slice slice, int x, int y, double level) => slice.Code(x, y) == Field.Value && slice.Value(x, y) > level;

    private static bool Leads(MapAxes axes, Slice slice, double level) =>
        axes.Seen([slice], (_, x, y) => Leads(slice, x, y, level)).Contains(true);

    /// <summary>At how many of the overlaid values the strategy leads in each cell. A cell unsolved at any of them says so.</summary>
    private static Slice CountLeads(Scene scene, Slice[] slices)
    {
        View view = scene.View;
        (int width, int height) = (view.Lattice[view.X!.Number].Count, view.Lattice[view.Y!.Number].Count);
        var counts = new Field(GridIndex.Of(width, height), hasValues: true);
        Array.Fill(counts.Codes, WinnerCode.Infeasible);
        foreach (Slice slice in slices)
        {
            for (int cell = 0; cell < counts.Codes.Length; cell++)
            {
                (int x, int y) = Math.DivRem(cell, height);
                uint code = slice.Code(x, y);
                counts.Values[cell] += Leads(slice, x, y, scene.Subject.Level) ? 1 : 0;
                if (code != WinnerCode.Infeasible && !Field.IsUnsolved(counts.Codes[cell]))
                {
                    counts.Codes[cell] = Field.IsUnsolved(code) ? code : Field.Value;
                }
            }
        }

        return new(counts, 0, height, 1);
    }
}
