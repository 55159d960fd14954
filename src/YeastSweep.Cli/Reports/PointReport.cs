using YeastSweep.Cli.Tables;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>The results at a grid's only point.</summary>
internal sealed class PointReport(ResultColumns results)
{
    // A built-in strategy has no more kinds of result than this.
    private const int MostColumns = 12;

    private readonly PointSolver solver = results.Solver;
    private readonly Binding binding = results.Solver.Binding;

    public void WriteTable(TextWriter output)
    {
        output.WriteLine(Heading());
        output.WriteLine();
        List<string[]> rows = Rows();
        bool hasResults = rows[0].Length > 1, hasWinner = binding.Contest.Fields.HasFlag(Fields.Winner);
        if (hasResults)
        {
            TextTable.Write(output, rows[0].Length > MostColumns && rows[0].Length > rows.Count ? Transposed(rows) : rows);
        }

        if (results.Stability is { } stability)
        {
            StabilityReport.WriteTable(output, binding.Contest, stability);
        }

        List<string> endings = Meanings.Cautions(binding, hasWinner);
        if (hasWinner)
        {
            uint code = solver.Winners[0];
            string[] winners = code == WinnerCode.Failed ? ["unknown"] : Winners.Name(code, binding.Contest).Split('+');
            endings.Add($"winner: {string.Join(", ", winners)}{(winners.Length > 1 ? " (a tie)" : "")}");
        }

        output.Write(hasResults && endings.Count > 0 ? "\n" : "");
        endings.ForEach(output.WriteLine);
    }

    /// <summary>One object, whose members are the columns of the CSV.</summary>
    public byte[] ToJson() => Json.Object(json =>
    {
        foreach (NamedAxis axis in binding.Grid.Named)
        {
            json.WriteNumber(axis.Name, axis.Values.First);
        }

        foreach (ResultColumn column in results.Columns)
        {
            if (column.IsWinnerName)
            {
                json.WriteString(column.Name, Winners.Name(solver.Winners[0], binding.Contest));
            }
            else
            {
                json.WriteNumberOrNull(column.Name, column.Values[0]);
            }
        }
    });

    private static List<string[]> Transposed(List<string[]> rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.ConvertAll(row => row[column]).ToArray())];

    private static string Cell(OutputSpec output, double value) => output switch
    {
        { Meanings: { } meanings } => meanings[(int)value].Replace('_', ' '),
        { Kind: OutputKind.Phi or OutputKind.Growth } => Text.Exact(value),
        { Kind: OutputKind.Status } => ((SolveStatus)value).Name(),
        { Kind: OutputKind.CriticalCost } when double.IsNaN(value) => "none",
        _ => value.Format("g10"),
    };

    private string Heading()
    {
        var given = new List<string>();
        foreach ((string name, Axis axis, _) in binding.Grid.Named)
        {
            string fidelity = name == Parameters.Mu && binding.MuGivesP ? $" (p = {Text.Exact(Parameters.Fidelity(axis.First))})" : "";
            given.Add($"{name} = {Text.Exact(axis.First)}{fidelity}");
        }

        for (int i = 0; i < binding.Grid.Ties.Length; i++)
        {
            given.Add($"{binding.Grid.Ties[i].Name} = {binding.Grid.Ties[i].Formula} = {Text.Exact(results.Columns[i].Values[0])}");
        }

        string start = binding.Contest.StartText is { } text ? $", starting from {text}" : "";
        string point = given.Count == 0 ? "the default parameters" : string.Join(", ", given);
        return "T" + Meanings.Goal(binding)[1..] + " for " + point + start;
    }

    /// <summary>The headings and a row for each strategy, with a column for each kind of result.</summary>
    private List<string[]> Rows()
    {
        var outputs = new List<OutputSpec>();
        foreach (ArraySpec array in binding.Arrays)
        {
            if (array.Output is { } output && !outputs.Contains(output))
            {
                outputs.Add(output);
            }
        }

        List<string[]> rows = [["strategy", .. outputs.ConvertAll(output => output.Name + output.Suffix)]];
        foreach (Strategy strategy in binding.Contest.Strategies)
        {
            string CellOf(OutputSpec output) =>
                Array.Find(binding.Arrays, array => array.Job?.Strategy == strategy && array.Output == output) is { } own
                ? Cell(output, solver.Values(own)[0])
                : "";
            rows.Add([strategy.Name, .. outputs.ConvertAll(CellOf)]);
        }

        return rows;
    }
}
