using YeastSweep.Grids;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Views;

/// <summary>A request with its cells read, ready to become a map, curves or bars.</summary>
internal sealed class Scene
{
    public Scene(PlotRequest request, Sampler sampler, float pixelsPerPoint)
    {
        Request = request;
        Subject = Subjects.For(request, sampler.Run);
        View = new View(request, sampler.Run.Grid, Subject, pixelsPerPoint);
        Competitors = Subject.Competitors;
        bool onlyBits = Subject.Layers[0].Quantity is StoredWinner && Competitors.Count < sampler.Run.Contest.Strategies.Count;

        // Along one axis or none, the winner is best seen together with the fitnesses behind it.
        Quantity? winner = null;
        if (View.Y is null && request.Show == Shown.Winner && !Subject.HasValues && sampler.Run.Contest.Fields.HasFlag(Fields.Phi))
        {
            (winner, Subject) = (Subject.Layers[0].Quantity, Subjects.Fitnesses(sampler.Run, Competitors));
        }

        CheckScales();
        Winners = winner is null ? null : sampler.Sample(winner, View.Lattice);
        Field[] fields = View.Projected == 0
            ? [.. Subject.Layers.Select(layer => sampler.Sample(layer.Quantity, View.Lattice))]
            : Projection.Shares(sampler, Subject.Layers[0].Quantity, View.Lattice, View.Projected, [.. Subject.Layers.Select(layer => layer.Outcome)]);
        Layers = [.. Subject.Layers.Zip(fields).Where(pair => !pair.First.IsMinor || pair.Second.Codes.Contains(Field.Value))];
        Describe(sampler.Run.Contest, onlyBits);
    }

    public PlotRequest Request { get; }

    public Subject Subject { get; }

    public View View { get; }

    public IReadOnlyList<Model.Strategy> Competitors { get; }

    public IReadOnlyList<(Layer Layer, Field Field)> Layers { get; }

    /// <summary>The winners that go with curves or bars of fitness.</summary>
    public Field? Winners { get; }

    public IReadOnlyList<string> Remarks => View.Remarks;

    public bool LogValues => Request.LogValues ?? Subject.IsLog;

    public Figure ToFigure()
    {
        Figure figure = View.Y is not null || !Subject.HasValues ? MapFigure.Of(this) : View.X is not null ? CurveFigure.Of(this) : BarFigure.Of(this);
        return figure with { Title = Request.Title ?? Subject.Title, Caption = string.Join(" ", View.Notes) };
    }

    private void CheckScales()
    {
        bool diverges = Subject.Baseline is not null && View.Y is not null;
        string? fault =
            Request.LogX is not null && View.X is null ? "x-scale has no effect: this picture has no swept axis."
            : Request.LogY is not null && View.Y is null ? "y-scale applies to maps. For the values of curves, use --scale."
            : !Subject.HasValues && (Request.Range is not null || Request.LogValues is not null)
                ? $"range and scale apply to numbers, but {Request.Show.Name()} is a category."
            : LogValues && Request.Show == Shown.Difference ? "A difference can be negative, so it has no log scale. Show the ratio instead."
            : Request.Range is not (var from, var to) ? null
            : !(from < to) || Math.Max(-from, to) > 1e100 ? $"range must rise, and stay within ±1e100, but goes from {Text.Exact(from)} to {Text.Exact(to)}."
            : LogValues && from <= 0 ? "range must be positive on a log scale. Raise its start, or add --scale linear."
            : diverges && !(from < Subject.Level && Subject.Level < to) ? $"range must have {Text.Exact(Subject.Level)}, the value at a tie, between its ends."
            : null;
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    private void Describe(Contest contest, bool onlyBits)
    {
        if (Competitors.Count > 0 && Winners is null)
        {
            IEnumerable<string> labels = (onlyBits ? contest.Strategies : Competitors).Select(strategy => strategy.Label);
            View.Notes.Add($"Competing: {Notation.List(labels)}.");
        }

        if (contest.Solver.EndTime is { } time && Request.Show != Shown.CriticalCost)
        {
            View.Notes.Add($"State at time t = {Notation.Number(time, 9)}.");
        }

        if (onlyBits)
        {
            View.Remarks.Add(
                "The run stores only its overall winner, so where another strategy wins, the best of those asked for is unknown. "
                + "Sweep with --fields phi,winner to see it.");
        }

        if (Layers.Any(layer => layer.Field.Codes.Contains(WinnerCode.NotComputed)))
        {
            View.Remarks.Add("Part of the picture is not computed yet. Run the same sweep again to finish it.");
        }
    }
}
