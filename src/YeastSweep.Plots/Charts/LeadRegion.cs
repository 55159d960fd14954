using YeastSweep.Analysis.Boundaries;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Plots.Charts;

/// <summary>
/// Joins the stretches on which one strategy leads, from each line of a search to the next, into a region and the curves around it.
/// A curve passes through the crossings that were found, and stops at the last line that has it.
/// </summary>
/// <param name="leader">Whose region it is.</param>
/// <param name="span">The searched axis.</param>
internal sealed class LeadRegion(Strategy leader, Axis span)
{
    private List<Stretch> previous = [];

    /// <summary>Points are a place along a line, and the line's own place among the lines.</summary>
    public List<List<(double Along, double Across)>> Curves { get; } = [];

    public List<(double Along, double Across)[]> Patches { get; } = [];

    /// <summary>Whether two curves that end side by side are joined, which is fair only if the lines lie close together.</summary>
    public bool ClosesTips { get; init; }

    /// <summary>Where a strategy leads on a line, and whether each end is a crossing. A touch does not interrupt a lead.</summary>
    public static List<(double From, bool FromCrossing, double To, bool ToCrossing)> StretchesOf(
        BoundaryLine line, Strategy leader, Axis span)
    {
        List<(double, bool, double, bool)> stretches = [];
        (double from, bool fromCrossing) = (span.Minimum, false);
        Strategy? leads = line.Leader ?? line.Boundaries.Select(boundary => boundary.Below ?? boundary.Above).FirstOrDefault();
        foreach (Boundary boundary in line.Boundaries.Where(boundary => boundary.Kind != BoundaryKind.Touch))
        {
            bool crosses = boundary.Kind == BoundaryKind.Crossing;
            stretches.AddRange(boundary.Below == leader ? [(from, fromCrossing, boundary.From, crosses)] : []);
            (from, fromCrossing, leads) = (boundary.To, crosses, boundary.Above);
        }

        return leads == leader ? [.. stretches, (from, fromCrossing, span.Maximum, false)] : stretches;
    }

    /// <param name="line">The next line.</param>
    /// <param name="across">Its place among the lines.</param>
    /// <param name="joins">False if it lies too far from the last line to be joined to it.</param>
    public void Add(BoundaryLine line, double across, bool joins)
    {
        List<Stretch> next = StretchesOf(line, leader, span).ConvertAll(
            each => new Stretch(new((each.From, across), each.FromCrossing), new((each.To, across), each.ToCrossing)));
        (Stretch Old, Stretch New)[] pairs = joins ? Pairs(previous, next) : [];
        foreach ((Stretch old, Stretch current) in pairs)
        {
            Patches.Add([old.Low.Point, old.High.Point, current.High.Point, current.Low.Point]);

            // Where a stretch splits, or two merge, only the outermost ends go on.
            (Stretch Old, Stretch New)[] related = Array.FindAll(pairs, pair => pair.Old == old || pair.New == current);
            current.Low.Curve ??= related[0] == (old, current) && current.Low.IsCrossing ? old.Low.Curve : null;
            current.High.Curve ??= related[^1] == (old, current) && current.High.IsCrossing ? old.High.Curve : null;
        }

        End[] crossings = CrossingsOf(next);
        if (joins && ClosesTips)
        {
            Close(CrossingsOf(previous), old => !Array.Exists(crossings, end => end.Curve == old.Curve));
            Close(crossings, end => end.Curve is null);
        }

        foreach (End end in crossings)
        {
            if (end.Curve is null)
            {
                Curves.Add(end.Curve = []);
            }

            end.Curve.Add(end.Point);
        }

        previous = next;
    }

    /// <summary>Two lines with the same pattern of stretches match in order, since a thin region may move by more than its width.</summary>
    private static (Stretch Old, Stretch New)[] Pairs(List<Stretch> previous, List<Stretch> next) =>
        previous.Select(stretch => stretch.Pattern).SequenceEqual(next.Select(stretch => stretch.Pattern))
            ? [.. previous.Zip(next)]
            : [.. from old in previous from current in next where old.Overlaps(current) select (old, current)];

    private static End[] CrossingsOf(List<Stretch> stretches) =>
        [.. stretches.SelectMany(stretch => new[] { stretch.Low, stretch.High }).Where(end => end.IsCrossing)];

    private void Close(End[] crossings, Func<End, bool> isLoose)
    {
        for (int i = 1; i < crossings.Length; i++)
        {
            if (isLoose(crossings[i - 1]) && isLoose(crossings[i]))
            {
                Curves.Add([crossings[i - 1].Point, crossings[i++].Point]);
            }
        }
    }

    private sealed record Stretch(End Low, End High)
    {
        public (bool, bool) Pattern => (Low.IsCrossing, High.IsCrossing);

        public bool Overlaps(Stretch other) => Low.Point.Along <= other.High.Point.Along && other.Low.Point.Along <= High.Point.Along;
    }

    private sealed class End((double Along, double Across) point, bool isCrossing)
    {
        public (double Along, double Across) Point => point;

        public bool IsCrossing => isCrossing;

        public List<(double Along, double Across)>? Curve { get; set; }
    }
}
