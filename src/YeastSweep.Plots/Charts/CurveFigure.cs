using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Charts;

/// <summary>A scene with one swept axis, as curves. A strip above curves of scores names the winner.</summary>
internal sealed class CurveFigure
{
    public const int MostMarkedPoints = 25;

    // A band narrower than this share of the axis is lost in the frame.
    private const double LeastSeen = 0.004;

    private readonly Scene scene;
    private readonly View view;
    private readonly ChartAxis xAxis;
    private readonly double[] x;
    private readonly CellAxis cells;
    private readonly Categories gaps;
    private readonly Categories? winners;

    private CurveFigure(Scene scene)
    {
        (this.scene, view) = (scene, scene.View);
        Picks picks = view.Lattice[view.X!.Number];
        (xAxis, x, cells) = (view.X.ToChartAxis(picks, view.LogX), picks.ValuesOn(view.X.Axis), new(view.X, picks, view.LogX));
        gaps = Categories.OfValues(scene.Fields, scene.Plan, scene.Subject.UndefinedLabel);
        winners = scene.Winners is null ? null : Categories.OfWinners([scene.Winners], scene.Plan, scene.Competitors);
    }

    private bool IsShortList => x.Length <= RunAxis.ShortList;

    public static Figure Of(Scene scene) => new CurveFigure(scene).ToChart().ToFigure();

    private Chart ToChart()
    {
        (Subject subject, PlotRequest request) = (scene.Subject, scene.Request);
        Spacing spacing = request is { Show: Shown.Ratio, Scale: null } ? Spacing.Linear : Values.SpacingOf(scene);
        var yAxis = new ChartAxis(subject.ValueLabel, spacing)
        {
            Minimum = request.Range?.From,
            Maximum = request.Range?.To,
            Headroom = winners is null ? 0 : 0.06,
            Includes = subject.IsComparison ? [subject.Level] : [],
        };

        // Shading says why a curve has a gap, so curves whose gaps mean different things cannot share a panel.
        bool apart = gaps[Field.AlwaysWins] is not null || gaps[Field.NeverWins] is not null;
        string? GroupOf(Layer layer) => view.Overlay is not null ? scene.TitleOf(layer) : apart ? layer.Strategy!.Label : layer.Group;
        ChartPanel[] panels =
        [
            .. from layers in scene.Layers.GroupBy(each => GroupOf(each.Layer))
               from place in Enumerable.Range(0, view.Places)
               let label = (subject.HasUnlikeGroups ? layers.First().Layer.Group : null) ?? yAxis.Label
               let curves = layers.SelectMany(each => CurvesOf(each.Layer, each.Field, place))
               select new ChartPanel(xAxis, yAxis with { Label = label }, [.. curves])
               {
                   Title = view.TitleOf(place, layers.Key == label ? null : layers.Key),
                   Baseline = request.Landmark?.Value ?? (subject.IsComparison ? subject.Level : null),
                   BaselineLabel = request.Landmark?.Label,
                   Bands = BandsOf([.. layers.Where(each => !each.Layer.IsOptional).Select(each => each.Field)], place),
               },
        ];

        string who = scene.Layers is [var only] ? only.Layer.Label : "a strategy";
        view.Notes.InsertRange(0, subject.IsComparison && request.Landmark is null ? [$"Above the grey line, {who} {subject.Leads}."] : []);
        view.Notes.AddRange(winners is null ? [] : ["The strip along the top shows the winner."]);
        if (yAxis.Spacing.IsLog && Values.Extent(scene.Fields, Spacing.Linear).Low is <= 0 and var least)
        {
            view.Notes.Add($"{(least == 0 ? "Zeros" : "Zero and below")} have no place on the log scale, and are left out.");
        }

        return new(panels) { SharesX = true, SharesY = !subject.HasUnlikeGroups, Columns = view.ColumnsFor(panels.Length) };
    }

    private IEnumerable<Series> CurvesOf(Layer layer, Field field, int place)
    {
        // No line crosses a stretch that the run skips.
        int[] order = [.. cells.Cells.Where(pick => pick != CellAxis.Gap || !IsShortList)];
        double[] Along(Func<int, double> valueAt) => Array.ConvertAll(order, pick => pick == CellAxis.Gap ? double.NaN : valueAt(pick));
        bool isAlone = winners is null && scene.HasOneLabel;
        for (int curve = 0; curve < view.Curves; curve++)
        {
            Slice slice = view.SliceOf(field, place, curve);
            Pen pen = view.Overlay is null ? new(layer.Colour, layer.Dash) : Palette.Overlaid(curve, view.Curves);
            string label = view.Overlay is not null ? view.LabelOf(curve) : isAlone ? "" : layer.Label;
            yield return new(label, Along(pick => x[pick]), Along(pick => slice.Value(pick)))
            {
                Colour = pen.Colour,
                Dash = pen.Dash ?? 0,
                Markers = x.Length <= MostMarkedPoints,
            };
        }
    }

    private Band[] BandsOf(Field[] fields, int place)
    {
        // Ties need no shading among curves, and a number that one curve lacks is just a gap in it.
        Slice[] slices = [.. from field in fields from curve in Enumerable.Range(0, view.Curves) select view.SliceOf(field, place, curve)];
        uint? Gap(int i) => slices.Select(slice => slice.Code(i)).DefaultIfEmpty().Max() is var code
            && (Field.IsUnsolved(code) || (code > Field.Tie && slices.All(slice => slice.Code(i) == code))) ? code : null;
        Slice? best = scene.Winners is null ? null : view.SliceOf(scene.Winners, place);
        IEnumerable<Band> strip = best is null ? [] : Bands(i => Gap(i) is null ? best.Value.Code(i) : null, winners!, strip: true);
        return [.. Bands(Gap, gaps, strip: false), .. strip];
    }

    /// <summary>A band for each run of cells in one category. The values of a short list get a narrow band each.</summary>
    private IEnumerable<Band> Bands(Func<int, uint?> codeAt, Categories categories, bool strip)
    {
        uint?[] codes = Array.ConvertAll(cells.Cells, pick => pick == CellAxis.Gap ? null : codeAt(pick));
        double ValueAt(int edge) => cells.Scale.Spacing.Invert(double.Lerp(
            cells.Scale.From, cells.Scale.To, (cells.Edges[edge] - cells.Scale.Start) / (1 - cells.Scale.Start)));
        for (int start = 0, end = 1; start < codes.Length; start = end++)
        {
            while (end < codes.Length && codes[end] == codes[start])
            {
                end++;
            }

            if (codes[start] is { } code && (Field.IsUnsolved(code) || cells.Edges[end] - cells.Edges[start] >= LeastSeen))
            {
                (LegendItem category, double own) = (categories[code]!.Value, x[cells.Cells[start]]);
                bool isPoint = IsShortList || (view.LogX && own == 0);
                yield return new(category.Label, isPoint ? own : ValueAt(start), isPoint ? own : ValueAt(end), category.Fill!.Value, strip);
            }
        }
    }
}
