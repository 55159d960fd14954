using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>The points of a run that a picture shows, and the words that say which they are.</summary>
internal sealed class View
{
    public const int MostPanels = 64, MostOverlaid = 12;

    private const int PanelsWhenThinned = 12, OverlaidWhenThinned = 6, CurvePoints = 2000;

    // What the fields of one picture may take together.
    private const double MostBytes = 48e6;

    private readonly Picks[] picks;
    private readonly RunAxis[] axes;
    private readonly Roles roles;

    public View(PlotRequest request, Binding binding, Subject subject, PictureFile file)
    {
        int PanelsEach(bool isMap) =>
            isMap || !subject.HasValues || request.Overlay is not null
                ? subject.Layers.Count
                : subject.Layers.DistinctBy(layer => layer.Group).Count();
        axes = RunAxis.AllOf(binding);
        roles = Roles.Assign(request, binding.Grid, subject.Axes, PanelsEach);
        if (request.Panels is [] && roles.Panels is [int listed, ..] && axes[listed].Name is var name)
        {
            Remarks.Add($"The values of {name} get a panel each, in spite of --panels none. For one panel, use --overlay {name}.");
        }

        RunAxis? AxisAt(int? number) => number is { } at ? axes[at] : null;
        (X, Y, Overlay) = (AxisAt(roles.X), AxisAt(roles.Y), AxisAt(roles.Overlay));
        picks = Array.ConvertAll(axes, axis => Pick(request, axis));
        (LogX, LogY) = (IsLog(X, request.LogX), IsLog(Y, request.LogY));
        KeepFeasible(request, binding.Grid);

        int each = PanelsEach(Y is not null);
        long places = roles.Panels.Aggregate(1L, (product, axis) => product * picks[axis].Count);
        if (places * each > MostPanels)
        {
            throw new BadInputException(
                $"That would be {Text.Count(places * each)} panels, past the limit of {MostPanels}. "
                + "Give fewer strategies, or the values to show, as in --cost 0,0.1,1.");
        }

        Places = (int)places;
        Whole = new([.. picks]);
        int columns = ColumnsFor(Places * each);
        float side = file.Style.LayoutWidth / Math.Min(columns, 2) ?? SideFor(columns);
        int fields = Places * Curves * (subject.Layers.Count + (Projected == AxisSet.None ? 0 : 1));
        Thin(
            Y is null ? CurvePoints : Math.Max(16, (int)(side * file.Style.Zoom * file.PixelsPerPoint)),
            MostBytes / (sizeof(uint) + (subject.HasValues ? sizeof(double) : 0)) / fields);
        Lattice = new(picks);
        Describe(subject.Axes);
    }

    public RunAxis? X { get; }

    public RunAxis? Y { get; }

    public RunAxis? Overlay { get; }

    public bool LogX { get; }

    public bool LogY { get; }

    /// <summary>The points that are drawn.</summary>
    public Lattice Lattice { get; }

    /// <summary>The points that they stand for, before x and y were thinned.</summary>
    public Lattice Whole { get; }

    public AxisSet Projected => roles.Projected;

    /// <summary>The number of combinations of values on the panel axes.</summary>
    public int Places { get; }

    /// <summary>The number of overlaid values; 1 if no axis is overlaid.</summary>
    public int Curves => Overlay is null ? 1 : picks[Overlay.Number].Count;

    /// <summary>Sentences for the caption.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Sentences for whoever gave the command.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>Where there are several rows, a row holds the values of the last panel axis.</summary>
    public int ColumnsFor(int panels) =>
        roles.Panels is [.., var last] && picks[last].Count is > 1 and <= 8 and var row && row < panels ? row : Figure.ColumnsFor(panels);

    /// <summary>The size of a map, or of a strip of categories, among so many columns.</summary>
    public SKSize MapSize(int columns) => Y is not null ? new(SideFor(columns), SideFor(columns))
        : new(X is null ? Math.Min(SideFor(columns), 200) : columns == 1 ? 340 : SideFor(columns), 30);

    public Slice SliceOf(Field field, int place, int curve = 0)
    {
        GridIndex strides = field.Shape.Strides();
        int StrideOf(RunAxis? axis) => axis is null ? 0 : strides[axis.Number];
        return new(field, strides.Dot(PositionOf(place)) + (curve * StrideOf(Overlay)), StrideOf(X), StrideOf(Y));
    }

    /// <summary>Every slice of a field that is drawn.</summary>
    public IEnumerable<Slice> SlicesOf(Field field) =>
        Enumerable.Range(0, Places * Curves).Select(i => SliceOf(field, i / Curves, i % Curves));

    /// <summary>The title of a panel: what it shows, if that needs saying, above its values on the panel axes.</summary>
    public string TitleOf(int place, string? what)
    {
        GridIndex position = PositionOf(place);
        return what + "\n" + string.Join(", ", roles.Panels.Select(axis => axes[axis].Equation(Lattice[axis][position[axis]])));
    }

    public string LabelOf(int curve) => Overlay!.Equation(Lattice[Overlay.Number][curve]);

    public static float SideFor(int columns) => columns switch { 1 => 260, 2 => 200, 3 => 165, _ => 140 };

    private bool IsLog(RunAxis? axis, bool? asked) =>
        axis is not null && asked == true
            && Math.Min(axis.Axis.Values[picks[axis.Number].First], axis.Axis.Values[picks[axis.Number].Last]) < 0
            ? throw new BadInputException($"{axis.Name} has negative values, which a log scale cannot show. Narrow it with FROM:TO.")
            : asked ?? axis?.IsLog ?? false;

    private GridIndex PositionOf(int place)
    {
        GridIndex position = default;
        foreach (int axis in roles.Panels.Reverse())
        {
            (place, position[axis]) = Math.DivRem(place, picks[axis].Count);
        }

        return position;
    }

    private Picks Pick(PlotRequest request, RunAxis axis)
    {
        (string what, int limit) = axis == Overlay ? ("curves", MostOverlaid) : ("panels", MostPanels);
        if (request.At.TryGetValue(axis.Name, out Axis? given))
        {
            return given.Count <= limit
                ? Picks.Of(given.Values.ToArray().Select(value => axis.Find(value, Remarks)))
                : throw new BadInputException(
                    $"{axis.Name} is given {Text.Count(given.Count)} values, past the limit of {limit} {what}. "
                    + "Give fewer, or FROM:TO to narrow it.");
        }

        if (roles.IsFixed(axis.Number))
        {
            return new(axis.Usual, 1);
        }

        Picks stretch = request.Within.TryGetValue(axis.Name, out var ends) ? axis.Between(ends.From, ends.To) : new(0, axis.Axis.Count);
        (int most, int thinned) = axis == Overlay ? (MostOverlaid, OverlaidWhenThinned)
            : !roles.Panels.Contains(axis.Number) ? (int.MaxValue, 0)
            : roles.Panels.Count == 2 ? (8, 6)
            : (Roles.MostOnPanels, PanelsWhenThinned);
        if (stretch.Count <= most)
        {
            return stretch;
        }

        Picks some = RunAxis.Stride(stretch, thinned);
        Notes.Add($"The {what} show {some.Count} of the {Text.Count(stretch.Count)} values of {axis.Symbol}.");
        return some;
    }

    /// <summary>Lowers an r12 that was fixed by default, if it would leave the whole picture infeasible.</summary>
    private void KeepFeasible(PlotRequest request, Grid grid)
    {
        (int r12, int r13) = (grid.IndexOf(Parameter.R12.Name()), grid.IndexOf(Parameter.R13.Name()));
        double Least(int axis) => Math.Min(grid[axis].Values[picks[axis].First], grid[axis].Values[picks[axis].Last]);
        if (r12 >= 0 && r13 >= 0 && roles.IsFixed(r12) && !request.At.ContainsKey(grid.NameOf(r12))
            && !Parameters.IsFeasible(Least(r12), Least(r13)))
        {
            picks[r12] = new(axes[r12].Nearest(0), 1);
        }
    }

    /// <summary>Keeps a value for each pixel at most, and fewer if a panel would have more cells than there is room for.</summary>
    private void Thin(int pixels, double room)
    {
        int Wanted(RunAxis? axis) => axis is null ? 1 : Math.Min(pixels, picks[axis.Number].Count);
        int most = (int)Math.Min(pixels, Math.Max(Math.Sqrt(room), room / Math.Min(Wanted(X), Wanted(Y))));
        foreach ((RunAxis? axis, bool log) in new[] { (X, LogX), (Y, LogY) })
        {
            if (axis is not null)
            {
                Picks all = picks[axis.Number], some = picks[axis.Number] = axis.Thin(all, most, log);
                if (some.Count < all.Count && most < Math.Min(pixels, 300))
                {
                    Notes.Add($"{some.Count} of the {Text.Count(all.Count)} values of {axis.Symbol} are drawn.");
                }
            }
        }
    }

    private void Describe(AxisSet matter)
    {
        string Span(RunAxis axis) => Lattice[axis.Number] is var all
            ? $"{Text.Count(all.Count)} values of {axis.Symbol} from {axis.ValueText(all.First)} to {axis.ValueText(all.Last)}"
            : "";
        RunAxis[] held = [.. axes.Where(axis => roles.IsFixed(axis.Number))];
        Notes.InsertRange(0,
        [
            .. Notation.Sentence(
                "A share counts the points won alone, out of the feasible ones among"
                    + (Projected.Members().Length > 1 ? $" the {Text.Count(Lattice.Shape.Keep(Projected, 1).Volume)} combinations of" : ""),
                axes.Where(axis => Projected.Has(axis.Number)).Select(Span)),
            .. Notation.Sentence(
                "Fixed at", held.Where(axis => matter.Has(axis.Number)).Select(axis => axis.Equation(picks[axis.Number].First))),
            .. Notation.Sentence(
                "Independent of", held.Where(axis => !matter.Has(axis.Number) && axis.Axis.Count > 1).Select(axis => axis.Symbol)),
        ]);
    }
}
