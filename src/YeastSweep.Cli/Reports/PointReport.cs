using System.Text.Json;
using YeastSweep.Analysis.Stability;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>The results at a grid's only point, which <paramref name="evaluator"/> holds.</summary>
internal sealed class PointReport(Grid grid, Contest contest, Evaluator evaluator, StabilityEvaluator? stability)
{
    /// <summary>A row for each strategy, and a column for each kind of result.</summary>
    public void WriteTable(TextWriter output)
    {
        output.WriteLine(Heading());
        output.WriteLine();
        var headings = new List<string> { "strategy" };
        foreach (ArraySpec array in evaluator.Arrays)
        {
            if (array.Job is not null && !headings.Contains(HeadingOf(array)))
            {
                headings.Add(HeadingOf(array));
            }
        }

        List<string[]> rows = [headings.ToArray()];
        foreach (Strategy strategy in contest.Strategies)
        {
            rows.Add(Row(strategy, headings));
        }

        if (headings.Count > 1)
        {
            TextTable.Write(output, rows);
        }

        if (stability is not null)
        {
            StabilityReport.WriteTable(output, contest, stability);
        }

        if (contest.Fields.HasFlag(Fields.Winner))
        {
            string[] winners = Winners.Name(evaluator.Winners[0], contest).Split('+');
            output.Write(headings.Count > 1 ? "\n" : "");
            output.WriteLine(
                $"winner: {(evaluator.Winners[0] == WinnerCode.Failed ? "unknown" : string.Join(", ", winners))}{(winners.Length > 1 ? " (a tie)" : "")}");
        }
    }

    /// <summary>One object, whose members are the columns of the CSV.</summary>
    public byte[] ToJson() => Json.Object(json =>
    {
        foreach (Parameter parameter in Parameters.All)
        {
            json.WriteNumber(grid.NameOf(parameter), grid[parameter].First);
        }

        foreach (ArraySpec array in evaluator.Arrays)
        {
            json.WriteNumberOrNull(array.Name, array.Job is null ? evaluator.Winners[0] : evaluator.Values(array)[0]);
            if (array.Job is null)
            {
                json.WriteString(Winners.NameColumn, Winners.Name(evaluator.Winners[0], contest));
            }
        }

        if (stability is not null)
        {
            WriteStability(json, stability);
        }
    });

    private static void WriteStability(Utf8JsonWriter json, StabilityEvaluator stability)
    {
        foreach ((string name, double value) in stability.ColumnNames.Zip(stability.Columns(0)))
        {
            json.WriteNumberOrNull(name, value);
        }
    }

    private static string HeadingOf(ArraySpec array) => array.Name.Replace("_" + array.Job!.Strategy.Name, "", StringComparison.Ordinal);

    private string Heading()
    {
        string heading = contest.Solver.EndTime is { } time ? $"The state at t = {Text.Exact(time)} for" : "The steady state for";
        for (Parameter parameter = Parameter.P; parameter <= Parameter.Beta; parameter++)
        {
            heading += $" {grid.NameOf(parameter)} = {Text.Exact(grid[parameter].First)}";
            heading += parameter == Parameter.P && grid.UsesMu ? $" (p = {Text.Exact(grid.PointAt(default).P)})," : ",";
        }

        return heading[..^1];
    }

    private string[] Row(Strategy strategy, List<string> headings)
    {
        string[] row = new string[headings.Count];
        Array.Fill(row, "");
        row[0] = strategy.Name;
        foreach (ArraySpec array in evaluator.Arrays)
        {
            if (array.Job?.Strategy == strategy)
            {
                double value = evaluator.Values(array)[0];
                row[headings.IndexOf(HeadingOf(array))] = array.Output switch
                {
                    { Kind: Kernels.OutputKind.Phi } => Text.Exact(value),
                    { Kind: Kernels.OutputKind.Status } => ((SolveStatus)value).Name(),
                    { Kind: Kernels.OutputKind.CriticalCost } when double.IsNaN(value) => "none",
                    _ => value.Format("g10"),
                };
            }
        }

        return row;
    }
}
