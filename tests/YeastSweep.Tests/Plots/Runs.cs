using System.Xml.Linq;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

/// <summary>Runs to draw, and the fitnesses of two strategies from formulas that the library does not use.</summary>
internal static class Runs
{
    public static readonly Colour Orange = new(0xE69F00), Blue = new(0x0072B2);
    public static readonly Contest Pair = new() { Strategies = [Strategy.Asexual, Strategy.Selective] };

    public static RunFolder Write(string path, Grid grid, Contest? contest = null, int[]? tile = null, Shard? shard = null)
    {
        var plan = new SweepPlan(grid, contest ?? new(), stores: true, tile is null ? null : GridIndex.Of(tile));
        RunWriter.Write(new RunLayout(path), plan, new RunOptions { Threads = 1, Shard = shard }, CancellationToken.None);
        return RunFolder.Open(path);
    }

    public static Scene Stage(this PlotRequest request, RunFolder run, int dpi = 144) =>
        new(request, new Sampler(run), new(Path.Combine(run.Layout.Root, "test.png"), new() { Dpi = dpi }));

    public static Picture Draw(this PlotRequest request, RunFolder run, int dpi = 144) =>
        Picture.Of(request.Stage(run, dpi).ToFigure(), Path.Combine(run.Layout.Root, "test.png"), dpi);

    public static HashSet<string> TextsIn(string svg) =>
        [.. XElement.Load(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    /// <summary>Eq. 6 at r12 = 1/2 and r13 = 0.</summary>
    public static double Asexual(double p, double alpha) => Math.Max((2 * p) + ((1 - p) * (1 - p) / 2) - 1, alpha * p);

    /// <summary>The root in (0, p] of c(1 + φ)φ = (p − φ)², at β = 0.</summary>
    public static double Selective(double p, double cost) =>
        2 * p * p / ((2 * p) + cost + Math.Sqrt(cost * ((4 * p) + cost + (4 * p * p))));
}
