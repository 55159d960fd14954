using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Solvers;

namespace YeastSweep.Plots.Maps;

/// <summary>A scene as maps, one for each layer and place. Categories along a single axis make a strip.</summary>
internal static class MapFigure
{
    public static Figure Of(Scene scene)
    {
        (View view, Subject subject, MapAxes axes) = (scene.View, scene.Subject, new(scene));
        bool isStatus = scene.Request.Show == Shown.Status;
        Categories categories = subject.HasValues ? Categories.OfValues(scene.Fields, scene.Plan, subject.UndefinedLabel)
            : isStatus ? Categories.OfStatuses(scene.Fields, scene.Plan.Grid)
            : scene.Request.Show == Shown.CostRegime ? Categories.OfRegimes(scene.Fields, scene.Plan.Grid)
            : Categories.OfWinners(scene.Fields, scene.Plan, scene.Competitors);
        ColourScale? colours = subject.HasValues && categories.Counts.ContainsKey(Field.Value) ? new ColourScale(scene) : null;
        view.Notes.AddRange(colours?.Notes ?? []);
        bool MustShow(uint code) => Field.IsUnsolved(code) || (isStatus && Enum.IsDefined((SolveStatus)code) && Categories.Fails((SolveStatus)code));

        MapPanel[] panels =
        [
            .. from each in scene.Layers
               from place in Enumerable.Range(0, view.Places)
               let slice = view.SliceOf(each.Field, place)
               select new MapPanel(axes, slice, categories, view.TitleOf(place, scene.TitleOf(each.Layer)))
               {
                   Colours = colours?.Bar,
                   MustShow = MustShow,
                   Curves = subject.IsComparison ? [(TieCurve.Trace(slice, axes, subject.Level), TieCurve.Pen)] : [],
               },
        ];

        Slice[] slices = [.. scene.Fields.SelectMany(view.SlicesOf)];
        HashSet<uint> seen = axes.Seen(slices, (slice, x, y) => slice.Code(x, y));
        List<LegendItem> legend = [.. ComparisonLegend(scene, axes, colours, panels), .. categories.Legend(code => seen.Contains(code) || MustShow(code))];
        IEnumerable<uint> winners = subject.HasValues ? [] : scene.Competitors.Select(scene.Plan.Contest.BitOf);
        view.Notes.AddRange(Notation.Sentence(
            "Too few cells to see are won by", winners.Except(seen).Select(code => categories[code]?.Label).OfType<string>()));
        return Arrange(scene, panels) with { ColourBar = colours?.Bar, Legend = legend };
    }

    public static Figure Arrange(Scene scene, IReadOnlyList<MapPanel> panels)
    {
        View view = scene.View;
        int columns = view.ColumnsFor(panels.Count);
        view.Notes.AddRange(panels.Any(panel => panel.Enlarges) ? ["Cells that have no result are drawn larger than they are, to be seen."] : []);
        return new(panels, columns, view.MapSize(columns)) { SharesX = true, SharesY = true, KeepsHeight = view.Y is null };
    }

    private static IEnumerable<LegendItem> ComparisonLegend(Scene scene, MapAxes axes, ColourScale? colours, MapPanel[] panels)
    {
        Subject subject = scene.Subject;
        if (!subject.IsComparison || colours is null)
        {
            return [];
        }

        HashSet<int> signs = axes.Seen(
            scene.Fields.SelectMany(scene.View.SlicesOf),
            (slice, x, y) => slice.Code(x, y) == Field.Value ? Math.Sign(slice.Value(x, y) - subject.Level) : 0);
        string ahead = scene.Layers is [var only] ? only.Layer.Label : "the panel's strategy";
        (bool IsSeen, LegendItem Item)[] items =
        [
            (signs.Contains(1), new($"{ahead} {subject.Leads}", new Fill(colours.Ahead))),
            (signs.Contains(-1), new($"{subject.Baseline!.Label} {subject.Leads}", new Fill(colours.Behind))),
            (panels.Any(panel => panel.Curves[0].Lines.Count > 0), new("tie curve", Pen: TieCurve.Pen)),
        ];
        return items.Where(each => each.IsSeen).Select(each => each.Item);
    }
}
