using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Storage.Metadata;

/// <summary>
/// Names the ways in which a stored run differs from the one that is asked for. How an axis was written is not one of them.
/// </summary>
internal static class SpecificationDifference
{
    public static string[] Between(SweepPlan stored, SweepPlan wanted)
    {
        var differences = new List<string>();
        if (!stored.Grid.Names.SequenceEqual(wanted.Grid.Names))
        {
            string extra = string.Join(", ", stored.Grid.Names.Except(wanted.Grid.Names));
            string lacking = string.Join(", ", wanted.Grid.Names.Except(stored.Grid.Names));
            differences.Add((extra, lacking) switch
            {
                ("", "") => $"its axes are in the order {string.Join(", ", stored.Grid.Names)}",
                ("", _) => $"it has no axis for {lacking}",
                (_, "") => $"it also sweeps {extra}",
                _ => $"it sweeps {extra}, not {lacking}",
            });
        }

        foreach ((string name, Axis axis, _) in stored.Grid.Named)
        {
            if (wanted.Grid.IndexOf(name) >= 0 && !axis.Values.SequenceEqual(wanted.Grid[name].Values))
            {
                differences.Add(Describe(name, axis, wanted.Grid[name]));
            }
        }

        Dictionary<string, string> wantedSettings = Settings(wanted.Binding);
        foreach ((string name, string value) in Settings(stored.Binding))
        {
            if (wantedSettings.TryGetValue(name, out string? wantedValue) && value != wantedValue)
            {
                differences.Add($"its {name} is {value}, not {wantedValue}");
            }
        }

        foreach (Strategy strategy in stored.Contest.Strategies)
        {
            if (wanted.Contest.Strategies.Any(other => other.Definition == strategy.Definition && other.ModelText != strategy.ModelText))
            {
                differences.Add($"its model {strategy} has another text, which spec.toml holds");
            }
        }

        return [.. differences];
    }

    private static string Describe(string name, Axis stored, Axis wanted)
    {
        (string was, string now) = (Text.Quote(stored.ToString()), Text.Quote(wanted.ToString()));
        int same = stored.Values.CommonPrefixLength(wanted.Values);
        return was != now ? $"its {name} is {was}, not {now}"
            : stored.Count != wanted.Count ? $"its {name} has {Text.Count(stored.Count)} values, not {Text.Count(wanted.Count)}"
            : $"its {name} has the value {Text.Exact(stored.Values[same])}, not {Text.Exact(wanted.Values[same])}";
    }

    /// <summary>The settings that bear on the results.</summary>
    private static Dictionary<string, string> Settings(Binding binding)
    {
        Contest contest = binding.Contest;
        SolverOptions solver = contest.Solver;
        var settings = new Dictionary<string, string>
        {
            ["list of strategies"] = string.Join(',', contest.Strategies.Select(strategy => strategy.Definition)),
            ["list of tied parameters"] = binding.Grid.Ties.Length == 0 ? "empty" : string.Join(',', binding.Grid.Ties.AsEnumerable()),
            ["start"] = contest.StartText ?? "the usual one",
            ["judge"] = contest.Judge.Name(),
            ["list of fields"] = string.Join(',', contest.Fields.Names()),
            ["method"] = solver.Solver.Method(),
            ["solver"] = solver.Solver.Name(),
            ["tie"] = Text.Exact(contest.ResolvedTie),
        };
        if (binding.IsSlow)
        {
            settings["t-end"] = solver.EndTime is { } time ? Text.Exact(time) : binding.IsSteady ? "the steady state" : "an axis";
            settings["rtol"] = Text.Exact(solver.RelativeTolerance);
            settings["atol"] = Text.Exact(solver.AbsoluteTolerance);
            settings["max-step"] = solver.MaxStep is { } maxStep ? Text.Exact(maxStep) : "the default";
        }

        if (solver.Solver == Solver.Rk4)
        {
            settings["step"] = Text.Exact(solver.Step);
        }

        return settings;
    }
}
