using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Views;

/// <summary>A request with its cells read, ready to become a map, curves or bars.</summary>
internal sealed class Scene
{
    private readonly PictureFile file;

    public Scene(PlotRequest request, Sampler sampler, PictureFile file)
    {
        var subjects = new Subjects(sampler.Plan);
        request = subjects.Suited(request);
        Subject asked = subjects.For(request);
        (this.file, Plan, Competitors) = (file, sampler.Plan, asked.Competitors);

        // Only a comparison has tie curves to overlay on a map.
        Request = request.Overlay is not null && !asked.IsComparison && request.Y is null ? request with { Curves = true } : request;
        Subject = asked with { Layers = [.. asked.Layers.Take(View.MostPanels)] };
        View = new View(Request, Plan.Binding, Subject, file);

        // Along one axis or none, the winner is best seen together with the scores behind it.
        Quantity? winner = request.Show == Shown.Winner && !Subject.HasValues ? Subject.Layers[0].Quantity : null;
        bool withScores = winner is not null && View.Y is null && subjects.StoresScores;
        Subject = withScores ? subjects.Scores(Competitors, subjects.Measure) with { Title = Subject.Title } : Subject;
        CheckOptions();

        long? failed = sampler.CountFailed();
        Field[] Read(Quantity quantity)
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

        Winners = withScores ? Read(winner!)[0] : null;
        Layers = Informative([.. Subject.Layers.Zip(Subject.Layers.Select(layer => layer.Quantity).Distinct().SelectMany(Read))]);
        if (request.Show == Shown.CriticalCost)
        {
            Quantity[] regimes = [.. Layers.Select(each => each.Layer.Strategy!).Distinct().Select(subjects.RegimeOf).OfType<Quantity>()];
            View.Notes.Insert(0, SidesOfCriticalCosts([.. regimes.Select(regime => sampler.Sample(regime, View.Lattice))]));
        }

        bool byGrowth = request.Show switch
        {
            Shown.Winner => Plan.Contest.Judge == Judge.Growth,
            Shown.Difference or Shown.Ratio => subjects.Measure == OutputSpec.Growth,
            _ => false,
        };
        Describe(byGrowth ? Shown.Growth : request.Show, winner is StoredWinner, asked.Layers.Count, failed);
    }

    public PlotRequest Request { get; }

    public SweepPlan Plan { get; }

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

    private bool IsMap => View.Y is not null || !Subject.HasValues;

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

    /// <summary>Sex usually wins below a critical cost, but not everywhere if haploids grow.</summary>
    private static string SidesOfCriticalCosts(Field[] regimes)
    {
        bool Occurs(CostRegime regime) => regimes.Any(field => field.Has((uint)regime));
        return regimes.Length == 0 ? "The run does not record on which side of a critical cost sex wins, nor who wins where there is none."
            : Occurs(CostRegime.WinsAbove) || Occurs(CostRegime.WinsBetween)
                ? "In places sex wins above the critical cost, not below it; a picture of the cost regime shows where."
            : Occurs(CostRegime.WinsOutside) ? "Sex wins below the critical cost, and again above the second tie if there is one."
            : "Sex wins below the critical cost.";
    }

    private void CheckOptions()
    {
        bool scalesValues = Request.Range is not null || Request.Scale is not null;
        bool isLog = Request.Scale is null ? Subject.IsLog : Request.Scale == ValueScale.Log && !Subject.IsDifference;
        string? fault = Request.LogX is not null && View.X is null ? "x-scale has no effect: this picture has no swept axis."
            : Request.LogY is not null && View.Y is null ? "y-scale applies to maps. For the values of curves, use --scale."
            : View.Overlay is not null && IsMap && !Subject.IsComparison
                ? $"A map of {Request.Show.Name()} has no curves to overlay. Give --panels {View.Overlay.Name} instead"
                    + (Subject.HasValues ? ", or leave out --y." : ".")
            : scalesValues && View.Overlay is not null && IsMap ? "range and scale have no effect on tie curves. Leave them out, or add --y none."
            : scalesValues && !Subject.HasValues ? $"range and scale apply to numbers, but {Request.Show.Name()} is a category."
            : Request.Scale == ValueScale.SignedLog && Request.Show == Shown.Ratio
                ? "A ratio has no sign, and so no signed log scale. Show the difference instead."
            : Request.Range is not (var from, var to) ? null
            : !(from < to) || Math.Max(-from, to) > 1e100
                ? $"range must rise, and stay within ±1e100, but goes from {Text.Exact(from)} to {Text.Exact(to)}."
            : isLog && from <= 0 ? "range must be positive on a log scale. Raise its start, or add --scale linear."
            : null;
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    /// <summary>Leaves out the layers that would be panels of one colour, or flat curves, and gives their values in the caption.</summary>
    private (Layer Layer, Field Field)[] Informative((Layer Layer, Field Field)[] all)
    {
        all = [.. all.Where(each => !each.Layer.IsOptional || each.Field.Has(Field.Value))];
        ILookup<string?, (Layer Layer, Field Field)> byValue = all.ToLookup(each => all.Length > 1 ? ConstantOf(each.Field) : null);
        if (!byValue.Contains(null))
        {
            return all;
        }

        foreach (var alike in byValue.Where(group => group.Key is not null))
        {
            IEnumerable<string> names = alike.GroupBy(each => each.Layer.Group, each => each.Layer.Label).Select(labels =>
                labels.Key is null ? Notation.List(labels) : HasOneLabel ? labels.Key : $"{labels.Key} ({string.Join(", ", labels)})");
            View.Notes.AddRange(Notation.Sentence($"Left out, as {alike.Key} throughout:", names));
        }

        return [.. byValue[null]];
    }

    /// <summary>All that a field has to say, if a word or a number says it; otherwise null.</summary>
    private string? ConstantOf(Field field)
    {
        bool showsStates = Request.Show == Shown.Fractions;
        if (!IsMap && (View.X is null || !showsStates))
        {
            return null;
        }

        if (IsMap && View.Overlay is not null)
        {
            double lead = Subject.Level + Plan.Contest.ResolvedTie;
            return field.Codes.Any(Field.IsUnsolved) || field.Values.Any(value => value > lead) ? null : "not ahead";
        }

        if (!Subject.HasValues)
        {
            return Request.Show == Shown.Status && field.Codes.All(code => code is 0 or WinnerCode.Infeasible) ? "solved" : null;
        }

        // Among curves that share a panel, only one along zero is in the way.
        double noise = Subject.IsShare ? 1e-7 : showsStates ? Plan.Contest.Solver.AbsoluteTolerance : 0;
        return Values.Constant(field, noise) is { } value && (IsMap || Subject.HasUnlikeGroups || value == 0) ? Notation.Number(value) : null;
    }

    private void Describe(Shown show, bool isStoredWinner, int layersAsked, long? failed)
    {
        bool onlyBits = isStoredWinner && Competitors.Count < Plan.Contest.Strategies.Count;
        IReadOnlyList<Strategy> competing = onlyBits ? Plan.Contest.Strategies : Competitors;
        View.Notes.AddRange(Notation.Sentence("Competing:", Winners is null && (competing.Count > 2 || Subject.IsShare) ? competing.Select(each => each.Label) : []));
        IReadOnlyList<Strategy> involved = Request.Strategies is null || onlyBits ? Plan.Contest.Strategies : Request.Strategies;
        View.Notes.AddRange(Assumptions.Of(Plan.Binding, involved, show));
        if (layersAsked > View.MostPanels)
        {
            View.Notes.Add($"Only the first {View.MostPanels} of {layersAsked} states are drawn.");
        }

        if (failed > 0 && Request.Show != Shown.Status && !Fields.Any(field => field.Has(WinnerCode.Failed)))
        {
            View.Notes.Add($"Outside this picture, a solver failed at {Text.Count(failed.Value)} of the run's {Text.Count(Plan.Grid.Points)} points.");
        }

        if (onlyBits)
        {
            View.Remarks.Add(
                "The run stores only its overall winner, so where another strategy wins, the best of those asked for is unknown. "
                + $"Sweep with --fields {Plan.Contest.Judge.Name()},winner to see it.");
        }

        if (Fields.Any(field => field.Has(WinnerCode.NotComputed)))
        {
            View.Remarks.Add("Part of the picture is not computed yet. Run the same sweep again to finish it.");
        }
    }
}
