using YeastSweep.Analysis.Trajectories;
using YeastSweep.Model;

namespace YeastSweep.Plots;

/// <summary>A trajectory's fractions and mean fitness against time, side by side.</summary>
internal sealed class TrajectoryChart(Strategy strategy, Point point, double? switching)
{
    private readonly List<double> times = [], fitnesses = [];
    private readonly List<Mix> mixes = [];

    public void Add(Trajectory trajectory)
    {
        times.Add(trajectory.Time);
        fitnesses.Add(trajectory.Phi);
        mixes.Add(trajectory.Fractions);
    }

    public Chart ToChart(bool logarithmicTime)
    {
        Series Fraction(string name, int colour, Func<Mix, double> of, int dash = 0) =>
            new($"x_{{{name}}}", times, [.. mixes.Select(of)]) { Colour = Palette.At(colour), Dash = dash };

        Series[] haploids = switching is null
            ? [Fraction("v", 2, mix => mix.V), Fraction("u", 3, mix => mix.U)]
            : [Fraction("va", 2, mix => mix.Va), Fraction("vα", 5, mix => mix.VAlpha, 1),
                Fraction("ua", 3, mix => mix.Ua), Fraction("uα", 7, mix => mix.UAlpha, 1)];
        Series[] fractions = [Fraction("vv", 0, mix => mix.Vv), Fraction("vu", 4, mix => mix.Vu), Fraction("uu", 1, mix => mix.Uu), .. haploids];

        // A class that never rises above rounding error would only hide the axis.
        var time = new ChartAxis("time, κ_{vv}t", new(logarithmicTime));
        return new Chart(
            new ChartPanel(time, new ChartAxis("fraction of the population"), Array.FindAll(fractions, series => series.Y.Max() > 1e-13)),
            new ChartPanel(time, new ChartAxis("mean fitness, φ"), new Series("", times, fitnesses) { Colour = Palette.Ink }))
        {
            Title = Notation.Capitalised(strategy.Label),
            Caption = Caption(),
        };
    }

    private string Caption()
    {
        // A start with vu cells brings in α even where the wild type never does.
        IEnumerable<string> values = Parameters.All
            .Where(parameter => strategy.Paper.DependsOn.Has(parameter) || (parameter == Parameter.Alpha && mixes[0].Vu > 0))
            .Select(parameter => $"{Notation.Symbol(parameter.Name())} = {Notation.Number(point[parameter], 6)}");
        return string.Join(", ", switching is { } chance ? values.Append($"p_{{m}} = {Notation.Number(chance, 6)}") : values);
    }
}
