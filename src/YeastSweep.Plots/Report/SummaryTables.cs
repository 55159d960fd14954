using System.Net;
using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Views;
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
            return "<p>This run is not finished, so it has no summary yet. The command below finishes it.</p>";
        }

        try
        {
            using var summary = JsonDocument.Parse(bytes);
            return Outcomes(run.Plan, summary.RootElement);
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new DamagedRunException($"{run.Layout.Summary} is damaged. Run the same sweep again to mend it.");
        }
    }

    public static string Axes(Binding binding)
    {
        static string Row(string label, string count, string values) =>
            $"<tr><th scope=\"row\">{Html(label)}</th><td>{count}</td><td class=\"text\"><code>"
            + WebUtility.HtmlEncode(values.Length <= LongestAxisText ? values : values[..LongestAxisText] + "…")
            + "</code></td></tr>\n";
        return string.Concat(RunAxis.AllOf(binding).Select(axis => Row(axis.Label, Text.Count(axis.Axis.Count), axis.Axis.ToString())))
            + string.Concat(binding.Grid.Ties.Select(tie => Row(Notation.Symbol(tie.Name), "tied", tie.Formula)));
    }

    private static string Outcomes(SweepPlan plan, JsonElement summary)
    {
        (Contest contest, long points) = (plan.Contest, plan.Grid.Points);
        long Count(string name) => summary.GetProperty("wins").GetProperty(name).GetInt64();
        string Row(string name, string label, Fill fill, long count, string mean = "") =>
            $"<tr id=\"wins-{name}\"><th scope=\"row\"><i class=\"swatch\" style=\"background:{fill.Colour.Css}\"></i>{Html(label)}</th>"
            + $"<td>{Text.Count(count)}</td><td>{Html(Percent(count, points))}</td><td>{mean}</td></tr>\n";
        string Mean(Strategy strategy) =>
            summary.GetProperty("mean_phi").GetProperty(strategy.Name) is { ValueKind: JsonValueKind.Number } mean
                ? Html(Notation.Number(mean.GetDouble(), 6))
                : "";

        (string Name, string Label, Fill Fill)[] others =
        [
            ("tie", Categories.Equal(contest), new(Categories.TieColour)),
            ("infeasible", "infeasible", Categories.Infeasible),
            ("failed", "unsolved", Categories.Failed),
        ];
        IEnumerable<string> solved = contest.HasWinner
            ? contest.Strategies.Select(
                each => Row(each.Name, each.Label, Palette.FillOf(each, contest.Strategies), Count(each.Name), Mean(each)))
            : [Row("solved", "solved", Categories.Unknown, points - Count("infeasible") - Count("failed"))];
        IEnumerable<string> rest = others.Skip(contest.HasWinner ? 0 : 1).Where(other => Count(other.Name) > 0)
            .Select(other => Row(other.Name, other.Label, other.Fill, Count(other.Name)));
        string seconds = Notation.Number(summary.GetProperty("seconds").GetDouble(), 3);
        return $"<table><thead><tr><th></th><th>points</th><th>share of all {Text.Count(points)}</th>"
            + $"<th>{(contest.HasWinner ? "mean φ" : "")}</th></tr></thead><tbody>\n{string.Concat([.. solved, .. rest])}</tbody></table>\n"
            + $"<p class=\"note\">{Html($"{Explanation(plan)} The sweep took {seconds} s.")}</p>";
    }

    private static string Explanation(SweepPlan plan)
    {
        bool byGrowth = plan.Contest.Judge == Judge.Growth;
        return !plan.Contest.HasWinner
            ? $"The run has no winner, since {plan.Contest.Strategies.First(strategy => !strategy.HasFitness).Label} has no fitness."
            : $"A strategy is credited with the points at which it alone has the greatest {(byGrowth ? "growth" : "fitness")}. "
                + "Its mean φ is over all the points that it solved. "
                + string.Join(' ', Assumptions.Of(plan.Binding, [], byGrowth ? Shown.Growth : Shown.Winner));
    }

    /// <summary>Neither 0 % nor 100 %, unless that is exact.</summary>
    private static string Percent(long count, long all) => (100.0 * count / all) switch
    {
        > 0 and < 0.005 => "< 0.01 %",
        >= 99.995 when count < all => "> 99.99 %",
        var percent => percent.Format("F2") + " %",
    };

    /// <summary>Text with its scripts as elements.</summary>
    private static string Html(string text) => string.Concat(TextStyle.Runs(text).Select(run => run.Script switch
    {
        '_' => $"<sub>{WebUtility.HtmlEncode(run.Text)}</sub>",
        '^' => $"<sup>{WebUtility.HtmlEncode(run.Text)}</sup>",
        _ => WebUtility.HtmlEncode(run.Text),
    }));
}
