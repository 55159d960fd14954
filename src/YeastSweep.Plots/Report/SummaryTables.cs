using System.Net;
using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Storage;

namespace YeastSweep.Plots.Report;

/// <summary>The report's tables, as HTML.</summary>
internal static class SummaryTables
{
    private const int MostSummaryBytes = 1 << 16, LongestAxisText = 80;

    /// <summary>Who wins how much, from summary.json.</summary>
    public static string Outcomes(RunFolder run)
    {
        if (Disk.ReadSmall(run.Layout.Summary, MostSummaryBytes) is not { } bytes)
        {
            return "<p>This run is not finished, so it has no summary yet. Run its command again to finish it.</p>";
        }

        try
        {
            using var summary = JsonDocument.Parse(bytes);
            return Outcomes(run, summary.RootElement);
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new DamagedRunException($"{run.Layout.Summary} is damaged. Run the same sweep again to mend it.");
        }
    }

    public static string Axes(Grid grid) => string.Concat(grid.Names.Select(axis =>
    {
        string values = grid[axis].ToString();
        values = values.Length <= LongestAxisText ? values : values[..LongestAxisText] + "…";
        return $"<tr><th scope=\"row\">{Html(Notation.AxisLabel(axis))}</th>"
            + $"<td>{Text.Count(grid[axis].Count)}</td><td class=\"text\"><code>{Html(values)}</code></td></tr>\n";
    }));

    private static string Outcomes(RunFolder run, JsonElement summary)
    {
        long points = run.Grid.Points;
        long Wins(string name) => summary.GetProperty("wins").GetProperty(name).GetInt64();
        string Row(string name, string label, Fill fill, string mean)
        {
            double percent = 100.0 * Wins(name) / points;
            string share = percent is > 0 and < 0.005 ? "&lt; 0.01" : percent.Format("F2");
            return $"<tr id=\"wins-{name}\"><th scope=\"row\"><i class=\"swatch\" style=\"background:{fill.Colour.Css}\"></i>{Html(label)}</th>"
                + $"<td>{Text.Count(Wins(name))}</td><td>{share} %</td><td>{mean}</td></tr>\n";
        }

        string Mean(Strategy strategy) => summary.GetProperty("mean_phi").GetProperty(strategy.Name) is { ValueKind: JsonValueKind.Number } mean
            ? mean.GetDouble().Format("F6")
            : "";
        (string Name, Fill Fill)[] others = [("tie", new(Categories.TieColour)), ("infeasible", Categories.Infeasible), ("failed", Categories.Failed)];
        return "<table><thead><tr><th></th><th>points</th><th>share</th><th>mean φ</th></tr></thead><tbody>\n"
            + string.Concat(run.Contest.Strategies.Select(strategy => Row(strategy.Name, strategy.Label, new(Palette.Of(strategy, run.Contest.Strategies)), Mean(strategy))))
            + string.Concat(others.Where(other => Wins(other.Name) > 0).Select(other => Row(other.Name, other.Name, other.Fill, "")))
            + $"</tbody><tfoot><tr><th scope=\"row\">all</th><td>{Text.Count(points)}</td><td></td><td></td></tr></tfoot></table>\n"
            + "<p class=\"note\">A strategy is credited with the points that it wins alone. "
            + $"A fitness within {Html(Notation.Number(run.Contest.ResolvedTie))} of the best makes a tie. "
            + (run.Contest.Solver.EndTime is { } time ? $"The fitnesses are those at time t = {Html(Notation.Number(time, 9))}. " : "")
            + $"The sweep took {Html(Notation.Number(summary.GetProperty("seconds").GetDouble(), 3))} s.</p>";
    }

    /// <summary>Text with its scripts as elements.</summary>
    private static string Html(string text) => string.Concat(TextStyle.Runs(text).Select(run => run.Script switch
    {
        '_' => $"<sub>{WebUtility.HtmlEncode(run.Text)}</sub>",
        '^' => $"<sup>{WebUtility.HtmlEncode(run.Text)}</sup>",
        _ => WebUtility.HtmlEncode(run.Text),
    }));
}
