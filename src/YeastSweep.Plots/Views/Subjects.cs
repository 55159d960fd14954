using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Views;

/// <summary>Finds the arrays that a request needs, and says what to sweep if the run lacks them.</summary>
internal sealed class Subjects(SweepPlan plan)
{
    private const string GrowthLabel = "accumulated growth, ∫φ dt";

    /// <summary>The strategy that others are compared with unless the user says otherwise.</summary>
    public Strategy Baseline => All.Contains(Strategy.Asexual) ? Strategy.Asexual : All[0];

    /// <summary>Whether the run stores what names the winner, so that any strategies can be ranked.</summary>
    public bool StoresScores => plan.Contest.HasWinner && All.All(strategy => Find(strategy, Judge) is not null);

    /// <summary>What strategies are compared by: the score that names the winner, unless only the other is stored.</summary>
    public OutputSpec Measure => StoresScores ? Judge : Find(All[0], OutputSpec.Growth) is null ? OutputSpec.Phi : OutputSpec.Growth;

    private IReadOnlyList<Strategy> All => plan.Contest.Strategies;

    private OutputSpec Judge => plan.Contest.Judge == Grids.Judge.Growth ? OutputSpec.Growth : OutputSpec.Phi;

    public static IEnumerable<OutputSpec> StatesOf(Job job) => job.Route.Outputs.Where(output => output.Kind == OutputKind.State);

    /// <summary>What is said of the strategy that leads.</summary>
    public static string Verb(Judge judge) => judge == Grids.Judge.Growth ? "has grown more" : "is fitter";

    /// <summary>The winner of a run with one strategy would be a picture of one colour, so its score is shown instead.</summary>
    public PlotRequest Suited(PlotRequest request) => request is { Show: Shown.Winner, Project: [] } && All.Count == 1 && StoresScores
        ? request with { Show = Judge == OutputSpec.Growth ? Shown.Growth : Shown.Phi }
        : request;

    public Subject For(PlotRequest request)
    {
        IReadOnlyList<Strategy> strategies = Check(request);
        bool named = request.Strategies is not null;

        // A strategy that was not asked for by name is passed over if it lacks what others have.
        Strategy[] Having(OutputSpec output) =>
            strategies.Where(strategy => named || Find(strategy, output) is not null).ToArray() is [_, ..] some ? some : [.. strategies];
        return request.Show switch
        {
            Shown.Winner when request.Project.Count > 0 => Shares(strategies, request.ShareOf),
            Shown.Winner when request.Overlay is not null => Leads(strategies),
            Shown.Winner => new(WinnerTitle(strategies), "", [new("winner", Winner(strategies), Palette.Ink)]) { Competitors = strategies },
            Shown.Phi => Scores(Having(OutputSpec.Phi), OutputSpec.Phi),
            Shown.Growth => Scores(strategies, OutputSpec.Growth),
            Shown.Difference or Shown.Ratio => Comparisons(request.Strategies, request.Show == Shown.Ratio),
            Shown.Status => Each("Solver status", "", Having(OutputSpec.Status), each => new StoredCode(Need(each, OutputSpec.Status))),
            Shown.SettleTime => Each(
                "Time to settle", "time to settle", Having(OutputSpec.SettleTime), each => Value(Need(each, OutputSpec.SettleTime))) with
            {
                IsLog = true,
            },
            Shown.CriticalCost => CriticalCosts(Paying(strategies, named)),
            Shown.CostRegime => Each(
                "Costs at which sex beats asexual", "", Paying(strategies, named), each => new StoredCode(Need(each, CostRegimes.Spec))),
            _ => States(strategies, request.State),
        };
    }

    public Subject Scores(IReadOnlyList<Strategy> strategies, OutputSpec score) => Each(
        Notation.Capitalised(score.Description),
        score == OutputSpec.Growth ? GrowthLabel : "mean fitness, φ",
        strategies,
        strategy => Value(Need(strategy, score)));

    /// <summary>On which side of its critical costs a strategy wins; null if the run does not say.</summary>
    public Quantity? RegimeOf(Strategy strategy) => Find(strategy, CostRegimes.Spec) is { } array ? new StoredCode(array) : null;

    /// <summary>How a strategy's solves ended; null if the run does not say.</summary>
    public Quantity? StatusOf(Strategy strategy) => Find(strategy, OutputSpec.Status) is { } array ? new StoredCode(array) : null;

    public Quantity Winner(IReadOnlyList<Strategy> strategies)
    {
        uint[] bits = [.. strategies.Select(plan.Contest.BitOf)];
        AxisSet axes = Quantity.Union(plan.Jobs.Where(job => job.Competes).Select(job => job.DependsOn));
        return Array.Find(plan.Arrays, array => array.Job is null) is { } winner && (strategies.Count == All.Count || !StoresScores)
            ? new StoredWinner(winner, axes, bits.Aggregate((all, bit) => all | bit))
            : StoresScores ? new JudgedWinner([.. strategies.Select(strategy => Need(strategy, Judge))], bits, plan.Contest.ResolvedTie)
            : throw new BadInputException(plan.Contest.HasWinner
                ? $"The run stores neither winner nor {Judge.Name}. Show {plan.Contest.Fields.Names().First()} instead (--show), "
                    + $"or sweep again with --fields {Judge.Name},winner."
                : $"The run has no winner, since {All.First(strategy => !strategy.HasFitness)} has no fitness. Try --show fractions.");
    }

    public StoredValue Value(ArraySpec array)
    {
        (Strategy strategy, OutputSpec output) = (array.Job!.Strategy, array.Output!);
        if (output.Kind == OutputKind.CriticalCost)
        {
            return new(array, output.Suffix.Length == 0 ? Find(strategy, CostRegimes.Spec) : null, code => (CostRegime)code switch
            {
                CostRegime.AlwaysWins => Field.AlwaysWins,
                CostRegime.NeverWins => Field.NeverWins,
                CostRegime.AlwaysTies => Field.Tie,
                _ => Field.Undefined,
            });
        }

        ArraySpec? reason = output.Kind is OutputKind.Phi or OutputKind.Growth ? array
            : Find(strategy, OutputSpec.Status) ?? Find(strategy, OutputSpec.Phi);
        return new(array, reason, status => status == (uint)SolveStatus.Solved ? Field.Undefined : WinnerCode.Failed);
    }

    private IReadOnlyList<Strategy> Check(PlotRequest request)
    {
        IReadOnlyList<Strategy> strategies = request.Strategies ?? All;
        string? fault = strategies.Count == 0 ? $"No strategy is given. Choose from: {string.Join(", ", All)}."
            : strategies.Distinct().Count() < strategies.Count ? "A strategy is given twice. Give each once."
            : request.Project.Count > 0 && request.Show != Shown.Winner
                ? $"A projection is the share that a strategy wins, so {request.Show.Name()} cannot be projected. "
                    + "Fix the axis at a value, or spread it over panels."
            : request.ShareOf is not null && request.Project.Count == 0
                ? "share-of needs axes to take the share over. Give them with --project."
            : request.ShareOf is { } sharer && !strategies.Contains(sharer)
                ? $"{sharer} does not compete here. Choose from: {string.Join(", ", strategies)}."
            : null;
        return fault is null ? strategies : throw new BadInputException(fault);
    }

    private string WinnerTitle(IReadOnlyList<Strategy> strategies) => strategies is [var one, var other]
        ? $"Which {Verb(Judge)}: {one.Label} or {other.Label}?"
        : Judge == OutputSpec.Growth ? "Strategy that has grown most" : "Fittest strategy";

    private static string Verb(OutputSpec score) => Verb(score == OutputSpec.Growth ? Grids.Judge.Growth : Grids.Judge.Phi);

    private Layer LayerOf(Strategy strategy, Quantity quantity) =>
        new(strategy.Label, quantity, Palette.Of(strategy, All), Palette.PatternOf(strategy, All)) { Strategy = strategy };

    private Subject Each(string title, string valueLabel, IReadOnlyList<Strategy> strategies, Func<Strategy, Quantity> quantityOf) => new(
        strategies is [var only] ? $"{title}: {only.Label}" : title,
        valueLabel,
        [.. strategies.Select(each => LayerOf(each, quantityOf(each)))]);

    private Quantity ExactWinner(IReadOnlyList<Strategy> strategies) =>
        Winner(strategies) is var winner && (winner is not StoredWinner || strategies.Count == All.Count)
            ? winner
            : throw new BadInputException(
                "The run stores only its overall winner, which does not tell who wins among fewer strategies. "
                + $"Leave out --strategies, or sweep again with --fields {Judge.Name},winner.");

    private Subject Shares(IReadOnlyList<Strategy> strategies, Strategy? only)
    {
        Quantity winner = ExactWinner(strategies);
        List<Layer> layers =
            [.. (only is null ? strategies : [only]).Select(each => LayerOf(each, winner) with { Outcome = plan.Contest.BitOf(each) })];
        if (only is null && strategies.Count > 1)
        {
            layers.Add(new(Categories.Equal(plan.Contest), winner, Categories.TieColour) { Outcome = Projection.Ties });
        }

        return new(only is null ? "Share that each strategy wins" : $"Share that {only.Label} wins", "share of the feasible points", layers)
        {
            Competitors = strategies,
            IsShare = true,
        };
    }

    /// <summary>Each strategy's lead over the best of the others, whose zero outlines where it wins.</summary>
    private Subject Leads(IReadOnlyList<Strategy> strategies)
    {
        Strategy? baseline = strategies.Count > 2 ? null : strategies.Contains(Baseline) ? Baseline : strategies[^1];
        ArraySpec[] RivalsOf(Strategy strategy) => [.. strategies.Except([strategy]).Select(rival => Need(rival, Judge))];
        Quantity Lead(Strategy strategy) => StoresScores
            ? new Comparison(Need(strategy, Judge), RivalsOf(strategy), ratio: false, plan.Contest.ResolvedTie)
            : new StoredLead(ExactWinner(strategies), plan.Contest.BitOf(strategy));
        Strategy[] shown = Others(strategies, baseline, "An overlay of winners");
        string label = !StoresScores ? "wins (1), ties (0) or loses (−1)"
            : baseline is null ? $"lead in {Judge.Description} over the best rival"
            : Formula(Judge, shown, "−", baseline);
        return Each("", label, shown, Lead) with
        {
            Title = WinnerTitle(strategies),
            Competitors = strategies,
            IsComparison = true,
            Baseline = baseline,
            Leads = baseline is null ? "wins" : Verb(Judge),
        };
    }

    private Subject Comparisons(IReadOnlyList<Strategy>? named, bool ratio)
    {
        Strategy baseline = named is { Count: > 1 } ? named[^1] : Baseline;
        Strategy[] others = Others(named ?? All, baseline, ratio ? "A ratio" : "A difference");
        Quantity Compare(Strategy other) =>
            new Comparison(Need(other, Measure), [Need(baseline, Measure)], ratio, plan.Contest.ResolvedTie);
        return Each("", Formula(Measure, others, ratio ? "/" : "−", baseline), others, Compare) with
        {
            Title = others is [var only] ? $"Advantage of {only.Label} over {baseline.Label}" : $"Advantage over {baseline.Label}",
            IsComparison = true,
            Baseline = baseline,
            Leads = Verb(Measure),
            Level = ratio ? 1 : 0,
            IsLog = ratio,
            UndefinedLabel = "no ratio: one is negative",
        };
    }

    private Strategy[] Others(IReadOnlyList<Strategy> strategies, Strategy? baseline, string what) =>
        strategies.Where(strategy => strategy != baseline).ToArray() is [_, ..] others ? others : throw new BadInputException(
            $"{what} needs two strategies, as in --strategies random,asexual. The run has: {string.Join(", ", All)}.");

    private static string Formula(OutputSpec score, Strategy[] others, string operation, Strategy baseline)
    {
        string symbol = score == OutputSpec.Growth ? "growth" : "φ";
        return $"{symbol}{(others is [var one] ? $"_{{{one.Label}}}" : "")} {operation} {symbol}_{{{baseline.Label}}}";
    }

    private Subject States(IReadOnlyList<Strategy> strategies, string? only)
    {
        ArraySpec[] arrays =
        [
            .. from strategy in strategies
               from job in plan.Jobs.Where(job => job.Strategy == strategy)
               from state in StatesOf(job).Where(state => only is null || state.Name == only)
               select Need(strategy, state),
        ];
        List<OutputSpec> states = [.. arrays.Select(array => array.Output!).Distinct()];
        Strategy[] owners = [.. arrays.Select(array => array.Job!.Strategy).Distinct()];
        bool areFractions = owners.All(owner => owner.ModelText is null);
        string Symbol(OutputSpec state) => areFractions ? $"x_{{{state.Name["x_".Length..]}}}" : Notation.Symbol(state.Name["x_".Length..]);
        string Title(string what) => owners is [var one] ? $"{what}: {one.Label}" : what;

        // Fractions of one population share a panel. A model's states may differ in scale, so each has its own.
        Layer LayerFor(ArraySpec array) => states.Count > 1 && areFractions
            ? new(Symbol(array.Output!), Value(array), Palette.At(states.IndexOf(array.Output!)))
            {
                Group = owners.Length > 1 ? array.Job!.Strategy.Label : null,
            }
            : LayerOf(array.Job!.Strategy, Value(array)) with { Group = states.Count > 1 ? Symbol(array.Output!) : null };
        Subject subject = states switch
        {
            [] => throw new BadInputException(
                $"{Notation.List(strategies.Select(each => each.Name))} has no {only}. Leave out --strategies."),
            [var state] when areFractions =>
                new(Title(Notation.Capitalised(state.Description)), $"fraction of all cells, {Symbol(state)}", []),
            [var state] => new(Title($"State {Symbol(state)}"), Symbol(state), []),
            _ => new(Title(areFractions ? "Population fractions" : "States"), areFractions ? "fraction of all cells" : "value", []),
        };
        return subject with
        {
            Layers = [.. arrays.Select(LayerFor)],
            IsShare = areFractions,
            HasUnlikeGroups = !areFractions && states.Count > 1,
            UndefinedLabel = areFractions ? "undefined (φ = 0)" : "undefined",
        };
    }

    private static Strategy[] Paying(IReadOnlyList<Strategy> strategies, bool named)
    {
        Strategy[] paying = [.. strategies.Where(strategy => strategy.CriticalCosts.Length > 0)];
        return paying.Length > 0 && (!named || paying.Length == strategies.Count) ? paying : throw new BadInputException(
            $"{strategies.Except(paying).First()} has no critical cost in closed form. Choose selective or random, "
            + "or find the cost with 'boundary --along cost'.");
    }

    private Subject CriticalCosts(Strategy[] paying)
    {
        Layer[] layers =
        [
            .. from strategy in paying
               from output in strategy.CriticalCosts
               let layer = LayerOf(strategy, Value(Need(strategy, output)))
               select output.Suffix.Length == 0 ? layer : layer with { Label = layer.Label + ", second tie", Dash = 1, IsOptional = true },
        ];
        string title = $"Cost at which {(paying is [var only] ? only.Label : "sex")} ties with asexual";
        return new(title, "critical cost, c*", layers) { IsLog = true, UndefinedLabel = "no such cost" };
    }

    private ArraySpec? Find(Strategy strategy, OutputSpec output) =>
        Array.Find(plan.Arrays, array => array.Job?.Strategy == strategy && array.Output == output);

    private ArraySpec Need(Strategy strategy, OutputSpec output) => Find(strategy, output) ?? throw new BadInputException(
        $"The run does not store {output.ArrayName(strategy.Name)}. " + output.Kind switch
        {
            OutputKind.Phi or OutputKind.Growth when !strategy.HasFitness => "Its model has no line 'aux fitness=...'.",
            OutputKind.Phi => "Sweep again with phi among the --fields.",
            OutputKind.Growth => "Sweep again with --t-end, and growth among the --fields.",
            OutputKind.Status => "Sweep again with --method ode.",
            OutputKind.SettleTime => "Sweep again with --method ode, with phi among the --fields and no --t-end.",
            OutputKind.CriticalCost => "Sweep again into a new folder, with critical-cost among the --fields.",
            _ => "Sweep again with fractions among the --fields.",
        });
}
