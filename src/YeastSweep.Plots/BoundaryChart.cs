using YeastSweep.Analysis.Boundaries;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots;

/// <summary>
/// The boundaries of a search as curves over the searched axis and the longest other. A third swept axis gives a curve for each value,
/// and a fourth a panel. A lone line is a strip that shows who leads.
/// </summary>
internal sealed class BoundaryChart
{
    // Every line is held until the picture is drawn.
    private const int MostLines = 100_000;

    private static readonly (BoundaryKind Kind, string Label, Fill Fill)[] Stretches =
    [
        (BoundaryKind.Infeasible, "infeasible", new(Categories.Unknown.Colour)),
        (BoundaryKind.Unresolved, "too close to tell", new(Categories.Missing.HatchColour)),
        (BoundaryKind.Tie, "equal", new(Categories.TieColour)),
        (BoundaryKind.Failed, "unsolved", Categories.Failed),
    ];

    private readonly BoundarySearch search;
    private readonly List<BoundaryLine> lines = [];
    private readonly RunAxis[] axes;
    private readonly RunAxis along;
    private readonly RunAxis? across, overlay, panels;

    /// <param name="search">The search, not yet run.</param>
    /// <param name="overlaid">The axis whose values share a panel; null to choose.</param>
    /// <exception cref="BadInputException">One picture cannot hold the search.</exception>
    public BoundaryChart(BoundarySearch search, string? overlaid)
    {
        (this.search, axes) = (search, RunAxis.AllOf(search.Binding));
        along = axes[search.Along];
        List<RunAxis> others = [.. axes.Where(axis => axis != along && axis.Axis.Count > 1).OrderByDescending(axis => axis.Axis.Count)];
        RunAxis? asked = overlaid is null ? null : axes[search.Grid.Find(overlaid)];
        if (asked is not null)
        {
            others.Insert(1, others.Count > 1 && others.Remove(asked) ? asked : throw new BadInputException(
                $"{asked.Name} cannot be overlaid. That takes several values of it, and two other swept axes for the picture's sides."));
        }

        (across, overlay, panels) = (others.ElementAtOrDefault(0), others.ElementAtOrDefault(1), others.ElementAtOrDefault(2));
        string? fault = others.Count > 3
            ? $"A picture holds four swept axes at most. Fix {Notation.List(others.Skip(3).Select(axis => axis.Name))}."
            : overlay?.Axis.Count > View.MostOverlaid
                ? $"{overlay.Name} has too many values for a curve each. Give {View.MostOverlaid} at most, or leave out --plot."
            : panels?.Axis.Count > Roles.MostOnPanels
                ? $"{panels.Name} has too many values for a panel each. Give {Roles.MostOnPanels} at most, or leave out --plot."
            : search.LineCount > MostLines ? $"A picture holds {Text.Count(MostLines)} lines at most. Give {across!.Name} fewer values."
            : null;
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    private IReadOnlyList<Strategy> Rivals => search.Binding.Contest.Strategies;

    private string Leads => Subjects.Verb(search.Binding.Contest.Judge);

    /// <summary>Few lines get a marker at each crossing, and a margin that keeps the outermost off the frame.</summary>
    private bool HasFewLines => across!.Axis.Count <= CurveFigure.MostMarkedPoints;

    public void Add(BoundaryLine line) => lines.Add(line);

    public Figure ToFigure()
    {
        IEnumerable<string> held = axes.Where(axis => axis.Axis.Count == 1).Select(axis => axis.Equation(0));
        Shown judged = search.Binding.Contest.Judge == Judge.Growth ? Shown.Growth : Shown.Phi;
        Figure figure = across is null ? Strip() : Map(across);
        return figure with
        {
            Title = $"Which {Leads}: {search.First.Label} or {search.Second.Label}?",
            Caption = string.Join(
                " ", [figure.Caption, .. Notation.Sentence("Fixed at", held), .. Assumptions.Of(search.Binding, Rivals, judged)]),
        };
    }

    /// <summary>A side of the picture, from end to end of an axis. On a log scale it reaches down to any crossing next to zero.</summary>
    private ChartAxis SideFor(RunAxis axis)
    {
        IEnumerable<double> crossings = axis == along ? Of(BoundaryKind.Crossing, lines).Select(each => each.Boundary.From) : [];
        double[] values = [.. axis.Axis.Values, .. crossings];
        double least = values.Where(value => value > 0 || !axis.IsLog).Min();
        var side = new ChartAxis(axis.Label, new(axis.IsLog))
        {
            Includes = axis == along ? [] : [axis.Axis.Minimum, least, axis.Axis.Maximum],
        };
        return axis == across && HasFewLines ? side : side with { Minimum = least, Maximum = axis.Axis.Maximum };
    }

    private static IEnumerable<(BoundaryLine Line, Boundary Boundary)> Of(BoundaryKind kind, IEnumerable<BoundaryLine> lines) =>
        from line in lines from boundary in line.Boundaries where boundary.Kind == kind select (line, boundary);

    private Figure Strip()
    {
        Band[] bands =
        [
            .. from strategy in Rivals
               from stretch in LeadRegion.StretchesOf(lines[0], strategy, along.Axis)
               select new Band(strategy.Label, stretch.From, stretch.To, Palette.FillOf(strategy, Rivals)),
            .. from kind in Stretches
               from each in Of(kind.Kind, lines)
               select new Band(kind.Label, each.Boundary.From, each.Boundary.To, kind.Fill),
        ];
        string[] places =
            [.. Of(BoundaryKind.Crossing, lines).Select(each => $"{along.Symbol} = {Notation.Number(each.Boundary.From, 6)}")];
        var chart = new Chart(new ChartPanel(SideFor(along), new("") { Ticks = [] }) { Bands = bands })
        {
            Caption = Notation.Sentence("The lead passes at", places).FirstOrDefault("The two do not cross."),
        };
        return chart.ToFigure() with { PanelSize = new(340, 30), KeepsHeight = true };
    }

    private Figure Map(RunAxis across)
    {
        static IEnumerable<int> Indices(RunAxis? axis) => Enumerable.Range(0, axis?.Axis.Count ?? 1);
        static bool IsAt(BoundaryLine line, RunAxis? axis, int index) =>
            axis is null || line.Coordinates[axis.Number] == axis.Axis.Values[index];
        (RunAxis x, RunAxis y) = along.Number < across.Number ? (along, across) : (across, along);
        (ChartAxis xSide, ChartAxis ySide) = (SideFor(x), SideFor(y));
        ChartPanel PanelAt(int place)
        {
            BoundaryLine[] own = [.. lines.Where(line => IsAt(line, panels, place))];
            Series[] series =
            [
                .. Stretches.Select(kind => ToSeries(kind.Label, kind.Fill.Colour, Segments(across, Of(kind.Kind, own)))),
                .. Indices(overlay).Select(curve => Region(across, Array.FindAll(own, line => IsAt(line, overlay, curve)), curve)),
            ];
            return new(xSide, ySide, series) { Title = panels?.Equation(place) };
        }

        var chart = new Chart([.. Indices(panels).Select(PanelAt)]) { SharesX = true, SharesY = true };
        ILookup<bool, int> crosses =
            Indices(overlay).ToLookup(curve => Of(BoundaryKind.Crossing, lines).Any(each => IsAt(each.Line, overlay, curve)));
        string[] caption =
        [
            $"Shaded where {search.First.Label} {Leads}.",
            $"A curve joins the crossings found at {Text.Count(across.Axis.Count)} values of {across.Symbol}.",
            .. overlay is null ? crosses.Contains(true) ? [] : ["The two do not cross."]
                : Notation.Sentence("The two do not cross at", crosses[false].Select(overlay.Equation)),
        ];
        Figure figure = chart.ToFigure();
        return figure with
        {
            Caption = string.Join(" ", caption),
            PanelSize = new(View.SideFor(figure.Columns), View.SideFor(figure.Columns)),
        };
    }

    /// <summary>Stretches, each along its own line. One that the frame would hide is left out, unless it is a failure.</summary>
    private IEnumerable<(double, double)[]> Segments(RunAxis across, IEnumerable<(BoundaryLine Line, Boundary Boundary)> stretches) =>
        from each in stretches
        let place = each.Line.Coordinates[across.Number]
        where HasFewLines || each.Boundary.Kind == BoundaryKind.Failed || (place != across.Axis.First && place != across.Axis.Last)
        select new[] { (each.Boundary.From, place), (each.Boundary.To, place) };

    private Series Region(RunAxis across, BoundaryLine[] own, int curve)
    {
        var region = new LeadRegion(search.First, along.Axis) { ClosesTips = !HasFewLines };
        double[] places = Array.ConvertAll(across.Axis.Values.ToArray(), new Spacing(across.IsLog).Apply);
        Range finite = (double.IsFinite(places[0]) ? 0 : 1)..(double.IsFinite(places[^1]) ? ^0 : ^1);
        for (int i = 0; i < own.Length; i++)
        {
            bool joins = i > 0 && double.IsFinite(places[i - 1] + places[i])
                && !CellAxis.SkipsAfter(places.AsSpan(finite), i - 1 - finite.Start.Value);
            region.Add(own[i], across.Axis.Values[i], joins);
        }

        Pen pen = overlay is null ? new(Palette.Ink) : Palette.Overlaid(curve, overlay.Axis.Count);
        return ToSeries(overlay?.Equation(curve) ?? "", pen.Colour, region.Curves) with
        {
            Dash = pen.Dash ?? 0,
            Markers = HasFewLines,
            Areas = region.Patches.ConvertAll(patch => Array.ConvertAll(patch, OnPage)),
        };
    }

    private (double X, double Y) OnPage((double Along, double Across) point) => along.Number < across!.Number
        ? point
        : (point.Across, point.Along);

    private Series ToSeries(string label, Colour colour, IEnumerable<IEnumerable<(double Along, double Across)>> curves)
    {
        (double X, double Y)[] points = [.. curves.SelectMany(curve => curve.Select(OnPage).Append((double.NaN, double.NaN)))];
        return new(label, Array.ConvertAll(points, point => point.X), Array.ConvertAll(points, point => point.Y)) { Colour = colour };
    }
}
