using YeastSweep.Analysis.Trajectories;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots;

/// <summary>Trajectories against time. One strategy's states share a panel; several strategies share a panel for each value.</summary>
/// <param name="binding">The point and the times.</param>
/// <param name="trajectories">What to draw.</param>
/// <param name="start">The start, as the user gave it.</param>
internal sealed class TrajectoryChart(Binding binding, Trajectory[] trajectories, IReadOnlyDictionary<string, double>? start)
{
    private const int MostPanels = 9, MostShadedSeasons = 100;
    private const string StatePrefix = "x_";

    private static readonly Dictionary<string, int> ClassColours = new()
    {
        ["x_vv"] = 0,
        ["x_vu"] = 4,
        ["x_uu"] = 1,
        ["x_v"] = 2,
        ["x_u"] = 3,
        ["x_va"] = 2,
        ["x_valpha"] = 5,
        ["x_ua"] = 3,
        ["x_ualpha"] = 7,
    };

    private readonly Axis times = binding.Grid[Question.Time];
    private readonly bool isBuiltIn = Array.TrueForAll(trajectories, trajectory => trajectory.Strategy.ModelText is null);
    private readonly List<string> remarks = [];

    public Chart ToChart()
    {
        var time = new ChartAxis(isBuiltIn ? "time, κ_{vv}t" : Notation.AxisLabel(Question.Time), new(times.HasLogarithmicPart));
        (string Label, Series[] Series)[] panels = trajectories is [Trajectory only] ? PanelsOf(only) : SharedPanels();
        Band[] stress = Stress();
        return new Chart([.. panels.Select(panel => new ChartPanel(time, new(panel.Label), panel.Series) { Bands = stress })])
        {
            Title = trajectories is not [{ Strategy: var one }] ? null : one is PaperStrategy ? Notation.Capitalised(one.Label) : one.Label,
            Caption = string.Join(' ', [.. Values(), .. Assumptions.Settings(binding, binding.Contest.Strategies), .. remarks]),
            SharesX = panels.Length > 3,
        };
    }

    private static bool IsState(string name) => name.StartsWith(StatePrefix, StringComparison.Ordinal);

    private string Label(string name) =>
        name == OutputSpec.Phi.Name ? "mean fitness, φ"
        : !IsState(name) ? "growth, ∫φ dt"
        : isBuiltIn ? $"x_{{{name[StatePrefix.Length..].Replace("alpha", "α", StringComparison.Ordinal)}}}"
        : name[StatePrefix.Length..];

    // A class that never rises above rounding error would only hide the axis.
    private bool IsShown(Trajectory trajectory, string name) =>
        trajectory.Names.Contains(name) && !(isBuiltIn && IsState(name) && trajectory[name].Max() <= 1e-13);

    private (string, Series[])[] PanelsOf(Trajectory trajectory)
    {
        string[] names = [.. trajectory.Names.Where(name => IsShown(trajectory, name))];
        names = Array.FindAll(names, name => !isBuiltIn || name is not ("x_v" or "x_u") || !trajectory.Names.Contains(name + "a"));
        Series Line(string name, int place) => new(Label(name), trajectory.Times, trajectory[name])
        {
            Colour = Palette.At(isBuiltIn ? ClassColours[name] : place),
            Dash = isBuiltIn ? (name.EndsWith("alpha", StringComparison.Ordinal) ? 1 : 0) : Palette.DashAt(place),
        };
        bool IsAuxiliary(string name) => !isBuiltIn && trajectory.Strategy.Find(name[StatePrefix.Length..]) is not { IsStart: true };
        return
        [
            .. from state in names.Where(IsState).Index()
               group Line(state.Item, state.Index) by IsAuxiliary(state.Item) into kind
               select (isBuiltIn ? "fraction of the population" : kind.Key ? "auxiliary value" : "state", kind.ToArray()),
            .. from name in names
               where !IsState(name)
               select (Label(name), new[] { new Series("", trajectory.Times, trajectory[name]) { Colour = Palette.Ink } }),
        ];
    }

    private (string, Series[])[] SharedPanels()
    {
        IReadOnlyList<Strategy> all = binding.Contest.Strategies;
        string[] names =
        [
            .. trajectories.SelectMany(own => own.Names).Distinct()
                .Where(name => trajectories.Any(own => IsShown(own, name))).OrderBy(IsState),
        ];
        remarks.AddRange(Notation.Sentence("Not drawn:", names.Skip(MostPanels).Select(Label)));
        Series Line(Trajectory own, string name) => new(own.Strategy.Label, own.Times, own[name])
        {
            Colour = Palette.Of(own.Strategy, all),
            Dash = Palette.PatternOf(own.Strategy, all),
        };
        Series[] Lines(string name) => [.. trajectories.Where(own => own.Names.Contains(name)).Select(own => Line(own, name))];
        return [.. names.Take(MostPanels).Select(name => (Label(name), Lines(name)))];
    }

    private bool HasSeasons(Trajectory trajectory) =>
        Array.Exists(binding.Jobs, job => job.Strategy == trajectory.Strategy && job.Strategy.HasSeasons(job.Scope.Question));

    /// <summary>The seasons of stress, if the strategies that have seasons all have the same.</summary>
    private Band[] Stress()
    {
        (double Period, double Share)[] seasons =
        [
            .. trajectories.Where(HasSeasons)
                .Select(own => (own.Inputs[Parameters.Period.Name], own.Inputs[Parameters.StressShare.Name])).Distinct(),
        ];
        if (seasons.Length == 0)
        {
            return [];
        }

        if (seasons is not [(double period, double share)] || (times.Last - times.First) / period > MostShadedSeasons)
        {
            remarks.Add($"Stress is not shaded, since the seasons {(seasons.Length == 1 ? "are too many" : "differ")}.");
            return [];
        }

        double first = Math.Floor(times.First / period);
        return
        [
            .. from later in Enumerable.Range(1, MostShadedSeasons + 1)
               let end = (first + later) * period
               let band = new Band("stress", Math.Max(end - (share * period), times.First), Math.Min(end, times.Last), Palette.Stress)
               where band.From < band.To
               select band,
        ];
    }

    /// <summary>The given values that the trajectories depend on.</summary>
    private string[] Values()
    {
        static string Equation(string name, double value) => $"{name} = {Notation.Number(value, 6)}";
        Grid grid = binding.Grid;
        IEnumerable<string> parameters =
            from axis in grid.AllAxes.Members()
            where grid.NameOf(axis) != Question.Time && Array.Exists(binding.Jobs, job => job.DependsOn.Has(axis))
            select Equation(Notation.Symbol(grid.NameOf(axis)), grid[axis].First);
        return
        [
            .. Notation.Sentence("At", trajectories[0].Inputs.TryGetValue("pm", out double chance) && isBuiltIn
                ? parameters.Append(Equation("p_{m}", chance))
                : parameters),
            .. Notation.Sentence("Starting from", start?.Select(state => Equation(state.Key, state.Value)) ?? []),
        ];
    }
}
