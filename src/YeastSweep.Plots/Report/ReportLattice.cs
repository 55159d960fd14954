using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Report;

/// <summary>Chooses the arrays and the points of a run that fit in a report.</summary>
internal sealed class ReportLattice
{
    // A number takes four to seven bytes once it is packed, and a code far less.
    private const int MostNumbers = 750_000, CodesToANumber = 3;

    private const int MostOnAxis = 501, MostOnCurve = 2001, FineMap = 201, FewValues = 5;

    private readonly SweepPlan plan;

    public ReportLattice(SweepPlan plan)
    {
        (this.plan, Axes) = (plan, RunAxis.AllOf(plan.Binding));
        Opening = Roles.Assign(new() { Panels = [] }, plan.Grid, AxisSet.All, panelsEach: _ => 1);

        // Where the scores are there, the page ranks them itself, among whichever rivals the reader chooses.
        bool hasScores = new Subjects(plan).StoresScores;
        ArraySpec[] all = Array.FindAll(plan.Arrays, array => array.Job is null ? !hasScores : !array.IsCode);
        ArraySpec[] chief = Array.FindAll(all, array => array.Output?.Kind is not (OutputKind.State or OutputKind.SettleTime));
        Arrays = chief.Length == 0 || Fit(chief).SameAs(Fit(all)) ? all : chief;
        LeftOut = [.. all.Except(Arrays)];

        GridIndex shape = Fit(Arrays);
        Picks PicksOn(RunAxis axis, int most) => most == 1 ? new(axis.Usual, 1) : RunAxis.Stride(new(0, axis.Axis.Count), most);
        Points = new([.. Axes.Select(axis => PicksOn(axis, shape[axis.Number]))]);
    }

    public RunAxis[] Axes { get; }

    /// <summary>The axes that are on the screen when the page opens.</summary>
    public Roles Opening { get; }

    public ArraySpec[] Arrays { get; }

    public ArraySpec[] LeftOut { get; }

    public Lattice Points { get; }

    /// <summary>The axes that decide whether a point is feasible.</summary>
    public AxisSet FeasibilityAxes => plan.Binding.Feasible is { } term ? plan.Binding.Formulas[term].Axes : AxisSet.None;

    /// <summary>Sentences on what is left out.</summary>
    public string Describe()
    {
        IEnumerable<string> thinned =
            from axis in Axes
            where Points[axis.Number].Count < axis.Axis.Count
            select $"{Text.Count(Points[axis.Number].Count)} of the {Text.Count(axis.Axis.Count)} values of {axis.Name}";
        string[] sentences =
        [
            .. Notation.Sentence("To stay small, this page holds", thinned).DefaultIfEmpty("This page holds every point of the run."),
            .. Notation.Sentence("It leaves out", LeftOut.Select(array => array.Output!.Name).Distinct()),
        ];
        return string.Join(' ', sentences);
    }

    /// <summary>
    /// The other axes are thinned before those on the screen, but keep a few values each until the map is down to about one cell for
    /// three pixels. A short list is kept whole for as long.
    /// </summary>
    private GridIndex Fit(ArraySpec[] arrays)
    {
        int Most(RunAxis axis) => axis.Number == Opening.X && Opening.Y is null ? MostOnCurve : MostOnAxis;
        GridIndex shape = GridIndex.Of([.. Axes.Select(axis => Math.Min(axis.Axis.Count, Most(axis)))]);
        long Cells(AxisSet axes) => shape.Keep(axes, 1).Volume;
        bool IsTooLarge() => MostNumbers
            < arrays.Sum(array => Cells(array.Axes) / (array.IsCode ? CodesToANumber : 1)) + (Cells(FeasibilityAxes) / CodesToANumber);
        void Thin(bool onScreen, Func<RunAxis, int> least)
        {
            bool CanGive(RunAxis axis) => Opening.IsFixed(axis.Number) != onScreen && shape[axis.Number] > least(axis);
            while (IsTooLarge() && Axes.Where(CanGive).MaxBy(axis => shape[axis.Number]) is { Number: var finest } axis)
            {
                shape[finest] = Math.Max(least(axis), shape[finest] - 1 - (shape[finest] / 50));
            }
        }

        Thin(onScreen: false, axis => axis.Axis.Count <= RunAxis.ShortList ? axis.Axis.Count : FewValues);
        Thin(onScreen: true, _ => FineMap);
        Thin(onScreen: false, _ => 1);
        Thin(onScreen: true, _ => 2);
        return shape;
    }
}
