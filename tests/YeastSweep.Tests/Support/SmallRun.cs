using System.Security.Cryptography;
using System.Text.RegularExpressions;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Support;

/// <summary>A run of a few hundred points in tiles small enough that there are many, with padded edges.</summary>
internal static partial class SmallRun
{
    public const int Points = 7 * 5 * 3 * 2 * 3, Tiles = 3 * 2 * 2 * 2;

    public static Grid Grid { get; } = new(p: "0:1:7", alpha: "0:1:5", r12: "0:1:3", r13: "0,0.25", cost: "0,0.1,10");

    public static SweepPlan Plan(Contest? contest = null) => new(Grid, contest ?? new(), stores: true, GridIndex.Of(3, 3, 2, 2, 2, 1));

    /// <summary>The same grid in stacks of several tiles, some of which lie past its edge.</summary>
    public static SweepPlan StackedPlan(Contest? contest = null)
    {
        var binding = new Binding(Grid, contest ?? new());
        return new(binding, binding.Arrays, (GridIndex.Of(1, 2, 2, 2, 2, 1), GridIndex.Of(3, 2)));
    }

    public static SweepSummary Write(
        string path, RunOptions? options = null, Contest? contest = null, CancellationToken cancellation = default) =>
        RunWriter.Write(new RunLayout(path), Plan(contest), options ?? new(), cancellation);

    /// <summary>Every file and folder under a path, with a hash of its bytes. The summary's seconds are left out.</summary>
    public static string[] Snapshot(string folder) =>
    [
        .. Directory.EnumerateFileSystemEntries(folder, "*", SearchOption.AllDirectories)
            .Select(path => $"{Path.GetRelativePath(folder, path)} {Describe(path)}")
            .Order(StringComparer.Ordinal),
    ];

    public static void FlipBit(string path, int offset)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bytes[offset % bytes.Length] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    public static void Replace(string path, string text, string replacement)
    {
        string content = File.ReadAllText(path);
        Assert.Contains(text, content);
        File.WriteAllText(path, content.Replace(text, replacement, StringComparison.Ordinal));
    }

    private static string Describe(string path) =>
        Directory.Exists(path) ? "folder"
        : Path.GetFileName(path) == "summary.json" ? Seconds().Replace(File.ReadAllText(path), "")
        : Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)));

    [GeneratedRegex("\"seconds\": [^,]*")]
    private static partial Regex Seconds();
}
