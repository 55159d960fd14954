using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Reading;
using YeastSweep.Storage;

namespace YeastSweep.Plots.Views;

/// <summary>Finds the arrays that a request needs, and says what to sweep if the run lacks them.</summary>
internal static class Subjects
{
    public static Subject For(PlotRequest request, RunFolder run)
    {
        IReadOnlyList<Strategy> strategies = Check(request, run);
        return request.Show switch
        {
            Shown.Winner when request.Project.Count > 0 => Shares(run, strategies, request.ShareOf),
            Shown.Winner => new("Fittest strategy", "", [new("winner", Winner(run, strategies), Palette.Ink)]) { Competitors = strategies },
            Shown.Phi => Fitnesses(run, strategies),
            Shown.Difference or Shown.Ratio => Comparisons(run, request.Strategies, request.Show == Shown.Ratio),
            Shown.Status => EachStrategy("Solver status", "", strategies, strategy => new StoredStatus(Need(run, strategy, OutputSpec.Status))),
            Shown.SettleTime =>
                EachStrategy("Time to settle", "time to settle", strategies, strategy => Value(run, strategy, OutputSpec.SettleTime)) with { IsLog = true },
            Shown.CriticalCost => CriticalCosts(run, strategies, named: request.Strategies is not null),
            _ => Fractions(run, strategies, request.Show == Shown.Fractions ? Outputs.FractionSpecs : [Outputs.FractionSpecs[request.Show - Shown.Vv]]),
        };
    }

    /// <summary>The strategy that others are compared with unless the user says otherwise.</summary>
    public static Strategy BaselineOf(RunFolder run) => run.Contest.Strategies.Contains(Strategy.Asexual) ? Strategy.Asexual : run.Contest.Strategies[0];

    public static Subject Fitnesses(RunFolder run, IReadOnlyList<Strategy> strategies) =>
        EachStrategy("Mean fitness", "mean fitness, φ", strategies, strategy => Value(run, strategy, OutputSpec.Phi));

    public static Quantity Winner(RunFolder run, IReadOnlyList<Strategy> strategies)
    {
        bool everyone = strategies.Count == run.Contest.Strategies.Count;
        bool hasWinner = run.Contest.Fields.HasFlag(Fields.Winner), hasPhi = run.Contest.Fields.HasFlag(Fields.Phi);
        return hasWinner && (everyone || !hasPhi) ? new StoredWinner(run[ArraySpec.WinnerName], run.Plan.Jobs.Where(job => job.Competes), strategies)
            : hasPhi ? new JudgedWinner([.. strategies.Select(strategy => Need(run, strategy, OutputSpec.Phi))], run.Contest.ResolvedTie)
            : throw new BadInputException(
                $"The run stores neither winner nor phi. Show {run.Contest.Fields.Names().First()} instead (--show), or sweep again with --fields phi,winner.");
    }

    public static StoredValue Value(RunFolder run, Strategy strategy, OutputSpec output) => new(
        Need(run, strategy, output),
        output is { Kind: OutputKind.CriticalCost } ? null
            : output == OutputSpec.Phi ? run.Find(strategy, OutputSpec.Phi) : run.Find(strategy, OutputSpec.Status) ?? run.Find(strategy, OutputSpec.Phi));

    private static IReadOnlyList<Strategy> Check(PlotRequest request, RunFolder run)
    {
        IReadOnlyList<Strategy> strategies = request.Strategies ?? run.Contest.Strategies;
        string known = string.Join(", ", run.Contest.Strategies);
        string? fault =
            strategies.Count == 0 ? $"No strategy is given. Choose from: {known}."
            : strategies.FirstOrDefault(strategy => !run.Contest.Strategies.Contains(strategy)) is { } absent
                ? $"The run does not include {absent}. Choose from: {known}."
            : strategies.Distinct().Count() < strategies.Count ? "A strategy is given twice. Give each once."
            : request.Project.Count > 0 && request.Show != Shown.Winner
                ? $"A projection is the share that a strategy wins, so {request.Show.Name()} cannot be projected. "
                    + "Fix the axis at a value, or spread it over panels."
            : request.ShareOf is not null && request.Project.Count == 0 ? "share-of needs axes to take the share over. Give them with --project."
            : request.ShareOf is { } sharer && !strategies.Contains(sharer) ? $"{sharer} does not compete here. Choose from: {string.Join(", ", strategies)}."
            : null;
        return fault is null ? strategies : throw new BadInputException(fault);
    }

    private static Subject EachStrategy(string title, string valueLabel, IReadOnlyList<Strategy> strategies, Func<Strategy, Quantity> quantityOf) => new(
        strategies is [var only] ? $"{title}: {only.Label}" : title,
        valueLabel,
        [.. strategies.Select(strategy => new Layer(strategy.Label, quantityOf(strategy), Palette.Of(strategy)))]);

    private static Subject Shares(RunFolder run, IReadOnlyList<Strategy> strategies, Strategy? only)
    {
        Quantity winner = Winner(run, strategies);
        if (winner is StoredWinner && strategies.Count < run.Contest.Strategies.Count)
        {
            throw new BadInputException(
                "The run stores only its overall winner, which does not tell who wins among fewer strategies. "
                + "Leave out --strategies (--share-of picks one), or sweep again with --fields phi,winner.");
        }

        List<Layer> layers =
        [
            .. (only is null ? strategies : [only]).Select(
                strategy => new Layer(strategy.Label, winner, Palette.Of(strategy)) { Outcome = strategy.WinnerBit }),
        ];
        if (only is null && strategies.Count > 1)
        {
            layers.Add(new Layer("tie", winner, Maps.Categories.TieColour) { Outcome = Projection.Ties });
        }

        return new(only is null ? "Share that each strategy wins" : $"Share that {only.Label} wins", "share won", layers)
        {
            Competitors = strategies,
            IsShare = true,
        };
    }

    private static Subject Comparisons(RunFolder run, IReadOnlyList<Strategy>? named, bool ratio)
    {
        Strategy baseline = named is { Count: > 1 } ? named[^1] : BaselineOf(run);
        Strategy[] others = [.. (named ?? run.Contest.Strategies).Where(strategy => strategy != baseline)];
        if (others.Length == 0)
        {
            throw new BadInputException(
                $"A {(ratio ? "ratio" : "difference")} needs two strategies, as in --strategies random,asexual. The run has: "
                + $"{string.Join(", ", run.Contest.Strategies)}.");
        }

        Quantity Compare(Strategy other) => new Comparison(Need(run, other, OutputSpec.Phi), Need(run, baseline, OutputSpec.Phi), ratio, run.Contest.ResolvedTie);
        string label = $"φ{(others is [var one] ? $"_{{{one.Label}}}" : "")} {(ratio ? "/" : "−")} φ_{{{baseline.Label}}}";
        return EachStrategy("", label, others, Compare) with
        {
            Title = others is [var only] ? $"Advantage of {only.Label} over {baseline.Label}" : $"Advantage over {baseline.Label}",
            Baseline = baseline,
            Level = ratio ? 1 : 0,
            IsLog = ratio,
        };
    }

    private static Subject Fractions(RunFolder run, IReadOnlyList<Strategy> strategies, OutputSpec[] fractions)
    {
        static string Symbol(OutputSpec fraction) => $"x_{{{fraction.Name[2..]}}}";
        Subject subject = fractions is [var only]
            ? EachStrategy(Notation.Capitalised(only.Description), $"fraction, {Symbol(only)}", strategies, strategy => Value(run, strategy, only))
            : new(
                strategies is [var one] ? $"Population fractions: {one.Label}" : "Population fractions",
                "fraction",
                [
                    .. strategies.SelectMany(strategy => fractions.Select((fraction, i) =>
                        new Layer(Symbol(fraction), Value(run, strategy, fraction), Palette.At(i)) { Group = strategies.Count > 1 ? strategy.Label : null })),
                ]);
        return subject with { IsShare = fractions.Length > 1, UndefinedLabel = "undefined (φ = 0)" };
    }

    private static Subject CriticalCosts(RunFolder run, IReadOnlyList<Strategy> strategies, bool named)
    {
        Strategy[] paying = [.. strategies.Where(strategy => strategy.CriticalCosts.Length > 0)];
        if (paying.Length == 0 || (named && paying.Length < strategies.Count))
        {
            throw new BadInputException(
                $"{strategies.Except(paying).First()} pays no cost of sex, so it has no critical cost. Choose from: "
                + $"{string.Join(", ", Strategy.All.Where(strategy => strategy.CriticalCosts.Length > 0))}.");
        }

        Layer[] layers =
        [
            .. paying.SelectMany(strategy => strategy.CriticalCosts.Select((output, i) =>
                new Layer(strategy.Label + (i > 0 ? ", second tie" : ""), Value(run, strategy, output), Palette.Of(strategy)) { IsMinor = i > 0 })),
        ];
        string title = $"Cost at which {(paying is [var only] ? only.Label : "sex")} ties with asexual";
        return new(title, "critical cost, c*", layers) { IsLog = true, UndefinedLabel = "no such cost" };
    }

    private static StoredArray Need(RunFolder run, Strategy strategy, OutputSpec output) => run.Find(strategy, output) ?? throw new BadInputException(
        $"The run does not store {output.ArrayName(strategy.Name)}. Sweep again with " + output switch
        {
            { Kind: OutputKind.Phi } => "phi among the --fields.",
            { Kind: OutputKind.Status } => "--method ode.",
            { Kind: OutputKind.SettleTime } => "--method ode, with phi among the --fields and no --t-end.",
            { Kind: OutputKind.CriticalCost } => "critical-cost among the --fields.",
            _ => "fractions among the --fields.",
        });
}
