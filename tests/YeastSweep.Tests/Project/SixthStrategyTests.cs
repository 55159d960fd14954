using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Project;

/// <summary><see cref="Repair"/> is one file, and <see cref="Six"/> stands for its line in <see cref="Strategy.All"/>.</summary>
public class SixthStrategyTests
{
    private static readonly Strategy Sixth = new Repair();
    private static readonly Strategy[] Six = [.. Strategy.All, Sixth];

    [Theory]
    [MemberData(nameof(Widths.All), MemberType = typeof(Widths))]
    public void It_gets_every_solver_at_every_width(SimdWidth width)
    {
        foreach (Solver solver in Enum.GetValues<Solver>())
        {
            var evaluator = new Evaluator(new Contest { Strategies = [Sixth], Fields = Fields.Fractions, Solver = new() { Solver = solver } }, width);

            evaluator.Evaluate(new Point(0.4, 0.5));

            Assert.Equal(0.6, evaluator.Phi(Sixth)[0], 1e-6);
            Assert.Equal(0.4, evaluator["x_uu_repair"][0], 1e-6);
        }
    }

    [Fact]
    public void It_is_stored_counted_and_drawn()
    {
        using var folder = new TempFolder();

        SweepSummary summary = RunFolder.Write(folder.Path, new Grid(p: "0.1:0.9:5", alpha: "0.0,0.2"), new Contest { Strategies = Six });
        RunFolder run = RunFolder.Open(folder.Path, Six);
        IReadOnlyList<string> pictures = DefaultPictures.AfterSweep(run, new(run.Layout.Root), threads: 1, default).Names;

        // It beats selective mating where (1 + αp)/2 > p, and ties with it at p = 1/2, α = 0.
        Assert.Equal([128, 128, 128, 128, 130, 128, 2, 2, 2, 2], run["winner"].Read());
        Assert.Equal(0.59, run["phi_repair"].Read(^1.., 1..)[0], 1e-15);
        Assert.Equal(5, summary.Wins[Sixth]);
        Assert.Contains("advantage-repair.png", pictures);
        Assert.Contains("repair", File.ReadAllText(folder["report.html"]), StringComparison.Ordinal);
        Assert.DoesNotContain(Palette.Of(Sixth), Strategy.All.Select(Palette.Of));
        using SKBitmap phase = SKBitmap.Decode(folder["phase.png"]);
        Assert.True(phase.Pixels.Count(pixel => new Colour((uint)pixel & 0xFFFFFF) == Palette.Of(Sixth)) > phase.Pixels.Length / 10);
    }
}
