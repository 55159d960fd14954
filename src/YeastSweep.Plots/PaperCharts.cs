using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots;

/// <summary>The paper's argument in pictures. Each is what <c>plot</c> would draw of a sweep of its grid.</summary>
internal static class PaperCharts
{
    private const string Fidelities = "0:1:1001";

    public static IEnumerable<(string Name, Sampler Cells, PlotRequest Request)> All()
    {
        static Sampler Duel(Grid grid) =>
            new(new SweepPlan(grid, new() { Strategies = [Strategy.Asexual, Strategy.Random] }, stores: true));

        yield return ("fitness", new(new SweepPlan(new(p: Fidelities, alpha: "0.2,0.6"), new(), stores: true)), new()
        {
            Show = Shown.Phi,
            Title = "When sex costs nothing, selective mating wins at every fidelity",
            Comment = "Selective mating gives φ = p, and selective selfing φ = p^{2}.",
        });

        yield return ("gain", Duel(new(p: "log:1e-4:0.2:400", alpha: "0.001,0.1,0.3,0.6,0.9")), new()
        {
            Show = Shown.Ratio,
            Overlay = "alpha",
            Landmark = (Math.Sqrt(2), "√2"),
            Title = "At low p and low α, the gain from sex tends to √2",
            Comment = "As p falls the gain levels off at (2 + √2) / (α + 1 + √2), which is √2 at α = 0. At middling p it is larger.",
        });

        yield return ("crossover", Duel(new(p: Fidelities, alpha: 0.5, r13: "0,0.05,0.2,0.5")), new()
        {
            Show = Shown.Difference,
            Overlay = "r13",
            Scale = ValueScale.Linear,
            Title = "With r_{13} > 0, asexual growth wins at high fidelity",
        });

        yield return ("cost", Duel(new(p: Fidelities, alpha: 0.5, cost: "0,0.001,0.01,0.03,0.1")), new()
        {
            Show = Shown.Difference,
            Overlay = "cost",
            Scale = ValueScale.Linear,
            Title = "As the cost of sex rises, only middling fidelities repay it",
        });

        yield return ("regions", Duel(new(p: "1e-6,0.002:1:500", alpha: "1e-6,0.002:1:500", cost: "1e-4,1e-3,0.01,0.03,0.06")), new()
        {
            Overlay = "cost",
            Title = "Where random mating beats asexual growth",
            Comment = "At zero cost it does so everywhere.",
        });
    }
}
