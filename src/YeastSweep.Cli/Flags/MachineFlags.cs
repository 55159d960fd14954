using System.Globalization;
using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Simd;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Flags;

/// <summary>How much of the machine to use.</summary>
internal sealed class MachineFlags : FlagGroup
{
    public override string Heading => "Machine (neither changes a result)";

    [Option("threads", MetaValue = "N", HelpText = "Default: all that the machine or Slurm grants.")]
    public string? Threads { get; set; }

    [Option("simd", MetaValue = "WIDTH", HelpText = "Vector width: auto (default), 512, 256, 128 or scalar.")]
    public string? Simd { get; set; }

    /// <summary>A job without CPU binding sees every core of its node, so Slurm's own count comes first.</summary>
    public static int DefaultThreads(Func<string, string?> environment)
    {
        int? Granted(string name) =>
            environment(name) is { } text && int.TryParse(text, CultureInfo.InvariantCulture, out int cpus) && cpus > 0 ? Math.Min(cpus, Limits.Threads) : null;
        return Granted("SLURM_CPUS_PER_TASK") ?? Granted("SLURM_CPUS_ON_NODE") ?? Environment.ProcessorCount;
    }

    public override void CheckValue(string name, string? text) =>
        (name == "threads" ? new MachineFlags { Threads = text } : new MachineFlags { Simd = text }).ToOptions();

    /// <summary>Refuses wrong values, for a verb that needs less of the machine than any right ones allow.</summary>
    public void Check() => ToOptions();

    /// <summary>The options, with the number of threads settled.</summary>
    public RunOptions ToOptions()
    {
        var options = new RunOptions
        {
            Threads = FlagValue.Integer("threads", Threads, 1, Limits.Threads) ?? DefaultThreads(Environment.GetEnvironmentVariable),
            Simd = Simd is null ? SimdWidth.Auto : SimdWidths.Parse(Simd),
        };
        options.Validate();

        // Past its minimum, the pool adds only a thread or two a second.
        if (options.Threads > Environment.ProcessorCount)
        {
            ThreadPool.GetMinThreads(out int workers, out int ports);
            ThreadPool.SetMinThreads(Math.Max(workers, options.Threads.Value), ports);
        }

        return options;
    }
}
