using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>A scene as maps, one for each layer and place. Categories along a single axis make a strip.</summary>
internal static class MapFigure
{
    public static Figure Of(Scene scene)
    {
        (View view, Subject subject, MapAxes axes, Categories categories) = (scene.View, scene.Subject, new(scene), CategoriesOf(scene));
        Func<uint, bool> mustShow = subject.Layers[0].Quantity.IsUnsolved;

        // A model's states may differ by many powers of ten, so each has its own scale.
        string GroupOf(Layer layer) => subject.HasUnlikeGroups && scene.Request.Range is null ? layer.Group ?? "" : "";
        Dictionary<string, ColourScale> scales = scene.Layers
            .Where(each => subject.HasValues && each.Field.Has(Field.Value))
            .GroupBy(each => GroupOf(each.Layer), each => each.Field)
            .ToDictionary(fields => fields.Key, fields => new ColourScale(scene, [.. fields]));
        ColourScale? shared = scales.Count == 1 ? scales.Values.Single() : null;
        view.Notes.AddRange(scales.Values.SelectMany(scale => scale.Notes).Distinct());
        MapPanel[] panels =
        [
            .. from each in scene.Layers
               from place in Enumerable.Range(0, view.Places)
               let slice = view.SliceOf(each.Field, place)
               let colours = scales.GetValueOrDefault(GroupOf(each.Layer))
               let title = scene.TitleOf(each.Layer) + (shared is null ? "\n" + colours?.Ends : "")
               select new MapPanel(axes, slice, categories, view.TitleOf(place, title))
               {
                   Colours = colours?.Bar,
                   MustShow = mustShow,
                   Curves = subject.IsComparison ? [(TieCurve.Trace(slice, axes, subject.Level), TieCurve.Pen)] : [],
               },
        ];

        HashSet<uint> seen = axes.Seen(scene.Fields.SelectMany(view.SlicesOf), (slice, x, y) => slice.Code(x, y));
        IEnumerable<uint> winners = subject.HasValues ? [] : scene.Competitors.Select(scene.Plan.Contest.BitOf);
        view.Notes.AddRange(Notation.Sentence(
            "Too few cells to see are won by", winners.Except(seen).Select(code => categories[code]?.Label).OfType<string>()));
        return Arrange(scene, panels) with
        {
            ColourBar = scales.Count > 1 ? ColourScale.Relative : shared?.Bar,
            Legend =
                [.. ComparisonLegend(scene, axes, shared, panels), .. categories.Legend(code => seen.Contains(code) || mustShow(code))],
        };
    }

    public static Figure Arrange(Scene scene, IReadOnlyList<MapPanel> panels)
    {
        View view = scene.View;
        int columns = view.ColumnsFor(panels.Count);
        view.Notes.AddRange(
            panels.Any(panel => panel.Enlarges) ? ["Cells that have no result are drawn larger than they are, to be seen."] : []);
        return new(panels, columns, view.MapSize(columns)) { SharesX = true, SharesY = true, KeepsHeight = view.Y is null };
    }

    private static Categories CategoriesOf(Scene scene) => scene.Request.Show switch
    {
        _ when scene.Subject.HasValues => Categories.OfValues(scene.Fields, scene.Plan, scene.Subject.UndefinedLabel),
        Shown.Status => Categories.OfStatuses(scene.Fields, scene.Plan.Grid),
        Shown.CostRegime => Categories.OfRegimes(scene.Fields, scene.Plan.Grid),
        _ => Categories.OfWinners(scene.Fields, scene.Plan, scene.Competitors),
    };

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
