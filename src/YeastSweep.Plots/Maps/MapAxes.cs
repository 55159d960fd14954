using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>The two sides that the panels of a map have in common.</summary>
internal sealed class MapAxes
{
    // A panel is looked at in so many places along each side, about one for each point of its printed size.
    private const int Glances = 150;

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

    /// <summary>The kinds of cell that can be seen: they are met at three places in a row. Anything less is a speck.</summary>
    public HashSet<T> Seen<T>(IEnumerable<Slice> slices, Func<Slice, int, int, T> kindAt)
        where T : IEquatable<T>
    {
        HashSet<T> seen = [];
        foreach (Slice slice in slices)
        {
            T[][] kinds = Array.ConvertAll(columns, x => Array.ConvertAll(rows, y => kindAt(slice, x, y)));
            for (int i = 0; i < columns.Length; i++)
            {
                for (int j = 0; j < rows.Length; j++)
                {
                    T kind = kinds[i][j];
                    if ((i >= 2 && kind.Equals(kinds[i - 1][j]) && kind.Equals(kinds[i - 2][j]))
                        || (j >= 2 && kind.Equals(kinds[i][j - 1]) && kind.Equals(kinds[i][j - 2])))
                    {
                        seen.Add(kind);
                    }
                }
            }
        }

        return seen;
    }
}
