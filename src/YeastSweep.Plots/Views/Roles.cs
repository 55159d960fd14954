using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Plots.Views;

/// <summary>Which axes go across, up, over panels and into a projection. The rest are fixed.</summary>
internal sealed record Roles(Parameter? X, Parameter? Y, IReadOnlyList<Parameter> Panels, ParameterSet Projected)
{
    /// <summary>An axis with no more values than this can be shown whole on panels.</summary>
    public const int Short = 20;

    /// <summary>Checks what a request asks for, and chooses the rest among the axes that matter.</summary>
    /// <param name="request">The request.</param>
    /// <param name="grid">The run's grid.</param>
    /// <param name="matter">The axes that the picture's subject depends on.</param>
    /// <param name="layered">Whether the subject fills several panels of a map by itself.</param>
    public static Roles Assign(PlotRequest request, Grid grid, ParameterSet matter, bool layered)
    {
        List<Parameter> panels = [.. request.Panels ?? []];
        panels.AddRange(request.At.Where(at => at.Value.Count > 1 && !panels.Contains(at.Key)).Select(at => at.Key).Order());
        HashSet<Parameter> taken = Check(request, grid, panels);

        // A narrowed axis is one that the user wants to see.
        List<Parameter> free =
        [
            .. Parameters.All.Where(axis => grid[axis].Count > 1 && !taken.Contains(axis) && (matter.Has(axis) || request.Within.ContainsKey(axis))),
        ];
        int wanted = (request.X is null ? 1 : 0) + (request.Y is null && !request.Curves ? 1 : 0);
        bool IsNarrowed(Parameter axis) => request.Within.ContainsKey(axis);
        int Length(Parameter axis) => IsNarrowed(axis) ? Limits.AxisValues : grid[axis].Count;
        var chosen = new Queue<Parameter>(Longest([.. free.OrderByDescending(IsNarrowed)], wanted, Length));
        free.RemoveAll(chosen.Contains);
        Parameter? Next() => chosen.TryDequeue(out Parameter axis) ? axis : null;
        Parameter? x = request.X ?? Next(), y = request.Y ?? Next();
        if (x is null && y is not null)
        {
            throw new BadInputException($"No swept axis is left for x. To draw curves along {grid.NameOf(y.Value)}, give it as --x.");
        }

        panels.AddRange(free.Where(IsNarrowed));
        if (request.Panels is null && panels.Count == 0 && free.Count > 0 && !(layered && y is not null))
        {
            panels.Add(free.Contains(Parameter.Cost) ? Parameter.Cost : free[0]);
        }

        return panels.Count <= 2
            ? new(x, y, panels, request.Project.Aggregate(ParameterSet.None, (all, axis) => all | (ParameterSet)(1 << (int)axis)))
            : throw new BadInputException(
                $"Panels can spread over two axes, but {Notation.List(panels.Select(grid.NameOf))} each have several values. Fix all but two.");
    }

    public bool IsFixed(Parameter axis) => axis != X && axis != Y && !Panels.Contains(axis) && !Projected.Has(axis);

    /// <summary>The first axes, except that a short one gives way to one with more than twice its values.</summary>
    private static IEnumerable<Parameter> Longest(List<Parameter> axes, int wanted, Func<Parameter, int> length)
    {
        List<Parameter> chosen = [.. axes.Take(wanted)];
        foreach (Parameter rival in wanted == 0 ? [] : axes.Skip(wanted))
        {
            Parameter weakest = Enumerable.Reverse(chosen).MinBy(length);
            if (length(weakest) <= Short && length(rival) > 2 * length(weakest))
            {
                chosen[chosen.IndexOf(weakest)] = rival;
            }
        }

        return chosen.Order();
    }

    private static HashSet<Parameter> Check(PlotRequest request, Grid grid, List<Parameter> panels)
    {
        var roles = new Dictionary<Parameter, string>();
        void Give(string role, params IEnumerable<Parameter> axes)
        {
            foreach (Parameter axis in axes)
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
                    string[] swept = [.. Parameters.All.Where(other => grid[other].Count > 1).Select(grid.NameOf)];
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
