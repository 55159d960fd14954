using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>The points of a run that a picture shows, and the words that say which they are.</summary>
internal sealed class View
{
    public const int MostPanels = 64;

    private const int PanelsWhenThinned = 12, CurvePoints = 2000;

    // What the fields of one picture may take together.
    private const double MostBytes = 36e6;

    private readonly Picks[] picks;
    private readonly Ruler[] rulers;
    private readonly Roles roles;

    public View(PlotRequest request, Grid grid, Subject subject, float pixelsPerPoint)
    {
        picks = new Picks[grid.Rank];
        rulers = [.. grid.AllAxes.Members().Select(axis => new Ruler(grid, axis))];
        roles = Roles.Assign(request, grid, subject.Axes, subject.Layers.Count > 1);
        (X, Y) = (roles.X is { } x ? rulers[x] : null, roles.Y is { } y ? rulers[y] : null);
        (LogX, LogY) = (request.LogX ?? X?.IsLog ?? false, request.LogY ?? Y?.IsLog ?? false);
        foreach (Ruler ruler in rulers)
        {
            picks[ruler.Index] = Pick(request, ruler);
        }

        KeepFeasible(request, grid);
        int layers = Y is not null || !subject.HasValues ? subject.Layers.Count : subject.Layers.DistinctBy(layer => layer.Group).Count();
        long places = roles.Panels.Aggregate(1L, (product, axis) => product * picks[axis].Count);
        if (places * layers > MostPanels)
        {
            throw new BadInputException(
                $"That would be {Text.Count(places * layers)} panels, past the limit of {MostPanels}. "
                + "Give fewer strategies, or the values to show, as in --cost 0,0.1,1.");
        }

        Places = (int)places;
        int lastRow = roles.Panels.Count > 0 ? picks[roles.Panels[^1]].Count : subject.Layers.Count(layer => layer.Group == subject.Layers[0].Group);
        Columns = lastRow < Places * layers && lastRow is > 1 and <= 8 ? lastRow : Figure.ColumnsFor(Places * layers);
        float side = Columns switch { 1 => 260, 2 => 200, 3 => 165, _ => 140 };
        MapSize = Y is not null ? new(side, side) : X is not null ? new(Columns == 1 ? 340 : side, 30) : new(Math.Min(side, 200), 30);

        double bytesEach = subject.HasValues ? sizeof(double) + 1 : 3;
        double room = MostBytes / bytesEach / Places / (subject.Layers.Count + (roles.Projected == 0 ? 0 : 1));
        Thin(Y is null ? CurvePoints : Math.Max(16, (int)(side * pixelsPerPoint)), room);
        Lattice = new(picks);
        Describe(subject.Axes);
    }

    public Ruler? X { get; }

    public Ruler? Y { get; }

    public bool LogX { get; }

    public bool LogY { get; }

    public Lattice Lattice { get; }

    public AxisSet Projected => roles.Projected;

    /// <summary>The combinations of values on the panel axes.</summary>
    public int Places { get; }

    public int Columns { get; }

    public SKSize MapSize { get; }

    /// <summary>Sentences for the caption.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Sentences for whoever gave the command.</summary>
    public List<string> Remarks { get; } = [];

    public double[] ValuesOn(Ruler ruler) => Lattice[ruler.Index].ValuesOn(ruler.Axis);

    public Slice SliceOf(Field field, int place)
    {
        GridIndex strides = field.Shape.Strides();
        return new(field, strides.Dot(PositionOf(place)), X is null ? 0 : strides[X.Index], Y is null ? 0 : strides[Y.Index]);
    }

    /// <summary>The title of a panel: what it shows, if that needs saying, above its values on the panel axes.</summary>
    public string TitleOf(int place, string? what)
    {
        GridIndex position = PositionOf(place);
        return what + "\n" + string.Join(", ", roles.Panels.Select(axis => rulers[axis].Equation(Lattice[axis][position[axis]])));
    }

    private GridIndex PositionOf(int place)
    {
        GridIndex position = default;
        foreach (int axis in roles.Panels.Reverse())
        {
            (place, position[axis]) = Math.DivRem(place, Lattice[axis].Count);
        }

        return position;
    }

    private Picks Pick(PlotRequest request, Ruler ruler)
    {
        int axis = ruler.Index;
        if (request.At.TryGetValue(axis, out Axis? given))
        {
            return given.Count <= MostPanels
                ? Picks.Of(given.Values.ToArray().Select(value => ruler.Find(value, Remarks)))
                : throw new BadInputException(
                    $"{ruler.Name} is given {Text.Count(given.Count)} values, past the limit of {MostPanels} panels. Give fewer, or FROM:TO to narrow it.");
        }

        Picks stretch = request.Within.TryGetValue(axis, out var ends) ? ruler.Between(ends.From, ends.To) : new(0, ruler.Axis.Count);
        if (roles.IsFixed(axis))
        {
            return new(ruler.Usual, 1);
        }

        int most = roles.Panels.Count == 2 ? 8 : Roles.Short;
        if (!roles.Panels.Contains(axis) || stretch.Count <= most)
        {
            return stretch;
        }

        Picks some = Ruler.Stride(stretch, roles.Panels.Count == 2 ? 6 : PanelsWhenThinned);
        Notes.Add($"Panels show {some.Count} of the {Text.Count(stretch.Count)} values of {ruler.Symbol}.");
        return some;
    }

    /// <summary>Lowers an r12 that was fixed by default, if it would leave the whole picture infeasible.</summary>
    private void KeepFeasible(PlotRequest request, Grid grid)
    {
        (int first, int second) = (grid.IndexOf(Parameter.R12.Name()), grid.IndexOf(Parameter.R13.Name()));
        if (first < 0 || second < 0)
        {
            return;
        }

        Picks r13 = picks[second];
        double least = Math.Min(grid[Parameter.R13].Values[r13[0]], grid[Parameter.R13].Values[r13[r13.Count - 1]]);
        Axis r12 = grid[Parameter.R12];
        if (roles.IsFixed(first) && !request.At.ContainsKey(first) && !Parameters.IsFeasible(r12.Values[picks[first][0]], least))
        {
            picks[first] = new(r12.First < r12.Last ? 0 : r12.Count - 1, 1);
        }
    }

    /// <summary>Keeps a value for each pixel at most, and fewer if a panel would have more cells than there is room for.</summary>
    private void Thin(int pixels, double room)
    {
        int Wanted(Ruler? ruler) => ruler is null ? 1 : Math.Min(pixels, picks[ruler.Index].Count);
        int most = Math.Min(pixels, (int)Math.Max(Math.Sqrt(room), room / Math.Min(Wanted(X), Wanted(Y))));
        foreach ((Ruler? ruler, bool log) in new[] { (X, LogX), (Y, LogY) })
        {
            if (ruler is not null)
            {
                Picks all = picks[ruler.Index], some = picks[ruler.Index] = ruler.Thin(all, most, log);
                if (some.Count < all.Count && most < Math.Min(pixels, 300))
                {
                    Notes.Add($"{some.Count} of the {Text.Count(all.Count)} values of {ruler.Symbol} are drawn.");
                }
            }
        }
    }

    private void Describe(AxisSet matter)
    {
        string Span(Ruler ruler)
        {
            Picks all = Lattice[ruler.Index];
            return $"{ruler.Symbol} ({Text.Count(all.Count)} values, {ruler.ValueText(all[0])} to {ruler.ValueText(all[all.Count - 1])})";
        }

        void Say(string opening, IEnumerable<string> items)
        {
            if (items.Any())
            {
                Notes.Insert(0, $"{opening} {Notation.List(items)}.");
            }
        }

        Ruler[] held = [.. rulers.Where(ruler => roles.IsFixed(ruler.Index))];
        Say("Independent of", held.Where(ruler => !matter.Has(ruler.Index) && ruler.Axis.Count > 1).Select(ruler => ruler.Symbol));
        Say("Fixed at", held.Where(ruler => matter.Has(ruler.Index)).Select(ruler => ruler.Equation(Lattice[ruler.Index][0])));
        Say("Shares of the feasible grid points, projected over", rulers.Where(ruler => roles.Projected.Has(ruler.Index)).Select(Span));
    }
}
