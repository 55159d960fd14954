using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace YeastSweep.Cli.Slurm;

/// <summary>Runs Slurm's own programs.</summary>
internal static partial class SlurmCommands
{
    /// <summary>sbatch would take this for --array, and make an array of the finishing job too.</summary>
    public const string ArrayVariable = "SBATCH_ARRAY_INX";

    /// <summary>Slurm's default MaxArraySize.</summary>
    private const int UsualArrayLimit = 1001;

    /// <summary>The command that starts this tool again: its own executable, or dotnet and its assembly.</summary>
    public static string[] ThisTool =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(Tool).Assembly.Location]
            : [Environment.ProcessPath!];

    /// <summary>The folder of the .NET that runs this tool; null if the tool carries its own.</summary>
    public static string? DotnetRoot =>
        new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent?.Parent is { Name: "shared", Parent: { } root }
            ? root.FullName
            : null;

    /// <exception cref="IOException">There is no sbatch.</exception>
    public static string FindSbatch() =>
        Find("sbatch")
        ?? throw new IOException("sbatch is not on the PATH. Submit from a node of a Slurm cluster, or add --dry-run to see the jobs.");

    /// <summary>The number that a job array's indices must stay below.</summary>
    public static int ArrayLimit()
    {
        string config = Find("scontrol") is { } scontrol ? Run(scontrol, ["show", "config"], "").Output : "";
        int limit = ArraySettings()
            .Matches(config)
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(UsualArrayLimit)
            .Min();
        return limit > 0
            ? limit
            : throw new IOException(
                "This cluster allows no job arrays: its MaxArraySize is 0. Submit 'sweep --shard K/N' as separate jobs.");
    }

    /// <returns>The job's id.</returns>
    /// <exception cref="IOException">sbatch failed.</exception>
    public static string Submit(string sbatch, SlurmJob job, TextWriter warnings)
    {
        (int code, string output, string error) = Run(sbatch, job.Options, job.Script);
        if (code != 0 || JobId().Match(output) is not { Success: true } id)
        {
            string fault = code == 0 ? "gave no job id" : $"failed with exit code {Text.Count(code)}";
            string said = $"{error} {output}".Trim().ReplaceLineEndings(" ").TrimEnd('.');
            throw new IOException($"sbatch {fault}: {said}.");
        }

        warnings.Write(error);
        return id.Groups[1].Value;
    }

    // Process.Start would look in the current folder first.
    private static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, program)))
        .FirstOrDefault(File.Exists);

    private static (int Code, string Output, string Error) Run(string program, string[] arguments, string input)
    {
        using Process process = Start(program, arguments);
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its options before it read the script, and its own message says why.
        }

        process.WaitForExit();
        return (process.ExitCode, output.Result, error.Result);
    }

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment.Remove(ArrayVariable);
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception exception)
        {
            throw new IOException(exception.Message, exception);
        }
    }

    [GeneratedRegex(@"(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)([0-9]{1,9})\b", RegexOptions.Multiline)]
    private static partial Regex ArraySettings();

    // Some sites wrap sbatch, and print a banner first or ignore --parsable.
    [GeneratedRegex(@"^(?:Submitted batch job )?([0-9]+)(?:;\S*| on cluster \S+)?\s*$", RegexOptions.Multiline | RegexOptions.RightToLeft)]
    private static partial Regex JobId();
}
