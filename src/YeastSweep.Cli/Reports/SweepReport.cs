using System.Globalization;
using YeastSweep.Grids;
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
    public static void WritePlan(TextWriter output, SweepPlan plan, RunOptions options, string? folder)
    {
        // Gathered first, so that the lines of shards that share a log stay together.
        using var lines = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        string part = options.Shard is { } shard ? $"; this is shard {shard}" : "";
        lines.WriteLine($"Grid      {Counted(plan.Grid.Points, "point")}, {Counted(plan.Solves, "solve")}{part}");
        for (Parameter parameter = Parameter.P; parameter <= Parameter.Beta; parameter++)
        {
            lines.WriteLine($"  {plan.Grid.NameOf(parameter),-8}{Describe(plan.Grid[parameter])}");
        }

        SolverOptions solver = plan.Contest.Solver;
        lines.WriteLine($"Contest   {string.Join(", ", plan.Contest.Strategies)}");
        string goal = solver.EndTime is { } time ? "t = " + Text.Exact(time) : "the steady state";
        string lanes = options.Simd.Resolve() is not SimdWidth.Scalar and var width ? width.Name() + "-bit vectors" : "scalar";
        lines.WriteLine($"Solver    {solver.Solver.Name()} ({solver.Solver.Method()}) to {goal}, on {Counted(options.ResolvedThreads, "thread")}, {lanes}");
        lines.WriteLine(plan.Arrays.Length == 0
            ? "Output    the summary only"
            : $"Output    {Counted(plan.Arrays.Length, "array")}, {Text.Bytes(plan.RawBytes)} before compression{(folder is null ? "" : ", in " + folder)}");
        output.Write(lines.ToString());
    }

    public static void WriteEstimate(TextWriter output, RunEstimate estimate)
    {
        output.WriteLine($"Disk      {(estimate.Bytes == 0 ? "none" : "about " + Text.Bytes(estimate.Bytes))}");
        output.WriteLine($"Time      about {Duration(estimate.Seconds)} for the whole grid on this machine, from a short sample");
    }

    public static byte[] EstimateToJson(SweepPlan plan, RunEstimate estimate) => Json.Object(json =>
    {
        json.WriteNumber("points", plan.Grid.Points);
        json.WriteNumber("solves", plan.Solves);
        json.WriteNumber("raw_bytes", plan.RawBytes);
        json.WriteNumberOrNull("estimated_bytes", Math.Round(estimate.Bytes));
        json.WriteNumberOrNull("estimated_seconds", estimate.Seconds);
    });

    /// <summary>Who wins what share. The counts add up to the points.</summary>
    public static void WriteSummary(TextWriter output, Contest contest, SweepSummary summary)
    {
        List<string[]> rows = [["winner", "points", "share", "mean phi"]];
        foreach (Strategy strategy in contest.Strategies)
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

        AddIfAny("tie", summary.Ties);
        AddIfAny("infeasible", summary.Infeasible);
        AddIfAny("failed", summary.Failed);
        TextTable.Write(output, rows, 1, 2);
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

        return axis.Count == 1 ? values : $"{values}{(axis.Count <= 8 ? "" : ", ..., " + Value(axis.Count - 1))} ({Counted(axis.Count, "value")})";
    }
}
