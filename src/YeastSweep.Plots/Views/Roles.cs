using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Plots.Views;

/// <summary>Which axes, by number, go across, up, over panels, over curves and into a projection. The rest are fixed.</summary>
internal sealed record Roles(int? X, int? Y, IReadOnlyList<int> Panels, int? Overlay, AxisSet Projected)
{
    /// <summary>An axis with no more values than this can be shown whole on panels.</summary>
    public const int MostOnPanels = 20;

    // Axes go over panels unasked only while there are no more panels than this.
    private const int UsualPanels = 24;

    /// <summary>Checks what a request asks for, and chooses the rest among the axes that matter.</summary>
    /// <param name="request">The request.</param>
    /// <param name="grid">The run's grid.</param>
    /// <param name="matter">The axes that the picture's subject depends on.</param>
    /// <param name="panelsEach">How many panels the subject fills by itself, as a map or not.</param>
    public static Roles Assign(PlotRequest request, Grid grid, AxisSet matter, Func<bool, int> panelsEach)
    {
        int? Find(string? name) => name is null ? null : grid.Find(name);
        (int? x, int? y, int? overlay) = (Find(request.X), Find(request.Y), Find(request.Overlay));
        List<int> panels = [.. (request.Panels ?? []).Select(grid.Find)];
        panels.AddRange(request.At.Where(at => at.Value.Count > 1).Select(at => grid.Find(at.Key))
            .Where(axis => axis != overlay && !panels.Contains(axis)).Order());
        HashSet<int> taken = Check(request, grid, panels);

        // A narrowed axis is one that the user wants to see.
        bool IsNarrowed(int axis) => request.Within.ContainsKey(grid.NameOf(axis));
        int Length(int axis) => IsNarrowed(axis) && grid[axis].Count > RunAxis.ShortList ? Limits.AxisValues : grid[axis].Count;
        List<int> free =
            [.. grid.AllAxes.Members()
                .Where(axis => grid[axis].Count > 1 && !taken.Contains(axis) && (matter.Has(axis) || IsNarrowed(axis)))];

        // A short list is no side of a map; it goes across only if nothing else can.
        int wanted = (x is null ? 1 : 0) + (y is null && !request.Curves ? 1 : 0);
        var chosen = new Queue<int>(
            Longest([.. free.Where(axis => Length(axis) > RunAxis.ShortList).OrderByDescending(IsNarrowed)], wanted, Length));
        x ??= chosen.TryDequeue(out int first) ? first : free.Count > 0 ? free.MaxBy(Length) : null;
        free.RemoveAll(axis => axis == x);

        // A scale for y asks for a map, even of a short list.
        bool needsMap = request is { LogY: not null, Curves: false } && free.Count > 0;
        y ??= chosen.TryDequeue(out int second) ? second : needsMap ? free.MaxBy(Length) : null;
        free.RemoveAll(axis => axis == y);
        if (x is null && (y ?? overlay) is { } alone)
        {
            throw new BadInputException($"No swept axis is left for x. To draw curves along {grid.NameOf(alone)}, give it as --x.");
        }

        panels.AddRange(free.Where(IsNarrowed));
        if (request.Panels is null && panels.Count == 0)
        {
            panels.AddRange(ChoosePanels(grid, free, panelsEach(y is not null)));
        }

        return panels.Count <= 2
            ? new(x, y, panels, overlay, request.Project.Aggregate(AxisSet.None, (all, name) => all | AxisSets.Only(grid.Find(name))))
            : throw new BadInputException(
                $"Panels can spread over two axes, but {Notation.List(panels.Select(grid.NameOf))} each have several values. "
                + "Fix all but two.");
    }

    public bool IsFixed(int axis) => axis != X && axis != Y && axis != Overlay && !Panels.Contains(axis) && !Projected.Has(axis);

    /// <summary>The cost or else the next axis, and a second short list too, as far as there is room.</summary>
    private static int[] ChoosePanels(Grid grid, List<int> free, int each) =>
        free.OrderBy(axis => grid.NameOf(axis) != Parameter.Cost.Name()).ToArray() switch
        {
            [var columns, var rows, ..] when Math.Max(grid[columns].Count, grid[rows].Count) <= RunAxis.ShortList
                && each * grid[columns].Count * grid[rows].Count <= UsualPanels / 2 => [rows, columns],
            [var only, ..] when each * Math.Min(grid[only].Count, MostOnPanels) <= UsualPanels => [only],
            _ => [],
        };

    /// <summary>The first axes, except that one with few values gives way to one with more than twice as many.</summary>
    private static IEnumerable<int> Longest(List<int> axes, int wanted, Func<int, int> length)
    {
        List<int> chosen = [.. axes.Take(wanted)];
        foreach (int rival in wanted == 0 ? [] : axes.Skip(wanted))
        {
            int weakest = Enumerable.Reverse(chosen).MinBy(length);
            if (length(weakest) <= MostOnPanels && length(rival) > 2 * length(weakest))
            {
                chosen[chosen.IndexOf(weakest)] = rival;
            }
        }

        return chosen.Order();
    }

    private static HashSet<int> Check(PlotRequest request, Grid grid, List<int> panels)
    {
        var roles = new Dictionary<int, string>();
        void Give(string role, params IEnumerable<string?> names)
        {
            foreach (int axis in names.OfType<string>().Select(grid.Find))
            {
                string name = grid.NameOf(axis);
                if (!roles.TryAdd(axis, role))
                {
                    string hint = request.At.ContainsKey(name) ? " To narrow it, give its values as FROM:TO." : "";
                    throw new BadInputException(roles[axis] == role
                        ? $"{name} is given twice. Give it once."
                        : $"{name} cannot be both {roles[axis]} and {role}.{hint}");
                }

                if (grid[axis].Count == 1 && role != "fixed")
                {
                    string[] swept = [.. grid.Names.Where(other => grid[other].Count > 1)];
                    string instead = swept.Length == 0 ? "It sweeps no axis" : "It sweeps " + Notation.List(swept);
                    throw new BadInputException($"{name} cannot be {role}: the run has only one value of it. {instead}.");
                }
            }
        }

        Give("the x axis", request.X);
        Give("the y axis", request.Y);
        Give("overlaid", request.Overlay);
        Give("projected", request.Project);
        Give("spread over panels", panels.Select(grid.NameOf));
        Give("fixed", request.At.Keys.Where(name => name != request.Overlay && !panels.Contains(grid.Find(name))));
        return [.. roles.Keys];
    }
}
