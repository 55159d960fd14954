using System.Globalization;
using System.Text;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Solvers;

namespace YeastSweep.Storage.Metadata;

/// <summary>A run's spec.toml: all that fixes its results, in the form that <c>sweep</c> reads.</summary>
internal static class SavedSpecification
{
    public static void Save(RunLayout layout, Binding binding) =>
        PendingFile.Update(layout.Specification, Encoding.UTF8.GetBytes(ToToml(binding)));

    /// <summary>Whether the file is as a run of this sweep would have written it, whatever has become of its line ends.</summary>
    public static bool IsSaved(RunLayout layout, Binding binding) => Lines(layout).SequenceEqual(ToToml(binding).Split('\n'));

    /// <summary>Those of a grid's axes that the file has, as it writes them.</summary>
    public static List<(string Name, Axis Values)> AxesIn(RunLayout layout, Grid grid)
    {
        var axes = new List<(string, Axis)>();
        foreach (string line in Lines(layout))
        {
            try
            {
                if (line.Split(" = ", 2) is [string name, ['"', .. string text, '"']] && grid.IndexOf(name) >= 0)
                {
                    axes.Add((name, Axis.Parse(text)));
                }
            }
            catch (BadInputException)
            {
                // It is a line of a model, or was edited.
            }
        }

        return axes;
    }

    public static string ToToml(Binding binding)
    {
        (Grid grid, Contest contest, SolverOptions solver) = (binding.Grid, binding.Contest, binding.Contest.Solver);
        var toml = new StringBuilder(
            "# The run keeps this file up to date, so edit a copy. To repeat the run: yeastsweep sweep spec.toml --out DIR\n");
        void Add(string key, string? value) => toml.Append(value is null ? "" : $"{key} = {value}\n");
        static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Quoted))}]";
        (string Name, string Text)[] given =
            [.. grid.Named.Select(axis => (axis.Name, axis.Values.ToString())), .. grid.Ties.Select(tie => (tie.Name, tie.Formula))];
        foreach ((string name, string text) in given)
        {
            Add(name, SpecificationJson.IsPaperAxis(name) ? Quoted(text) : null);
        }

        Add("strategies", List(contest.Strategies.Select(strategy => strategy.Definition)));
        Add("fields", List(contest.Fields.Names()));

        // With no method, each strategy takes its own best route.
        bool isMixed = binding.IsSlow && !solver.Solver.IsOde();
        Add("method", isMixed ? null : Quoted(solver.Solver.Method()));
        Add("solver", isMixed && solver.Solver == SolverOptions.Roots.Solver ? null : Quoted(solver.Solver.Name()));

        // A lone t-end is no axis, so an axis of one time goes under [set].
        bool sweepsTime = grid.IndexOf(Question.Time) >= 0 && grid[Question.Time].Count > 1;
        Add("t-end", solver.EndTime is { } time ? Text.Exact(time) : sweepsTime ? Quoted(grid[Question.Time].ToString()) : null);
        Add("rtol", binding.IsSlow ? Text.Exact(solver.RelativeTolerance) : null);
        Add("atol", binding.IsSlow ? Text.Exact(solver.AbsoluteTolerance) : null);
        Add("step", solver.Solver == Solver.Rk4 ? Text.Exact(solver.Step) : null);
        Add("max-step", solver.MaxStep is { } maxStep ? Text.Exact(maxStep) : null);
        Add("start", contest.StartText is { } start ? Quoted(start) : null);
        Add("judge", contest.Judge == Judge.Phi ? null : Quoted(contest.Judge.Name()));

        // The default is left out, so that it follows a flag that changes the method or a tolerance.
        Add("tie", contest.ResolvedTie == binding.DefaultTie ? null : Text.Exact(contest.ResolvedTie));

        void AddTable(string table, List<(string Name, string Text)> entries, Func<string, string> key)
        {
            toml.Append(entries.Count == 0 ? "" : $"\n[{table}]\n");
            entries.ForEach(entry => Add(key(entry.Name), Quoted(entry.Text)));
        }

        AddTable(
            "set",
            [.. given.Where(entry => !SpecificationJson.IsPaperAxis(entry.Name) && (entry.Name != Question.Time || !sweepsTime))],
            name => name);
        AddTable("models", SpecificationJson.Models(contest), Quoted);
        return toml.ToString();
    }

    private static string[] Lines(RunLayout layout) =>
        Encoding.UTF8.GetString(Disk.ReadSmall(layout.Specification, RunAttributes.MostBytes) ?? []).Replace("\r\n", "\n").Split('\n');

    /// <summary>A TOML string. Text of several lines keeps them, so that a model stays readable.</summary>
    private static string Quoted(string text)
    {
        string quotes = text.Contains('\n') ? "\"\"\"" : "\"";
        var quoted = new StringBuilder(quotes.Length > 1 ? quotes + "\n" : quotes);
        foreach (char letter in text)
        {
            _ = letter is '"' or '\\' ? quoted.Append('\\').Append(letter)
                : char.IsControl(letter) && letter is not ('\n' or '\t')
                    ? quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}")
                : quoted.Append(letter);
        }

        return quoted.Append(quotes).ToString();
    }
}
