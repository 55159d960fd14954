using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Storage.Metadata;

/// <summary>Names the ways in which a stored run differs from the one that is asked for. How an axis was written is not one of them.</summary>
internal static class SpecificationDifference
{
    public static string[] Between(SweepPlan stored, SweepPlan wanted)
    {
        var differences = new List<string>();
        foreach (Parameter parameter in Parameters.All)
        {
            (string name, string wantedName) = (stored.Grid.NameOf(parameter), wanted.Grid.NameOf(parameter));
            if (name != wantedName)
            {
                differences.Add($"it sweeps {name}, not {wantedName}");
            }
            else if (!stored.Grid[parameter].Values.SequenceEqual(wanted.Grid[parameter].Values))
            {
                differences.Add(Describe(name, stored.Grid[parameter], wanted.Grid[parameter]));
            }
        }

        Dictionary<string, string> wantedSettings = Settings(wanted.Contest);
        foreach ((string name, string value) in Settings(stored.Contest))
        {
            if (wantedSettings.TryGetValue(name, out string? wantedValue) && value != wantedValue)
            {
                differences.Add($"its {name} is {value}, not {wantedValue}");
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
    private static Dictionary<string, string> Settings(Contest contest)
    {
        SolverOptions solver = contest.Solver;
        var settings = new Dictionary<string, string>
        {
            ["list of strategies"] = string.Join(',', contest.Strategies),
            ["list of fields"] = string.Join(',', contest.Fields.Names()),
            ["method"] = solver.Solver.Method(),
            ["solver"] = solver.Solver.Name(),
            ["tie"] = Text.Exact(contest.ResolvedTie),
        };
        if (solver.Solver.IsOde())
        {
            settings["t-end"] = solver.EndTime is { } time ? Text.Exact(time) : "the steady state";
            settings["rtol"] = Text.Exact(solver.RelativeTolerance);
            settings["atol"] = Text.Exact(solver.AbsoluteTolerance);
        }

        if (solver.Solver == Solver.Rk4)
        {
            settings["step"] = Text.Exact(solver.Step);
        }

        return settings;
    }
}
