using System.Text.Json;
using CommandLine;
using YeastSweep.Analysis;
using YeastSweep.Analysis.Paper;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Reading;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("paper", HelpText = "Recompute the claims of Tannenbaum's paper, and draw the figures that tell its story.")]
internal sealed class PaperVerb : Verb
{
    private const string Table = "claims.csv";

    private static readonly string[] Header =
        ["name", "source", "claim", "expected", "computed", "verdict", "points", .. Parameters.All.Select(Parameters.Name), "note"];

    public override string[] Usage => ["--out DIR [OPTIONS]"];

    public override string Details =>
        "Each claim is checked at many points, and the values shown are those of the point where it came nearest to failing. "
        + "The exit code is 1 if a claim fails.";

    public override Example[] Examples => [new("Check the paper", "paper --out runs/paper")];

    [Option(
        "out",
        Required = true,
        MetaValue = "DIR",
        HelpText = "Where claims.csv and the figures go: a new or empty folder, or one that this verb wrote.")]
    public string? Out { get; set; }

    [Option("no-plots", HelpText = "Skip the figures.")]
    public bool NoPlots { get; set; }

    [Option("json", HelpText = "Print the claims and their verdicts as JSON, and nothing else, on standard output.")]
    public bool Json { get; set; }

    public PictureSetFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    /// <summary>The solvers under test; null for the product's own.</summary>
    internal Routes? Routes { get; init; }

    public override int Run(Terminal terminal)
    {
        RunOptions options = Machine.ToOptions();
        Routes routes = Routes ?? Routes.Product(options.Simd);
        Picture.RefuseIf(NoPlots, "--no-plots is given");
        string path = FlagValue.Path("out", Out)!;
        var folder = new ReportFolder(path, Table, Header);
        var results = new List<(Claim Claim, Finding Finding)>();
        foreach (Claim claim in Claim.All)
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            results.Add((claim, claim.Check(routes)));
        }

        folder.WriteTable(csv => results.ForEach(result => WriteRow(csv, result.Claim, result.Finding)));
        foreach ((string name, Sampler cells, PlotRequest request) in NoPlots ? [] : PaperCharts.All())
        {
            Sampler sampler = cells with { Threads = options.ResolvedThreads, Cancellation = terminal.Cancellation };
            PictureFlags.Report(request.Save(sampler, Picture.In(path)[name]), terminal);
        }

        int failed = results.Count(result => !result.Finding.Holds);
        if (Json)
        {
            terminal.WriteJson(json =>
            {
                json.WriteNumber("passed", results.Count - failed);
                json.WriteNumber("failed", failed);
                json.WriteObjects("claims", results, result => WriteMembers(json, result.Claim, result.Finding));
            });
        }
        else
        {
            results.ForEach(result => Print(terminal.Out, result.Claim, result.Finding));
            terminal.Out.WriteLine(
                $"\n{results.Count - failed} of {results.Count} claims hold{(failed == 0 ? "" : $", and {failed} FAIL")}.");
        }

        terminal.Out.Flush();
        terminal.Error.WriteLine($"Wrote {folder[Table]}{(NoPlots ? "" : " and the figures beside it")}.");
        return failed == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(TextWriter output, Claim claim, Finding finding)
    {
        output.WriteLine($"{finding.Verdict}  {claim.Source,-11} {claim.Statement}");
        output.WriteLine(
            $"{"",18}expected {finding.Expected}, computed {Checks.Show(finding.Computed)} (worst of {Text.Count(finding.Points)} points)");
        if (claim.Note.Length > 0)
        {
            output.WriteLine($"{"",18}note: {claim.Note}");
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, Claim claim, Finding finding)
    {
        json.WriteString("name", claim.Name);
        json.WriteString("source", claim.Source);
        json.WriteString("claim", claim.Statement);
        json.WriteString("expected", finding.Expected);
        json.WriteNumberOrNull("computed", finding.Computed);
        json.WriteString("verdict", finding.Verdict);
        json.WriteNumber("points", finding.Points);
        foreach (Parameter parameter in Parameters.All)
        {
            json.WriteNumberOrNull(parameter.Name(), finding.Worst[parameter]);
        }

        json.WriteString("note", claim.Note);
    }

    private static void WriteRow(CsvWriter csv, Claim claim, Finding finding)
    {
        csv.Text(claim.Name).Text(claim.Source).Text(claim.Statement);
        csv.Text(finding.Expected).Number(finding.Computed).Text(finding.Verdict).Number(finding.Points);
        foreach (Parameter parameter in Parameters.All)
        {
            csv.Number(finding.Worst[parameter]);
        }

        csv.Text(claim.Note).EndRow();
    }
}
