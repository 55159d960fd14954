using System.Globalization;
using System.Text;
using System.Text.Json;
using YeastSweep.Cli;
using YeastSweep.Cli.Shell;

namespace YeastSweep.Tests.Support;

/// <summary>Runs the tool inside the test's process.</summary>
internal static class Command
{
    /// <param name="line">Arguments separated by spaces.</param>
    /// <param name="more">Further arguments, each taken whole, such as paths.</param>
    public static Outcome Run(string line, params string[] more) =>
        Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);

    public static Outcome Run(string[] args, byte[]? input = null, CancellationToken cancellation = default)
    {
        using MemoryStream output = new(), error = new();
        using var terminal = new Terminal(output, error, cancellation) { OpenInput = () => new MemoryStream(input ?? []) };
        int code = Tool.Run(args, terminal);
        return new Outcome(code, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }
}

internal sealed record Outcome(int Code, byte[] OutBytes, string Error)
{
    public string Out => Encoding.UTF8.GetString(OutBytes);

    public JsonElement Json => JsonElement.Parse(Out);

    public Dictionary<string, string>[] Rows => Csv.Rows(Out.Split('\n', StringSplitOptions.RemoveEmptyEntries));

    public double[] Column(string name) => [.. Rows.Select(row => double.Parse(row[name], CultureInfo.InvariantCulture))];

    /// <summary>Asserts exit code 0.</summary>
    public Outcome Succeeds()
    {
        Assert.True(Code == 0, $"Exit code {Code}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, no results, and a last message that holds every one of the phrases.</summary>
    public void IsRefused(params string[] phrases)
    {
        Assert.True(Code == 2, $"Exit code {Code}: {Error}");
        Assert.Empty(Out);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error.TrimEnd().Split('\n')[^1], StringComparison.Ordinal));
    }
}
