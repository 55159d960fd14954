using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Storage.Metadata;

/// <summary>
/// All that fixes a run's results, as a JSON object. The ledger is tied to these exact bytes, so a member that a run of the paper's
/// five over the six axes has no use for is left out.
/// </summary>
internal static class SpecificationJson
{
    /// <summary>
    /// Whether an axis is a member of the specification itself. Any other could have the name of a setting, and goes under "set".
    /// </summary>
    public static bool IsPaperAxis(string name) => name == Parameters.Mu || Array.Exists(Parameters.Paper, spec => spec.Name == name);

    public static void WriteMembers(Utf8JsonWriter json, Grid grid, Contest contest)
    {
        var others = new List<(string, string)>();
        foreach (NamedAxis axis in grid.Named)
        {
            if (IsPaperAxis(axis.Name))
            {
                json.WriteString(axis.Name, axis.Values.ToString());
            }
            else
            {
                others.Add((axis.Name, axis.Values.ToString()));
            }
        }

        SolverOptions solver = contest.Solver;
        json.WriteStrings("strategies", contest.Strategies.Select(strategy => strategy.Definition));
        json.WriteStrings("fields", contest.Fields.Names());
        json.WriteString("method", solver.Solver.Method());
        json.WriteString("solver", solver.Solver.Name());
        json.WriteNumberOrNull("t_end", solver.EndTime ?? double.NaN);
        json.WriteNumber("rtol", solver.RelativeTolerance);
        json.WriteNumber("atol", solver.AbsoluteTolerance);
        json.WriteNumber("step", solver.Step);
        json.WriteNumber("tie", contest.ResolvedTie);
        if (solver.MaxStep is { } maxStep)
        {
            json.WriteNumber("max_step", maxStep);
        }

        if (contest.Judge != Judge.Phi)
        {
            json.WriteString("judge", contest.Judge.Name());
        }

        WriteTexts(json, "set", others);
        WriteTexts(json, "tied", [.. grid.Ties.Select(tie => (tie.Name, tie.Formula))]);
        WriteTexts(json, "start", [.. contest.Start?.Select(state => (state.Key, Text.Exact(state.Value))) ?? []]);
        WriteTexts(json, "models", Models(contest));
    }

    /// <summary>The name and the text of each model file.</summary>
    public static List<(string Name, string Text)> Models(Contest contest) =>
        [.. contest.Strategies.Where(one => one.ModelText is not null).Select(one => (one.ModelName, one.ModelText!))];

    /// <param name="spec">The object.</param>
    /// <param name="expected">A grid whose axes are shared if the run's are the same, so that long ones are in memory once.</param>
    /// <exception cref="BadInputException">It describes no valid sweep.</exception>
    /// <exception cref="FormatException">A member is malformed; other exceptions of <see cref="JsonElement"/> say so too.</exception>
    public static (Grid Grid, Contest Contest) Read(JsonElement spec, Grid? expected = null)
    {
        double NumberOf(string name) => spec.GetProperty(name).GetDouble();
        IEnumerable<string> NamesOf(string name) => spec.GetProperty(name).EnumerateArray().Select(TextOf);
        IEnumerable<JsonProperty> Members(string name) => spec.TryGetProperty(name, out JsonElement table) ? table.EnumerateObject() : [];
        string ModelText(string name) => TextOf(spec.GetProperty("models").GetProperty(name));

        Grid grid = Grid.Empty;
        foreach (JsonProperty axis in spec.EnumerateObject().Where(member => IsPaperAxis(member.Name)).Concat(Members("set")))
        {
            Axis? known = expected?.IndexOf(axis.Name) is >= 0 and int place ? expected[place] : null;
            grid = grid.With(axis.Name, known?.ToString() == TextOf(axis.Value) ? known! : Axis.Parse(TextOf(axis.Value)));
        }

        grid = Members("tied").Aggregate(grid, (tied, tie) => tied.Tie(tie.Name, TextOf(tie.Value)));
        var start = new Dictionary<string, double>();
        foreach (JsonProperty state in Members("start"))
        {
            start[state.Name] = AxisParser.ParseNumber(TextOf(state.Value));
        }

        return (grid, new Contest
        {
            Strategies = [.. NamesOf("strategies").Select(definition => StrategyParser.Parse(definition, ModelText))],
            Fields = FieldNames.Parse(NamesOf("fields")),
            Tie = NumberOf("tie"),
            Judge = spec.TryGetProperty("judge", out JsonElement judge) ? FieldNames.ParseJudge(TextOf(judge)) : Judge.Phi,
            Start = start.Count == 0 ? null : start,
            Solver = new SolverOptions
            {
                Solver = SolverNames.Parse(TextOf(spec.GetProperty("solver"))),
                EndTime = spec.GetProperty("t_end").ValueKind == JsonValueKind.Null ? null : NumberOf("t_end"),
                RelativeTolerance = NumberOf("rtol"),
                AbsoluteTolerance = NumberOf("atol"),
                Step = NumberOf("step"),
                MaxStep = spec.TryGetProperty("max_step", out _) ? NumberOf("max_step") : null,
            },
        });
    }

    private static string TextOf(JsonElement value) => value.GetString() ?? throw new FormatException("A name is null.");

    private static void WriteTexts(Utf8JsonWriter json, string name, List<(string Name, string Text)> members)
    {
        if (members.Count > 0)
        {
            json.WriteStartObject(name);
            members.ForEach(member => json.WriteString(member.Name, member.Text));
            json.WriteEndObject();
        }
    }
}
