using YeastSweep.Analysis;
using YeastSweep.Analysis.Boundaries;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Plots;

/// <summary>The paper's argument in pictures, by file name.</summary>
internal static class PaperCharts
{
    private const string Lead = "φ_{random} − φ_{asexual}";

    private static readonly double[] Fidelities = Axis.Parse("1e-9,0.001:1:1000").Values.ToArray();

    private static readonly ChartAxis Fidelity = new(Notation.AxisLabel("p")) { Minimum = 0, Maximum = 1 };

    public static IEnumerable<(string Name, Chart Chart)> All(FitnessSource fitness)
    {
        double[] Phi(Strategy strategy, Point line) => fitness(strategy, Array.ConvertAll(Fidelities, p => line with { P = p }));
        Series Against(string label, Point line, Func<double, double, double> compare) =>
            new(label, Fidelities, [.. Phi(Strategy.Random, line).Zip(Phi(Strategy.Asexual, line), compare)]);
        Series LeadOn(string label, Point line) => Against(label, line, (random, asexual) => random - asexual);

        yield return ("fitness", new Chart(Each([0.2, 0.6], alpha => new ChartPanel(
            Fidelity,
            new("mean fitness, φ"),
            [
                .. Strategy.All.Select((strategy, i) => new Series(strategy.Label, Fidelities, Phi(strategy, new(0, alpha)))
                {
                    Colour = Palette.Of(strategy),
                    Dash = Math.Max(0, i - 2),
                }),
            ])
        { Title = $"α = {Notation.Number(alpha)}" }))
        {
            Title = "When sex costs nothing, selective mating wins at every fidelity",
            Caption = "Zero cost, r_{12} = 0.5, r_{13} = 0. Selective mating gives φ = p, and selective selfing φ = p^{2}.",
            SharesX = true, SharesY = true,
        });

        yield return ("gain", new Chart(new ChartPanel(
            Fidelity,
            new("φ_{random} / φ_{asexual}"),
            Each([0.02, 0.1, 0.3, 0.6, 0.9], alpha => Against($"α = {Notation.Number(alpha)}", new(0, alpha), (random, asexual) => random / asexual)))
        { Baseline = Math.Sqrt(2) })
        {
            Title = "At low fidelity the gain from sex tends to √2",
            Caption = "Zero cost, r_{12} = 0.5, r_{13} = 0. The rule marks √2, the limit at p = 0 as α falls. At middling p the gain is larger.",
        });

        yield return ("crossover", new Chart(new ChartPanel(
            Fidelity, new(Lead), Each([0, 0.05, 0.2, 0.5], r13 => LeadOn($"r_{{13}} = {Notation.Number(r13)}", new(0, 0.5, R13: r13))))
        { Baseline = 0 })
        {
            Title = "With r_{13} > 0, asexual growth wins at high fidelity",
            Caption = "Zero cost, α = 0.5, r_{12} = 0.5. Random mating wins above the rule.",
        });

        yield return ("cost", new Chart(new ChartPanel(
            Fidelity, new(Lead), Each([0, 0.001, 0.01, 0.03, 0.1], cost => LeadOn($"c = {Notation.Number(cost)}", new(0, 0.5, Cost: cost))))
        { Baseline = 0 })
        {
            Title = "As the cost of sex rises, only middling fidelities repay it",
            Caption = "α = 0.5, r_{12} = 0.5, r_{13} = 0, β = 0. Random mating wins above the rule.",
        });

        yield return ("regions", new Chart(new ChartPanel(
            Fidelity, new(Notation.AxisLabel("alpha")) { Minimum = 0, Maximum = 1 }, Each([1e-4, 1e-3, 0.01, 0.03, 0.06], cost => Outline(fitness, cost))))
        {
            Title = "Where random mating beats asexual growth",
            Caption = "Random mating wins inside each curve, and everywhere at zero cost. r_{12} = 0.5, r_{13} = 0, β = 0.",
        });
    }

    private static T[] Each<T>(double[] values, Converter<double, T> make) => Array.ConvertAll(values, make);

    /// <summary>The closed curve on which the two tie: up its low-p side, and down the other.</summary>
    private static Series Outline(FitnessSource fitness, double cost)
    {
        List<(double P, double Alpha)> rising = [], falling = [];
        foreach (double alpha in Axis.Parse("log:1e-5:0.01:20,0.012:0.998:494").Values)
        {
            var duel = new Duel(fitness, Strategy.Random, Strategy.Asexual, new(0, alpha, Cost: cost), Parameter.P);
            foreach (Boundary crossing in LineSearch.Run(duel, [1e-6, 0.999]).Boundaries.Where(boundary => boundary.Kind == BoundaryKind.Crossing))
            {
                (crossing.Above == Strategy.Random ? rising : falling).Add((crossing.From, alpha));
            }
        }

        falling.Reverse();
        (double P, double Alpha)[] loop = [.. rising, .. falling, .. rising.Take(1)];
        return new($"c = {Notation.Number(cost)}", [.. loop.Select(at => at.P)], [.. loop.Select(at => at.Alpha)]);
    }
}
