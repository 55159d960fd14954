using System.Text.Json;
using CommandLine;
using YeastSweep.Analysis.Verification;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;

namespace YeastSweep.Cli.Verbs;

[Verb("verify", HelpText = "Check every file of a run, and recompute a sample of its cells by an independent route.")]
internal sealed class VerifyVerb : Verb
{
    private const int ShownMismatches = 20;

    public override string[] Usage => ["DIR [OPTIONS]"];

    public override string Details =>
        "It changes nothing, and exits 1 if anything is damaged, missing, not yet computed or wrong. The same sweep again mends the files.";

    public override Example[] Examples =>
    [
        new("Check a run after copying it", "verify runs/first"),
        new("Recompute more cells, and other ones", "verify runs/first --samples 20000 --seed 7"),
    ];

    [Value(0, MetaName = "DIR", Required = true, HelpText = "The run folder.")]
    public string? Folder { get; set; }

    [Option(
        "samples",
        MetaValue = "N",
        HelpText = "Points to recompute; 0 checks the files alone. Default 1000, or 200 with critical costs, or 50 with an end time.")]
    public string? Samples { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "Picks the sample. Default 0.")]
    public string? Seed { get; set; }

    [Option("json", HelpText = "Print the same as JSON.")]
    public bool Json { get; set; }

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        int? samples = FlagValue.Integer("samples", Samples, 0, Recheck.MostSamples);
        int seed = FlagValue.Integer("seed", Seed, 0, int.MaxValue) ?? 0, threads = Machine.ToOptions().ResolvedThreads;
        RunFolder run = RunFolder.Open(FlagValue.Path("DIR", Folder)!);
        var verdict = RunVerdict.Of(run, samples ?? Recheck.DefaultSamples(run.Contest), seed, threads, terminal.Cancellation);
        if (Json)
        {
            terminal.WriteJson(json => WriteJson(json, run, verdict));
        }
        else
        {
            WriteText(terminal.Out, run, verdict);
        }

        terminal.Out.Flush();
        if (verdict.Values.Mismatches.Count > 0)
        {
            terminal.Complain(
                $"{run.Layout.Root} holds wrong values under sound checksums. Remove its data.zarr and sweep again; if they come back, please report it.");
        }
        else if (!verdict.FilesAreSound)
        {
            terminal.Complain(
                File.Exists(run.Layout.Ledger)
                    ? $"{run.Layout.Root} is {Ailment(run, verdict)}. Run the same sweep again to mend it."
                    : Ledger.Lost(run.Layout).Message);
        }

        return verdict.IsSound ? ExitCode.Done : ExitCode.Failed;
    }

    private static string Ailment(RunFolder run, RunVerdict verdict) =>
        verdict.Chunks.Faults.Count + verdict.OtherFaults.Count > 0 ? "damaged"
        : File.Exists(run.Layout.Summary) ? "damaged: it was finished, but tiles.ledger has lost records"
        : "unfinished";

    private static void WriteText(TextWriter output, RunFolder run, RunVerdict verdict)
    {
        Recheck values = verdict.Values;
        ChunkReport.WriteTable(output, run, verdict.Chunks);
        output.WriteLine();
        ChunkReport.WriteFaults(output, verdict.Chunks, verdict.OtherFaults);
        foreach (Mismatch mismatch in values.Mismatches.Take(ShownMismatches))
        {
            string point = string.Join(", ", mismatch.Axes.Select(axis => $"{axis.Name()} = {Text.Exact(mismatch.Point[axis])}"));
            output.WriteLine($"wrong: {mismatch.Array.Name} at {point} is {Text.Exact(mismatch.Stored)}, and should be {mismatch.Expected}");
        }

        output.WriteLine($"Points recomputed independently: {Text.Count(values.Points)}. Wrong values: {Text.Count(values.Mismatches.Count)}.");
        if (values.Unanswered > 0)
        {
            output.WriteLine($"Further points checked only in part, as the second route found no answer: {Text.Count(values.Unanswered)}.");
        }

        foreach (Strategy strategy in values.ByOtherSolver)
        {
            output.WriteLine(
                $"{strategy} has no independent route, and was checked with its own equations and the "
                + $"{OtherSolverRoute.Other(run.Contest.Solver).Name()} solver.");
        }

        if (verdict.IsSound)
        {
            output.WriteLine($"{run.Layout.Root} is complete and sound.");
        }
    }

    private static void WriteJson(Utf8JsonWriter json, RunFolder run, RunVerdict verdict)
    {
        Recheck values = verdict.Values;
        json.WriteBoolean("sound", verdict.IsSound);
        ChunkReport.WriteJson(json, run, verdict.Chunks, verdict.OtherFaults);
        json.WriteNumber("points_recomputed", values.Points);
        json.WriteNumber("points_unanswered", values.Unanswered);
        json.WriteStrings("checked_by_other_solver", values.ByOtherSolver.Select(strategy => strategy.Name));
        json.WriteNumber("wrong_values", values.Mismatches.Count);
        json.WriteStartArray("wrong");
        foreach (Mismatch mismatch in values.Mismatches.Take(ShownMismatches))
        {
            json.WriteStartObject();
            json.WriteString("array", mismatch.Array.Name);
            foreach (Parameter axis in mismatch.Axes)
            {
                json.WriteNumber(axis.Name(), mismatch.Point[axis]);
            }

            json.WriteNumberOrNull("stored", mismatch.Stored);
            json.WriteString("expected", mismatch.Expected);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
