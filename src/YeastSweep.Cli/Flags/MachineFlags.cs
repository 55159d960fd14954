using System.Globalization;
using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Simd;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Flags;

/// <summary>How much of the machine to use.</summary>
internal sealed class MachineFlags : FlagGroup
{
    private RunOptions chosen = new();

    public override string Heading => "Machine (neither changes a result)";

    [Option("threads", MetaValue = "N", HelpText = "Default: all that the machine or Slurm grants.")]
    public string? Threads
    {
        get;
        set => (field, chosen) = (value, chosen with { Threads = FlagValue.Integer("threads", value, 1, Limits.Threads) });
    }

    [Option("simd", MetaValue = "WIDTH", HelpText = "Vector width: auto (default), 512, 256, 128 or scalar.")]
    public string? Simd
    {
        get;
        set => (field, chosen) = (value, chosen with { Simd = SimdWidths.Parse(value ?? "auto") });
    }

    /// <summary>A job without CPU binding sees every core of its node, so Slurm's own count comes first.</summary>
    public static int DefaultThreads(Func<string, string?> environment)
    {
        int? Granted(string name) =>
            environment(name) is { } text && int.TryParse(text, CultureInfo.InvariantCulture, out int cpus) && cpus > 0
                ? Math.Min(cpus, Limits.Threads)
                : null;
        return Granted("SLURM_CPUS_PER_TASK") ?? Granted("SLURM_CPUS_ON_NODE") ?? Environment.ProcessorCount;
    }

    /// <summary>Refuses wrong values, for a verb that needs less of the machine than any right ones allow.</summary>
    public void Check() => ToOptions();

    /// <summary>The options, with the number of threads settled.</summary>
    public RunOptions ToOptions()
    {
        RunOptions options = chosen with { Threads = chosen.Threads ?? DefaultThreads(Environment.GetEnvironmentVariable) };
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
