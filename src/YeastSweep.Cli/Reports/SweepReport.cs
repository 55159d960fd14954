using System.Globalization;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>What a sweep says before it starts and when it is done.</summary>
internal static class SweepReport
{
    private const int NameWidth = 8;

    public static void WritePlan(TextWriter output, SweepPlan plan, RunOptions options, string? folder)
    {
        // Gathered first, so that the lines of shards that share a log stay together.
        using var lines = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        string part = options.Shard is { } shard ? $"; this is shard {shard}" : "";
        lines.WriteLine($"Grid      {Counted(plan.Grid.Points, "point")}, {Counted(plan.Solves, "solve")}{part}");
        int width = NameWidth;
        foreach (string name in (string[])[.. plan.Grid.Names, .. Array.ConvertAll(plan.Grid.Ties, tie => tie.Name)])
        {
            width = Math.Max(width, name.Length + 2);
        }

        foreach (NamedAxis axis in plan.Grid.Named)
        {
            lines.WriteLine($"  {axis.Name.PadRight(width)}{Describe(axis.Values)}");
        }

        foreach (TiedParameter tie in plan.Grid.Ties)
        {
            lines.WriteLine($"  {tie.Name.PadRight(width)}= {tie.Formula}");
        }

        lines.WriteLine($"Contest   {string.Join(", ", plan.Contest.Strategies.Select(strategy => strategy.Definition))}");
        lines.Write(plan.Contest.StartText is { } start ? $"Start     {start}\n" : "");
        Solver solver = plan.Contest.Solver.Solver;
        string route = plan.Binding.IsSlow && !solver.IsOde() ? "each strategy's best route" : $"{solver.Name()} ({solver.Method()})";
        string lanes = options.Simd.Resolve() is not SimdWidth.Scalar and var simd ? simd.Name() + "-bit vectors" : "scalar";
        lines.WriteLine($"Solver    {route} to {Meanings.Goal(plan.Binding)}, on {Counted(options.ResolvedThreads, "thread")}, {lanes}");
        string place = folder is null ? "" : ", in " + folder;
        lines.WriteLine(plan.Arrays.Length == 0
            ? "Output    the summary only"
            : $"Output    {Counted(plan.Arrays.Length, "array")}, {Text.Bytes(plan.RawBytes)} before compression{place}");
        output.Write(lines.ToString());
    }

    public static void WriteEstimate(TextWriter output, RunEstimate estimate)
    {
        output.WriteLine($"Disk      {(estimate.Bytes == 0 ? "none" : "about " + Text.Bytes(estimate.Bytes))}");
        string files = estimate.Files == 0 ? "none" : Text.Count(estimate.Files) + " with their folders, pictures aside";
        output.WriteLine($"Files     {files}");
        output.WriteLine($"Time      about {Duration(estimate.Seconds)} for the whole grid on this machine, from a short sample");
    }

    public static byte[] EstimateToJson(SweepPlan plan, RunEstimate estimate) => Json.Object(json =>
    {
        json.WriteNumber("points", plan.Grid.Points);
        json.WriteNumber("solves", plan.Solves);
        json.WriteNumber("raw_bytes", plan.RawBytes);
        json.WriteNumber("files", estimate.Files);
        json.WriteNumberOrNull("estimated_bytes", Math.Round(estimate.Bytes));
        json.WriteNumberOrNull("estimated_seconds", estimate.Seconds);
    });

    /// <summary>Who wins what share. The counts add up to the points.</summary>
    public static void WriteSummary(TextWriter output, Binding binding, SweepSummary summary)
    {
        Contest contest = binding.Contest;
        List<string[]> rows = [contest.HasWinner ? ["winner", "points", "share", "mean phi"] : ["outcome", "points", "share"]];
        foreach (Strategy strategy in contest.HasWinner ? contest.Strategies : [])
        {
            long wins = summary.Wins[strategy];
            rows.Add([strategy.Name, Text.Count(wins), Share(wins, summary.Points), summary.MeanPhi[strategy].Format("g10")]);
        }

        void AddIfAny(string name, long count)
        {
            if (count > 0)
            {
                rows.Add([name, Text.Count(count), Share(count, summary.Points)]);
            }
        }

        AddIfAny("solved", contest.HasWinner ? 0 : summary.Points - summary.Infeasible - summary.Failed);
        AddIfAny("tie", summary.Ties);
        AddIfAny("infeasible", summary.Infeasible);
        AddIfAny("failed", summary.Failed);
        TextTable.Write(output, rows, 1, 2);
        output.Write($"Shares are of all {Counted(summary.Points, "point")}{(summary.Infeasible > 0 ? ", the infeasible ones too" : "")}");
        output.WriteLine(contest.HasWinner
            ? "; each mean is over the points that its strategy solved."
            : ". Without a fitness there is no winner.");
        Meanings.Cautions(binding, contest.HasWinner).ForEach(output.WriteLine);
        string kept = summary.Resumed > 0 ? $", of which {Text.Count(summary.Resumed)} were already done" : "";
        output.WriteLine($"{Counted(summary.Points, "point")} in {Duration(summary.Seconds)}{kept}.");
    }

    public static string Duration(double seconds) => seconds switch
    {
        < 0.995 => Math.Max(seconds, 0.01).Format("0.00 s"),
        < 9.95 => seconds.Format("0.0 s"),
        < 120 => seconds.Format("0 s"),
        < 7200 => (seconds / 60).Format("0 min"),
        < 172_800 => (seconds / 3600).Format("0.0 h"),
        _ => (seconds / 86_400).Format("#,0 days"),
    };

    private static string Counted(long count, string noun) => $"{Text.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    // Neither "none" nor "all" may come of rounding.
    private static string Share(long count, long total) => (100.0 * count / Math.Max(total, 1)).Format("F2") switch
    {
        "0.00" when count > 0 => "<0.01%",
        "100.00" when count < total => ">99.99%",
        string percent => percent + "%",
    };

    private static string Describe(Axis axis)
    {
        string Value(int index) => axis.Values[index].Format(index == 0 || index == axis.Count - 1 ? "g" : "g6");
        string values = Value(0);
        for (int i = 1; i < (axis.Count <= 8 ? axis.Count : 3); i++)
        {
            values += ", " + Value(i);
        }

        values += axis.Count <= 8 ? "" : ", ..., " + Value(axis.Count - 1);
        return axis.Count == 1 ? values : $"{values} ({Counted(axis.Count, "value")})";
    }
}
