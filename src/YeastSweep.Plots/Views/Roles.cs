using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Plots.Views;

/// <summary>Which axes go across, up, over panels and into a projection. The rest are fixed.</summary>
internal sealed record Roles(int? X, int? Y, IReadOnlyList<int> Panels, AxisSet Projected)
{
    /// <summary>An axis with no more values than this can be shown whole on panels.</summary>
    public const int Short = 20;

    /// <summary>Checks what a request asks for, and chooses the rest among the axes that matter.</summary>
    /// <param name="request">The request.</param>
    /// <param name="grid">The run's grid.</param>
    /// <param name="matter">The axes that the picture's subject depends on.</param>
    /// <param name="layered">Whether the subject fills several panels of a map by itself.</param>
    public static Roles Assign(PlotRequest request, Grid grid, AxisSet matter, bool layered)
    {
        List<int> panels = [.. request.Panels ?? []];
        panels.AddRange(request.At.Where(at => at.Value.Count > 1 && !panels.Contains(at.Key)).Select(at => at.Key).Order());
        HashSet<int> taken = Check(request, grid, panels);

        // A narrowed axis is one that the user wants to see.
        List<int> free =
        [
            .. grid.AllAxes.Members().Where(axis => grid[axis].Count > 1 && !taken.Contains(axis) && (matter.Has(axis) || request.Within.ContainsKey(axis))),
        ];
        int wanted = (request.X is null ? 1 : 0) + (request.Y is null && !request.Curves ? 1 : 0);
        bool IsNarrowed(int axis) => request.Within.ContainsKey(axis);
        int Length(int axis) => IsNarrowed(axis) ? Limits.AxisValues : grid[axis].Count;
        var chosen = new Queue<int>(Longest([.. free.OrderByDescending(IsNarrowed)], wanted, Length));
        free.RemoveAll(chosen.Contains);
        int? Next() => chosen.TryDequeue(out int axis) ? axis : null;
        int? x = request.X ?? Next(), y = request.Y ?? Next();
        if (x is null && y is not null)
        {
            throw new BadInputException($"No swept axis is left for x. To draw curves along {grid.NameOf(y.Value)}, give it as --x.");
        }

        panels.AddRange(free.Where(IsNarrowed));
        if (request.Panels is null && panels.Count == 0 && free.Count > 0 && !(layered && y is not null))
        {
            panels.Add(free.Contains(grid.IndexOf(Parameter.Cost.Name())) ? grid.IndexOf(Parameter.Cost.Name()) : free[0]);
        }

        return panels.Count <= 2
            ? new(x, y, panels, request.Project.Aggregate(AxisSet.None, (all, axis) => all | AxisSets.Only(axis)))
            : throw new BadInputException(
                $"Panels can spread over two axes, but {Notation.List(panels.Select(grid.NameOf))} each have several values. Fix all but two.");
    }

    public bool IsFixed(int axis) => axis != X && axis != Y && !Panels.Contains(axis) && !Projected.Has(axis);

    /// <summary>The first axes, except that a short one gives way to one with more than twice its values.</summary>
    private static IEnumerable<int> Longest(List<int> axes, int wanted, Func<int, int> length)
    {
        List<int> chosen = [.. axes.Take(wanted)];
        foreach (int rival in wanted == 0 ? [] : axes.Skip(wanted))
        {
            int weakest = Enumerable.Reverse(chosen).MinBy(length);
            if (length(weakest) <= Short && length(rival) > 2 * length(weakest))
            {
                chosen[chosen.IndexOf(weakest)] = rival;
            }
        }

        return chosen.Order();
    }

    private static HashSet<int> Check(PlotRequest request, Grid grid, List<int> panels)
    {
        var roles = new Dictionary<int, string>();
        void Give(string role, params IEnumerable<int> axes)
        {
            foreach (int axis in axes)
            {
                string name = grid.NameOf(axis);
                if (!roles.TryAdd(axis, role))
                {
                    string hint = request.At.ContainsKey(axis) ? $" To narrow it, write --{name} FROM:TO." : "";
                    throw new BadInputException(
                        roles[axis] == role ? $"{name} is given twice. Give it once." : $"{name} cannot be both {roles[axis]} and {role}.{hint}");
                }

                if (grid[axis].Count == 1 && role != "fixed")
                {
                    string[] swept = [.. grid.AllAxes.Members().Where(other => grid[other].Count > 1).Select(grid.NameOf)];
                    string instead = swept.Length == 0 ? "It sweeps no axis" : "It sweeps " + Notation.List(swept);
                    throw new BadInputException($"{name} cannot be {role}: the run has only one value of it. {instead}.");
                }
            }
        }

        Give("the x axis", request.X is { } x ? [x] : []);
        Give("the y axis", request.Y is { } y ? [y] : []);
        Give("projected", request.Project);
        Give("spread over panels", panels);
        Give("fixed", request.At.Keys.Except(panels));
        return [.. roles.Keys];
    }
}
