using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>The two sides that the panels of a map have in common.</summary>
internal sealed class MapAxes
{
    // A panel is looked at in so many places along each side, about one for each point of its printed size.
    private const int Glances = 150;

    // What is met at fewer places than this is a speck.
    private const int LeastSeen = 3;

    private readonly int[] columns, rows;

    public MapAxes(Scene scene)
    {
        View view = scene.View;
        CellAxis Along(RunAxis? axis, bool log, bool? asked)
        {
            if (axis is not null && asked is not null && view.Lattice[axis.Number].Count <= RunAxis.ShortList)
            {
                view.Remarks.Add($"The few values of {axis.Name} are drawn as separate bands, so the scale asked for has no effect.");
            }

            return axis is null ? new() : new(axis, view.Lattice[axis.Number], log);
        }

        (X, Y) = (Along(view.X, view.LogX, scene.Request.LogX), Along(view.Y, view.LogY, scene.Request.LogY));
        (XLabel, YLabel) = (view.X?.Label ?? "", view.Y?.Label ?? "");
        int[] Picks(CellAxis axis) => Array.FindAll(axis.PicksAtPixels(Glances), pick => pick != CellAxis.Gap);
        (columns, rows) = (Picks(X), Picks(Y));
    }

    public CellAxis X { get; }

    public CellAxis Y { get; }

    public string XLabel { get; }

    public string YLabel { get; }

    /// <summary>The kinds of cell that take enough of some slices to be seen.</summary>
    public HashSet<T> Seen<T>(IEnumerable<Slice> slices, Func<Slice, int, int, T> kindAt)
        where T : notnull =>
        [.. (from slice in slices from x in columns from y in rows select kindAt(slice, x, y))
            .CountBy(kind => kind).Where(kind => kind.Value >= LeastSeen).Select(kind => kind.Key)];
}
