using System.Text.Json;
using CommandLine;
using YeastSweep.Analysis.Verification;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Storage;

namespace YeastSweep.Cli.Verbs;

[Verb("verify", HelpText = "Check every file of a run, and recompute a sample of its cells by an independent route.")]
internal sealed class VerifyVerb : Verb
{
    private const int ShownMismatches = 20;

    public override string[] Usage => ["DIR [OPTIONS]"];

    public override string Details =>
        "It changes nothing, and exits 1 if anything is damaged, missing, not yet computed or wrong, or if it could recompute none of "
        + "a strategy's values. The same sweep again mends the files.";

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
        HelpText = "Points to recompute; 0 checks the files alone. Default 1000 for the paper's steady states, "
            + "200 with critical costs, 50 where it must integrate, and 20 with chromosomes or seasons.")]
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
        var verdict = RunVerdict.Of(run, samples ?? Recheck.DefaultSamples(run.Plan), seed, threads, terminal.Cancellation);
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
            string cure = run.Plan.Binding.IsSlow
                ? "An integrator's errors can add up, so sweep into a new folder with a smaller --rtol and --atol"
                : "Remove its tiles.ledger and sweep again";
            terminal.Complain($"{run.Layout.Root} holds wrong values under sound checksums. {cure}; if they come back, please report it.");
        }
        else if (!verdict.FilesAreSound)
        {
            terminal.Complain(
                File.Exists(run.Layout.Ledger)
                    ? $"{run.Layout.Root} is {Ailment(run, verdict)}. Run the same sweep again to mend it."
                    : Ledger.Lost(run.Layout).Message);
        }
        else if (!verdict.IsSound)
        {
            terminal.Complain(
                $"The files of {run.Layout.Root} are whole, but the values of {string.Join(", ", verdict.Values.Unchecked)} are unchecked: "
                + "the second route answered no sampled point. Try more --samples, or compare with a sweep at a smaller --rtol.");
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
            output.WriteLine($"wrong: {mismatch.Cell} is {Text.Exact(mismatch.Stored)}, and should be {mismatch.Expected}");
        }

        output.WriteLine(
            $"Points recomputed independently: {Text.Count(values.Points)}. Wrong values: {Text.Count(values.Mismatches.Count)}.");
        if (values.Unanswered > 0)
        {
            output.WriteLine($"Further points checked only in part, as the second route found no answer: {Text.Count(values.Unanswered)}.");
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
        json.WriteStrings("unchecked", values.Unchecked.Select(strategy => strategy.Name));

        // Every strategy has an independent route. Scripts may still read this key.
        json.WriteStrings("checked_by_other_solver", []);
        json.WriteNumber("wrong_values", values.Mismatches.Count);
        json.WriteStartArray("wrong");
        foreach (Mismatch mismatch in values.Mismatches.Take(ShownMismatches))
        {
            json.WriteStartObject();
            json.WriteString("array", mismatch.Array.Name);
            foreach ((string axis, double value) in mismatch.Place)
            {
                json.WriteNumber(axis is "array" or "stored" or "expected" ? "axis:" + axis : axis, value);
            }

            json.WriteNumberOrNull("stored", mismatch.Stored);
            json.WriteString("expected", mismatch.Expected);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
