using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Views;

/// <summary>A request with its cells read, ready to become a map, curves or bars.</summary>
internal sealed class Scene
{
    private readonly PictureFile file;
    private readonly Sampler sampler;

    // How many of the run's points failed; null if that is not known.
    private readonly long? failed;

    public Scene(PlotRequest request, Sampler sampler, PictureFile file)
    {
        var subjects = new Subjects(sampler.Plan);
        request = subjects.Suited(request);
        Subject asked = subjects.For(request);
        (this.file, this.sampler, Competitors) = (file, sampler, asked.Competitors);

        // Only a comparison has tie curves to overlay on a map.
        Request = request.Overlay is not null && !asked.IsComparison && request.Y is null ? request with { Curves = true } : request;
        Subject = asked with { Layers = [.. asked.Layers.Take(View.MostPanels)] };
        View = new View(Request, Plan.Binding, Subject, file);

        // Along one axis or none, the winner is best seen together with the scores behind it.
        Quantity? winner = request.Show == Shown.Winner && !Subject.HasValues ? Subject.Layers[0].Quantity : null;
        bool withScores = winner is not null && View.Y is null && subjects.StoresScores;
        Subject = withScores ? subjects.Scores(Competitors, subjects.Measure) with { Title = Subject.Title } : Subject;
        if (FaultInOptions() is { } fault)
        {
            throw new BadInputException(fault);
        }

        failed = sampler.CountFailed();
        Winners = withScores ? Read(winner!)[0] : null;
        IEnumerable<Field> fields = Subject.Layers.Select(layer => layer.Quantity).Distinct().SelectMany(Read);
        Layers = ConstantLayers.LeaveOut(this, Subject.Layers.Zip(fields));
        Describe(subjects, knowsRunnersUp: winner is not StoredWinner || Competitors.Count == Plan.Contest.Strategies.Count);
        if (asked.Layers.Count > View.MostPanels)
        {
            View.Notes.Add($"Only the first {View.MostPanels} of {asked.Layers.Count} states are drawn.");
        }
    }

    public PlotRequest Request { get; }

    public SweepPlan Plan => sampler.Plan;

    public Subject Subject { get; }

    public View View { get; }

    public IReadOnlyList<Strategy> Competitors { get; }

    public IReadOnlyList<(Layer Layer, Field Field)> Layers { get; }

    public IEnumerable<Field> Fields => Layers.Select(layer => layer.Field);

    /// <summary>The winners that go with curves or bars of their scores.</summary>
    public Field? Winners { get; }

    public IReadOnlyList<string> Remarks => View.Remarks;

    /// <summary>Whether the layers differ only in their groups, so that their label need not be repeated.</summary>
    public bool HasOneLabel => Subject.Layers.All(layer => layer.Label == Subject.Layers[0].Label);

    /// <summary>True also for a strip of categories along one axis.</summary>
    public bool IsMap => View.Y is not null || !Subject.HasValues;

    /// <summary>The name of a layer above its panel; null if the picture's title says it.</summary>
    public string? TitleOf(Layer layer) => Subject.Layers.Count == 1 ? null : HasOneLabel ? layer.Group : layer.FullLabel;

    public Figure ToFigure()
    {
        Figure figure = View.X is null && Subject.HasValues ? BarFigure.Of(this)
            : !IsMap ? CurveFigure.Of(this)
            : View.Overlay is null ? MapFigure.Of(this)
            : OutlineFigure.Of(this);
        return figure with { Title = Request.Title ?? Subject.Title, Caption = string.Join(" ", [Request.Comment, .. View.Notes]).Trim() };
    }

    /// <returns>What the user should hear of.</returns>
    public IReadOnlyList<string> Save()
    {
        SavedFigure saved = ToFigure().Save(file);
        return [.. Remarks, .. saved.Remarks];
    }

    private Field[] Read(Quantity quantity)
    {
        Field[] fields = View.Projected == AxisSet.None
            ? [sampler.Sample(quantity, View.Lattice)]
            : Projection.Shares(sampler, quantity, View.Lattice, View.Projected, [.. Subject.Layers.Select(layer => layer.Outcome)]);
        if (failed != 0 && !View.Whole.Shape.SameAs(View.Lattice.Shape))
        {
            sampler.MarkUnsolved(quantity, View.Whole, View.Lattice, fields);
        }

        return fields;
    }

    /// <summary>Why an option would have no effect on this picture, or cannot be followed; null if all can.</summary>
    private string? FaultInOptions()
    {
        (bool scalesValues, bool outlines) = (Request.Range is not null || Request.Scale is not null, IsMap && View.Overlay is not null);
        bool isLog = Request.Scale is null ? Subject.IsLog : Request.Scale == ValueScale.Log && !Subject.IsDifference;
        return Request switch
        {
            { LogX: not null } when View.X is null => "x-scale has no effect: this picture has no swept axis.",
            { LogY: not null } when View.Y is null => "y-scale applies to maps. For the values of curves, use --scale.",
            _ when outlines && !Subject.IsComparison =>
                $"A map of {Request.Show.Name()} has no curves to overlay. Give --panels {Request.Overlay} instead"
                + (Subject.HasValues ? ", or leave out --y." : "."),
            _ when scalesValues && outlines => "range and scale have no effect on tie curves. Leave them out, or add --y none.",
            _ when scalesValues && !Subject.HasValues => $"range and scale apply to numbers, but {Request.Show.Name()} is a category.",
            { Scale: ValueScale.SignedLog, Show: Shown.Ratio } =>
                "A ratio has no sign, and so no signed log scale. Show the difference instead.",
            { Range: var (from, to) } when !(from < to) || Math.Max(-from, to) > 1e100 =>
                $"range must rise, and stay within ±1e100, but goes from {Text.Exact(from)} to {Text.Exact(to)}.",
            { Range.From: <= 0 } when isLog => "range must be positive on a log scale. Raise its start, or add --scale linear.",
            _ => null,
        };
    }

    private void Describe(Subjects subjects, bool knowsRunnersUp)
    {
        Contest contest = Plan.Contest;
        if (Request.Show == Shown.CriticalCost)
        {
            View.Notes.Insert(0, SideOnWhichSexWins(subjects));
        }

        IReadOnlyList<Strategy> competing = knowsRunnersUp ? Competitors : contest.Strategies;
        if (Winners is null && (competing.Count > 2 || Subject.IsShare))
        {
            View.Notes.AddRange(Notation.Sentence("Competing:", competing.Select(each => each.Label)));
        }

        bool IsInvolved(Strategy strategy) =>
            competing.Contains(strategy) || strategy == Subject.Baseline || Request.Strategies?.Contains(strategy) != false;
        bool byGrowth = Request.Show == Shown.Winner
            ? contest.Judge == Judge.Growth
            : Subject.IsComparison && subjects.Measure == OutputSpec.Growth;
        View.Notes.AddRange(
            Assumptions.Of(Plan.Binding, [.. contest.Strategies.Where(IsInvolved)], byGrowth ? Shown.Growth : Request.Show));
        if (Request.Show != Shown.Status && Fields.Any(field => field.Has(WinnerCode.Failed)))
        {
            View.Notes.AddRange(Notation.Sentence("Unsolved:", WhyUnsolved(subjects, contest.Strategies.Where(IsInvolved))));
        }
        else if (Request.Show != Shown.Status && failed > 0)
        {
            View.Notes.Add($"Elsewhere {Text.Count(failed.Value)} of the run's {Text.Count(Plan.Grid.Points)} points are unsolved.");
        }

        if (!knowsRunnersUp)
        {
            View.Remarks.Add(
                "The run stores only its overall winner, so where another strategy wins, the best of those asked for is unknown. "
                + $"Sweep with --fields {contest.Judge.Name()},winner to see it.");
        }

        if (Fields.Any(field => field.Has(WinnerCode.NotComputed)))
        {
            View.Remarks.Add("Part of the picture is not computed yet. Run the same sweep again to finish it.");
        }
    }

    /// <summary>The statuses of the picture's unsolved cells. A projection covers too many cells to be read again for this.</summary>
    private IEnumerable<string> WhyUnsolved(Subjects subjects, IEnumerable<Strategy> strategies) =>
        from strategy in strategies
        let stored = subjects.StatusOf(strategy)
        where stored is not null && View.Projected == AxisSet.None
        let field = sampler.Sample(stored, View.Lattice)
        from status in Enum.GetValues<SolveStatus>().Except([SolveStatus.Solved, SolveStatus.Infeasible])
        where field.Has((uint)status)
        select $"{strategy.Label} ({status.Name().Replace('_', ' ')})";

    /// <summary>Sex usually wins below a critical cost, but not everywhere if haploids grow.</summary>
    private string SideOnWhichSexWins(Subjects subjects)
    {
        IEnumerable<Quantity> stored = Layers.Select(each => each.Layer.Strategy!).Distinct().Select(subjects.RegimeOf).OfType<Quantity>();
        Field[] regimes = [.. stored.Select(regime => sampler.Sample(regime, View.Lattice))];
        bool Occurs(CostRegime regime) => regimes.Any(field => field.Has((uint)regime));
        return regimes.Length == 0 ? "The run does not record on which side of a critical cost sex wins, nor who wins where there is none."
            : Occurs(CostRegime.WinsAbove) || Occurs(CostRegime.WinsBetween)
                ? "In places sex wins above the critical cost, not below it; a picture of the cost regime shows where."
            : Occurs(CostRegime.WinsOutside) ? "Sex wins below the critical cost, and again above the second tie if there is one."
            : Occurs(CostRegime.WinsBelow) ? "Sex wins below the critical cost."
            : "There is no tie at any cost above zero.";
    }
}
