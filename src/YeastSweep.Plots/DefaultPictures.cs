using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Report;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots;

/// <summary>The pictures and the report that a sweep leaves. <see cref="RunLayout.DerivedFiles"/> must list their names.</summary>
internal static class DefaultPictures
{
    // Past this size, solving a picture's points again is quicker than reading the chunks that they lie in.
    private const double MostBytesToRead = 250e6;

    // Each picture in the making holds its cells and its pixels. Those for print have so many that they are drawn one by one.
    private const int MostAtOnce = 2;

    private const double Dominant = 0.9;

    /// <summary>Draws a run that a sweep has just finished.</summary>
    /// <exception cref="IOException">Drawing failed, for whatever reason. The message says that the run is safe.</exception>
    public static Drawn AfterSweep(RunFolder run, PictureSet set, int threads, CancellationToken cancellation)
    {
        try
        {
            bool solves = run.Plan.RawBytes > MostBytesToRead && !run.Plan.Binding.IsSlow;
            return Save(new Sampler(run) { Solves = solves, Threads = threads, Cancellation = cancellation }, set);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or DamagedRunException))
        {
            string cause = failure.GetBaseException().Message.Split('\n')[0];
            throw new IOException(
                $"The run in {run.Layout.Root} is complete, but its pictures could not be made: {cause} "
                + "Draw them later with 'yeastsweep plot DIR --defaults', or sweep with --no-plots.",
                failure);
        }
    }

    public static Drawn Save(Sampler sampler, PictureSet set)
    {
        int atOnce = set.Style is null or { Width: null, Dpi: null, FontSize: null } ? MostAtOnce : 1;
        Sampler shared = sampler with { Threads = Math.Max(1, sampler.Threads / atOnce) };
        List<Func<Drawn>> jobs =
            [.. Requests(sampler.Plan).Select(picture => (Func<Drawn>)(() => Draw(shared, set, picture.Name, picture.Request)))];
        jobs.Insert(Math.Min(1, jobs.Count), () =>
        {
            HtmlReport.Save(shared, Path.Combine(set.Folder, HtmlReport.FileName));
            return new([HtmlReport.FileName], []);
        });

        var drawn = new Drawn[jobs.Count];
        Workers.Share(jobs.Count, Math.Min(sampler.Threads, atOnce), job => drawn[job] = jobs[job]());
        return new(
            [.. drawn.SelectMany(some => some.Names).OrderBy(name => name == HtmlReport.FileName)],
            [.. drawn.SelectMany(some => some.Remarks)]);
    }

    /// <summary>What to show of a run unless the user says: the winner, or else the first thing that it stores.</summary>
    public static Shown FirstShown(SweepPlan plan) => Requests(plan).Select(picture => picture.Request.Show).FirstOrDefault();

    private static IEnumerable<(string Name, PlotRequest Request)> Requests(SweepPlan plan)
    {
        (Subjects subjects, Fields fields, IReadOnlyList<Strategy> strategies) = (new(plan), plan.Contest.Fields, plan.Contest.Strategies);
        bool compares = plan.Contest.HasWinner && strategies.Count > 1 && (fields & (Fields.Phi | Fields.Growth)) != 0;
        (bool Suits, string Name, PlotRequest Request)[] pictures =
        [
            (fields.HasFlag(Fields.Winner) || subjects.StoresScores, "phase", new()),
            .. strategies.Except([subjects.Baseline]).Select(
                strategy => (compares, $"advantage-{strategy.Name}", new PlotRequest { Show = Shown.Difference, Strategies = [strategy] })),
            (!compares && fields.HasFlag(Fields.Phi), "phi", new() { Show = Shown.Phi }),
            (fields.HasFlag(Fields.Growth), "growth", new() { Show = Shown.Growth }),
            (fields.HasFlag(Fields.Fractions), "fractions", new() { Show = Shown.Fractions }),
            (fields.HasFlag(Fields.CriticalCost), "critical-cost", new() { Show = Shown.CriticalCost }),
        ];
        return pictures.Where(picture => picture.Suits).Select(picture => (picture.Name, picture.Request));
    }

    private static Drawn Draw(Sampler sampler, PictureSet set, string name, PlotRequest request)
    {
        var scene = new Scene(request, sampler, set[name]);
        var drawn = new Drawn([Path.GetFileName(set[name].Path)], scene.Save());

        // A map of one colour, as at zero cost, says little; so show who comes next.
        bool hasTwoAxes = scene.View.Y is not null || scene.View.Places > 1;
        if (request is { Show: Shown.Winner, Strategies: null } && hasTwoAxes && scene.Competitors.Count > 2
            && new Subjects(sampler.Plan).StoresScores && Leader(scene) is { } leader)
        {
            PlotRequest rest =
                request with { Strategies = [.. scene.Competitors.Except([leader])], Title = $"Best strategy after {leader.Label}" };
            return drawn with { Names = [.. drawn.Names, .. Draw(sampler, set, "runner-up", rest).Names] };
        }

        return drawn;
    }

    /// <summary>The strategy that wins or ties on nearly all of a picture's solved cells, if one does.</summary>
    private static Strategy? Leader(Scene scene)
    {
        IEnumerable<Field> winners = scene.Winners is { } strip ? [strip] : scene.Fields;
        KeyValuePair<uint, long>[] solved = [.. Categories.OfWinners(winners, scene.Plan, scene.Competitors).Counts
            .Where(count => count.Key != WinnerCode.Infeasible && !Field.IsUnsolved(count.Key))];
        long Cells(Strategy strategy) =>
            solved.Where(count => (count.Key & scene.Plan.Contest.BitOf(strategy)) != 0).Sum(count => count.Value);
        Strategy best = scene.Competitors.MaxBy(Cells)!;
        return Cells(best) > Dominant * solved.Sum(count => count.Value) ? best : null;
    }
}

/// <summary>The names of the files that were made, and what the user should hear of.</summary>
internal sealed record Drawn(IReadOnlyList<string> Names, IReadOnlyList<string> Remarks);
