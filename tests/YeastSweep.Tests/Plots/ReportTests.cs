using YeastSweep.Grids;
using YeastSweep.Plots.Report;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

/// <summary>What goes into the page. scripts/check-report.py tests what a browser makes of it.</summary>
public sealed class ReportTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(61, 21, Fields.Phi | Fields.Winner)]
    [InlineData(61, 100, Fields.Winner)]
    [InlineData(201, 8, Fields.Phi | Fields.Fractions | Fields.CriticalCost)]
    public void The_other_axes_are_thinned_before_the_map(int side, int others, Fields fields)
    {
        Axis Spread(int count) => Axis.Linear(0, 0.5, count);
        var grid = new Grid(Spread(side), Spread(side), Spread(others), Spread(others), Spread(others), Spread(others));

        GridIndex shape = new ReportLattice(new SweepPlan(grid, new() { Fields = fields }, stores: true)).Points.Shape;

        Assert.Equal([side, side], shape[..2].ToArray());
        Assert.All(shape[2..6].ToArray(), count => Assert.InRange(count, 1, others - 1));
    }

    [Fact]
    public void A_large_map_keeps_a_short_list_of_costs_whole()
    {
        var plan = new SweepPlan(new Grid("0:1:1001", "0:1:1001", cost: "0,log:1e-3:1:7"), new(), stores: true);

        Assert.Equal(
            "To stay small, this page holds 251 of the 1,001 values of p and 251 of the 1,001 values of alpha.",
            new ReportLattice(plan).Describe());
    }

    [Fact]
    public void A_name_stays_text_in_the_page_and_one_word_in_its_command()
    {
        string path = folder["it's & {{data}}"];
        Command.Run("sweep --p 0.5 --alpha 0.5 --strategies random --fields winner --out", path).Succeeds();

        string page = File.ReadAllText(Path.Combine(path, "report.html"));

        Assert.Contains("<h1>it&#39;s &amp; {{data}}</h1>", page, StringComparison.Ordinal);
        Assert.Contains(@"it&#39;\&#39;&#39;s &amp; {{data}}&#39;</pre>", page, StringComparison.Ordinal);
    }
}
