using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Storage;

namespace YeastSweep.Cli.Verbs;

[Verb("plot", HelpText = "Draw any slice or projection of a run, as PNG, PDF or SVG.")]
internal sealed class PlotVerb : Verb
{
    public override string[] Usage => ["DIR [OPTIONS]", "DIR --defaults"];

    public override string Details => "Two axes give a map, one gives curves, and none gives bars. A value goes to the nearest in the run.";

    public override Example[] Examples =>
    [
        new("The phase diagram at one cost, for a journal", "plot runs/first --cost 0.1 --width 85mm --out phase.pdf"),
        new("Where random mating beats asexual growth, and by how much", "plot runs/first --show difference --strategies random,asexual"),
        new("The boundary at each cost, in one panel", "plot runs/first --overlay cost"),
        new("Each strategy's fitness along p", "plot runs/first --show phi --alpha 0.5 --cost 0.01"),
        new("The share of the costs at which random mating wins", "plot runs/first --project cost --share-of random"),
    ];

    public override string[] Omitted => ["simd"];

    [Value(0, MetaName = "DIR", Required = true, HelpText = "A run folder, finished or not.")]
    public string? Folder { get; set; }

    [Option("out", MetaValue = "FILE", HelpText = "The picture: .png, .pdf or .svg. Default DIR/plot.png.")]
    public string? Out { get; set; }

    [Option(
        "show",
        MetaValue = "WHAT",
        HelpText = "winner (default), phi, growth, difference, ratio, fractions, a state such as x_vv, status, settle-time, "
            + "critical-cost or cost-regime.")]
    public string? Show { get; set; }

    [Option(
        "strategies",
        MetaValue = "A,B",
        HelpText = "Who competes or is shown. A difference is A - B, and a ratio A / B; B is asexual unless given.")]
    public string? Strategies { get; set; }

    [Option("share-of", MetaValue = "NAME", HelpText = "With --project: show this strategy's share alone.")]
    public string? ShareOf { get; set; }

    [Option("defaults", HelpText = "Draw the pictures and the report of a sweep again, in DIR or in the folder of --out.")]
    public bool Defaults { get; set; }

    public PlotAxisFlags Axes { get; } = new();

    public LookFlags Look { get; } = new();

    public PictureSetFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        string folder = FlagValue.Path("DIR", Folder)!;
        bool IsIgnored(Flag flag) =>
            flag is { IsGiven: true, IsOperand: false, Name: not ("defaults" or "threads" or "out") } && flag.Group != Picture;
        if (Defaults && Path.GetExtension(Out) is ".png" or ".pdf" or ".svg")
        {
            throw new BadInputException("--defaults draws a set of pictures, so --out must be a folder. Leave out one of them.");
        }

        if (Defaults && Flags.Find(IsIgnored) is { } extra)
        {
            throw new BadInputException(
                $"--defaults draws a fixed set of pictures, so --{extra.Name} would have no effect. Leave out one of them.");
        }

        var sampler = new Sampler(RunFolder.Open(folder))
        {
            Threads = Machine.ToOptions().ResolvedThreads,
            Cancellation = terminal.Cancellation,
        };
        if (Defaults)
        {
            folder = FlagValue.Path("out", Out) ?? folder;
            (IReadOnlyList<string> names, IReadOnlyList<string> remarks) = DefaultPictures.Save(sampler, Picture.In(folder));
            PictureFlags.Report(remarks, terminal);
            terminal.Out.WriteLine(string.Join('\n', names.Select(name => Path.Combine(folder, name))));
            return ExitCode.Done;
        }

        PictureFile file = Out is null ? Picture.In(folder)["plot"] : Picture.At(FlagValue.Path("out", Out)!);
        SweepPlan plan = sampler.Plan;
        PlotRequest request = Look.ApplyTo(Axes.ToRequest(plan.Grid)).Showing(Show ?? DefaultPictures.FirstShown(plan).Name(), plan) with
        {
            Strategies = Strategies is null or "all" ? null : [.. StrategyParser.Split(Strategies).Select(name => Find(plan, name))],
            ShareOf = ShareOf is null ? null : Find(plan, ShareOf),
        };
        PictureFlags.Report(request.Save(sampler, file), terminal);
        terminal.Out.WriteLine(file.Path);
        return ExitCode.Done;
    }

    /// <summary>A strategy of the run, by its name or as the sweep was given it. Its model file need not exist any longer.</summary>
    private static Strategy Find(SweepPlan plan, string text)
    {
        string name = text.Split('=') is [var given, _, ..] ? given
            : text.EndsWith(StrategyParser.Extension, StringComparison.OrdinalIgnoreCase) ? StrategyParser.NameOfFile(text)
            : text;
        return Text.Choose("strategy of this run", name, plan.Contest.Strategies, strategy => strategy.Name);
    }

    internal sealed class LookFlags : FlagGroup
    {
        public override string Heading => "Scales";

        [Option("x-scale", MetaValue = "SCALE", HelpText = "linear or log. Default: as the axis is spaced.")]
        public string? XScale { get; set; }

        [Option("y-scale", MetaValue = "SCALE", HelpText = "The same for the y axis of a map.")]
        public string? YScale { get; set; }

        [Option("scale", MetaValue = "SCALE", HelpText = "linear, log or signed-log, for the colour bar or the values of curves.")]
        public string? Scale { get; set; }

        [Option("range", MetaValue = "FROM:TO", HelpText = "The ends of the colour bar, or of the values of curves.")]
        public string? Range { get; set; }

        public PlotRequest ApplyTo(PlotRequest request) => request with
        {
            LogX = IsLog(XScale),
            LogY = IsLog(YScale),
            Scale = Scale is null ? null : Text.Choose("scale", Scale, Enum.GetValues<ValueScale>(), ShownNames.Name),
            Range = PlotAxisFlags.Ends("range", Range),
        };

        private static bool? IsLog(string? scale) =>
            scale is null ? null : Text.Choose<string>("scale", scale, ["linear", "log"], name => name) == "log";
    }
}
