using CommandLine;
using YeastSweep.Cli.Shell;

namespace YeastSweep.Cli.Flags;

/// <summary>What each Slurm job asks for.</summary>
internal sealed class SlurmFlags : FlagGroup
{
    public override string Heading => "Slurm (for each job; the defaults are the cluster's)";

    [Option("partition", MetaValue = "NAME", HelpText = "The partition.")]
    public string? Partition { get; set; }

    [Option("time", MetaValue = "TIME", HelpText = "The time limit, as sbatch takes it: 30, 2:00:00 or 1-12.")]
    public string? Time { get; set; }

    [Option("cpus", MetaValue = "N", HelpText = "The CPUs, and so the threads.")]
    public string? Cpus { get; set; }

    [Option("account", MetaValue = "NAME", HelpText = "The account to charge.")]
    public string? Account { get; set; }

    [Option("mem", MetaValue = "SIZE", HelpText = "The memory, as sbatch takes it: 500M or 2G.")]
    public string? Memory { get; set; }

    [Option("max-running", MetaValue = "N", HelpText = "The most shards that run at once.")]
    public string? MostRunning
    {
        get;
        set => field = FlagValue.Integer("max-running", value, 1, Limits.Shards) is { } most ? Text.Exact(most) : null;
    }

    public string[] ToSbatchOptions()
    {
        (string Flag, string Option, string? Value)[] settings =
        [
            ("partition", "partition", Partition),
            ("time", "time", Time),
            ("cpus", "cpus-per-task", FlagValue.Integer("cpus", Cpus, 1, Limits.Threads) is { } cpus ? Text.Exact(cpus) : null),
            ("account", "account", Account),
            ("mem", "mem", Memory),
        ];
        return
        [
            .. settings.Where(setting => setting.Value is not null)
                .Select(setting => setting.Value is "" || setting.Value!.Any(char.IsControl)
                    ? throw new BadInputException($"{setting.Flag} is empty or holds a line break. Give it one value.")
                    : $"--{setting.Option}={setting.Value}"),
        ];
    }
}
