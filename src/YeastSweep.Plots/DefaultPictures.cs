using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Report;
using YeastSweep.Plots.Views;
using YeastSweep.Solvers;
using YeastSweep.Storage;

namespace YeastSweep.Plots;

/// <summary>The pictures and the report that a sweep leaves in its folder. <see cref="RunLayout.DerivedFiles"/> must list their names.</summary>
internal static class DefaultPictures
{
    // Past this size, solving a picture's points again is quicker than reading the chunks that they lie in.
    private const double MostBytesToRead = 250e6;

    // Each picture in the making holds its cells and its pixels.
    private const int MostAtOnce = 3;

    private const double Dominant = 0.9;

    /// <summary>Draws a run that a sweep has just finished.</summary>
    /// <returns>The names of the files.</returns>
    /// <exception cref="IOException">Drawing failed, for whatever reason. The message says that the run is safe.</exception>
    public static Drawn AfterSweep(RunFolder run, PictureSet set, int threads, CancellationToken cancellation)
    {
        try
        {
            bool solves = run.Plan.RawBytes > MostBytesToRead && !run.Contest.Solver.Solver.IsOde();
            return Save(new Sampler(run) { Solves = solves, Threads = threads, Cancellation = cancellation }, set);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or DamagedRunException))
        {
            throw new IOException(
                $"The run in {run.Layout.Root} is complete, but its pictures could not be made: {failure.GetBaseException().Message.Split('\n')[0]} "
                + "Draw them later with 'yeastsweep plot DIR --defaults', or sweep with --no-plots.",
                failure);
        }
    }

    /// <returns>The names of the files.</returns>
    public static Drawn Save(Sampler sampler, PictureSet set)
    {
        RunFolder run = sampler.Run;
        Sampler shared = sampler with { Threads = Math.Max(1, sampler.Threads / MostAtOnce) };
        List<Func<Drawn>> jobs =
        [
            .. Requests(run).Select(picture => (Func<Drawn>)(() => Draw(shared, set, picture.Name, picture.Request))),
        ];
        jobs.Insert(Math.Min(1, jobs.Count), () =>
        {
            HtmlReport.Save(shared, Path.Combine(run.Layout.Root, HtmlReport.FileName));
            return new([HtmlReport.FileName], []);
        });

        var names = new Drawn[jobs.Count];
        Workers.Share(jobs.Count, Math.Min(sampler.Threads, MostAtOnce), job => names[job] = jobs[job]());
        return new([.. names.SelectMany(some => some.Names).OrderBy(name => name == HtmlReport.FileName)], [.. names.SelectMany(some => some.Remarks)]);
    }

    private static IEnumerable<(string Name, PlotRequest Request)> Requests(RunFolder run)
    {
        (Fields fields, IReadOnlyList<Strategy> strategies) = (run.Contest.Fields, run.Contest.Strategies);
        if ((fields & (Fields.Phi | Fields.Winner)) != 0)
        {
            yield return ("phase", new());
        }

        if (fields.HasFlag(Fields.Phi))
        {
            foreach (Strategy strategy in strategies.Where(strategy => strategy != Subjects.BaselineOf(run)))
            {
                yield return ($"advantage-{strategy.Name}", new() { Show = Shown.Difference, Strategies = [strategy] });
            }

            if (strategies.Count == 1)
            {
                yield return ("phi", new() { Show = Shown.Phi });
            }
        }

        if (fields.HasFlag(Fields.Fractions))
        {
            yield return ("fractions", new() { Show = Shown.Fractions, Panels = [] });
        }

        if (fields.HasFlag(Fields.CriticalCost))
        {
            yield return ("critical-cost", new() { Show = Shown.CriticalCost });
        }
    }

    private static Drawn Draw(Sampler sampler, PictureSet set, string name, PlotRequest request)
    {
        PictureFile file = set[name];
        var scene = new Scene(request, sampler, file.PixelsPerPoint);
        var drawn = new Drawn([Path.GetFileName(file.Path)], scene.ToFigure().Save(file).Remarks);

        // A map of one colour, as at zero cost, says little; so show who comes next.
        if (request is { Show: Shown.Winner, Strategies: null } && scene.View.Y is not null && scene.Competitors.Count > 2
            && sampler.Run.Contest.Fields.HasFlag(Fields.Phi) && Leader(scene) is { } leader)
        {
            PlotRequest rest = request with { Strategies = [.. scene.Competitors.Except([leader])], Title = $"Fittest strategy after {leader.Label}" };
            return drawn with { Names = [.. drawn.Names, .. Draw(sampler, set, "runner-up", rest).Names] };
        }

        return drawn;
    }

    /// <summary>The strategy that wins or ties on nearly all of a map's solved cells, if one does.</summary>
    private static Strategy? Leader(Scene scene)
    {
        long[] counts = Maps.Categories.OfWinners([scene.Layers[0].Field], scene.Competitors).Counts;
        long Cells(int bits) => counts[..Sweeps.WinnerCode.NotComputed].Where((_, code) => (code & bits) != 0).Sum();
        Strategy best = scene.Competitors.MaxBy(strategy => Cells(strategy.WinnerBit))!;
        return Cells(best.WinnerBit) > Dominant * Cells(scene.Competitors.Sum(strategy => strategy.WinnerBit)) ? best : null;
    }
}

/// <summary>The names of the files that were made, and what the user should hear of.</summary>
internal sealed record Drawn(IReadOnlyList<string> Names, IReadOnlyList<string> Remarks);
