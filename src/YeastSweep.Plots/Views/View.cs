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

    private readonly Picks[] picks = new Picks[Parameters.Count];
    private readonly Ruler[] rulers;
    private readonly Roles roles;

    public View(PlotRequest request, Grid grid, Subject subject, float pixelsPerPoint)
    {
        rulers = [.. Parameters.All.Select(axis => new Ruler(grid, axis))];
        roles = Roles.Assign(request, grid, subject.Axes, subject.Layers.Count > 1);
        (X, Y) = (roles.X is { } x ? rulers[(int)x] : null, roles.Y is { } y ? rulers[(int)y] : null);
        (LogX, LogY) = (request.LogX ?? X?.IsLog ?? false, request.LogY ?? Y?.IsLog ?? false);
        foreach (Ruler ruler in rulers)
        {
            picks[(int)ruler.Parameter] = Pick(request, ruler);
        }

        KeepFeasible(request, grid);
        int layers = Y is not null || !subject.HasValues ? subject.Layers.Count : subject.Layers.DistinctBy(layer => layer.Group).Count();
        long places = roles.Panels.Aggregate(1L, (product, axis) => product * picks[(int)axis].Count);
        if (places * layers > MostPanels)
        {
            throw new BadInputException(
                $"That would be {Text.Count(places * layers)} panels, past the limit of {MostPanels}. "
                + "Give fewer strategies, or the values to show, as in --cost 0,0.1,1.");
        }

        Places = (int)places;
        int lastRow = roles.Panels.Count > 0 ? picks[(int)roles.Panels[^1]].Count : subject.Layers.Count(layer => layer.Group == subject.Layers[0].Group);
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

    public ParameterSet Projected => roles.Projected;

    /// <summary>The combinations of values on the panel axes.</summary>
    public int Places { get; }

    public int Columns { get; }

    public SKSize MapSize { get; }

    /// <summary>Sentences for the caption.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Sentences for whoever gave the command.</summary>
    public List<string> Remarks { get; } = [];

    public double[] ValuesOn(Ruler ruler) => Lattice[ruler.Parameter].ValuesOn(ruler.Axis);

    public Slice SliceOf(Field field, int place)
    {
        Index6 strides = field.Shape.Strides();
        return new(field, strides.Dot(PositionOf(place)), X is null ? 0 : strides[(int)X.Parameter], Y is null ? 0 : strides[(int)Y.Parameter]);
    }

    /// <summary>The title of a panel: what it shows, if that needs saying, above its values on the panel axes.</summary>
    public string TitleOf(int place, string? what)
    {
        Index6 position = PositionOf(place);
        return what + "\n" + string.Join(", ", roles.Panels.Select(axis => rulers[(int)axis].Equation(Lattice[axis][position[(int)axis]])));
    }

    private Index6 PositionOf(int place)
    {
        Index6 position = default;
        foreach (Parameter axis in roles.Panels.Reverse())
        {
            (place, position[(int)axis]) = Math.DivRem(place, Lattice[axis].Count);
        }

        return position;
    }

    private Picks Pick(PlotRequest request, Ruler ruler)
    {
        Parameter axis = ruler.Parameter;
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
        Picks r13 = picks[(int)Parameter.R13];
        double least = Math.Min(grid[Parameter.R13].Values[r13[0]], grid[Parameter.R13].Values[r13[r13.Count - 1]]);
        Axis r12 = grid[Parameter.R12];
        if (roles.IsFixed(Parameter.R12) && !request.At.ContainsKey(Parameter.R12) && !Parameters.IsFeasible(r12.Values[picks[(int)Parameter.R12][0]], least))
        {
            picks[(int)Parameter.R12] = new(r12.First < r12.Last ? 0 : r12.Count - 1, 1);
        }
    }

    /// <summary>Keeps a value for each pixel at most, and fewer if a panel would have more cells than there is room for.</summary>
    private void Thin(int pixels, double room)
    {
        int Wanted(Ruler? ruler) => ruler is null ? 1 : Math.Min(pixels, picks[(int)ruler.Parameter].Count);
        int most = Math.Min(pixels, (int)Math.Max(Math.Sqrt(room), room / Math.Min(Wanted(X), Wanted(Y))));
        foreach ((Ruler? ruler, bool log) in new[] { (X, LogX), (Y, LogY) })
        {
            if (ruler is not null)
            {
                Picks all = picks[(int)ruler.Parameter], some = picks[(int)ruler.Parameter] = ruler.Thin(all, most, log);
                if (some.Count < all.Count && most < Math.Min(pixels, 300))
                {
                    Notes.Add($"{some.Count} of the {Text.Count(all.Count)} values of {ruler.Symbol} are drawn.");
                }
            }
        }
    }

    private void Describe(ParameterSet matter)
    {
        string Span(Ruler ruler)
        {
            Picks all = Lattice[ruler.Parameter];
            return $"{ruler.Symbol} ({Text.Count(all.Count)} values, {ruler.ValueText(all[0])} to {ruler.ValueText(all[all.Count - 1])})";
        }

        void Say(string opening, IEnumerable<string> items)
        {
            if (items.Any())
            {
                Notes.Insert(0, $"{opening} {Notation.List(items)}.");
            }
        }

        Ruler[] held = [.. rulers.Where(ruler => roles.IsFixed(ruler.Parameter))];
        Say("Independent of", held.Where(ruler => !matter.Has(ruler.Parameter) && ruler.Axis.Count > 1).Select(ruler => ruler.Symbol));
        Say("Fixed at", held.Where(ruler => matter.Has(ruler.Parameter)).Select(ruler => ruler.Equation(Lattice[ruler.Parameter][0])));
        Say("Shares of the feasible grid points, projected over", rulers.Where(ruler => roles.Projected.Has(ruler.Parameter)).Select(Span));
    }
}
