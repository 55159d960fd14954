using System.Diagnostics;
using System.Text;
using YeastSweep.Cli;

namespace YeastSweep.Tests.Support;

/// <summary>Runs the tool, or a shell, as a process of its own.</summary>
internal static class ToolProcess
{
    /// <summary>The command that starts the tool.</summary>
    public static string[] Words { get; } =
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(Tool).Assembly.Location];

    public static Process Start(string[] command, string? path = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["PATH"] = path ?? start.Environment["PATH"];
        return Process.Start(start)!;
    }

    /// <param name="command">The program and its arguments.</param>
    /// <param name="path">The PATH that it sees, if not the test's own.</param>
    public static Outcome Run(string[] command, string? path = null)
    {
        using Process process = Start(command, path);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, Encoding.UTF8.GetBytes(output), error.Result);
    }
}
