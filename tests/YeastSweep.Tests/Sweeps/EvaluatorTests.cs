using System.Runtime.InteropServices;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Sweeps;

public class EvaluatorTests
{
    [Fact]
    public void An_evaluator_works_after_running_out_of_memory()
    {
        var evaluator = new Evaluator();
        Point[] points = [.. Enumerable.Range(0, 50_000).Select(i => new Point(i / 5e4, 0.5))];
        evaluator.Evaluate(points[0]);

        // No array can be this long, and the points are read only once there is room for them.
        Assert.Throws<OutOfMemoryException>(() => evaluator.Evaluate(MemoryMarshal.CreateReadOnlySpan(ref points[0], Array.MaxLength - 8)));
        evaluator.Evaluate(points);

        Assert.Equal(Array.ConvertAll(points, point => point.P), evaluator.Phi(Strategy.Selective));
    }

    [Fact]
    public void A_point_has_the_same_defaults_however_it_is_made()
    {
        var evaluator = new Evaluator();

        evaluator.Evaluate(new Point { P = 0.7, Alpha = 0.2 }, default(Point) with { P = 0.7, Alpha = 0.2 }, new Point(0.7, 0.2, R12: 0));

        Assert.Equal([0.445, 0.445, 0.4], evaluator.Phi(Strategy.Asexual).ToArray(), (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.Equal(new Point(0.7, 0.2), new Point { P = 0.7, Alpha = 0.2 });
    }

    [Fact]
    public void Contests_are_equal_if_they_ask_for_the_same()
    {
        static Contest Make(string setting, double start) => new()
        {
            Strategies = [Strategy.Random, Strategy.Asexual.Variant("repair", setting)],
            Start = new Dictionary<string, double> { ["vv"] = start, ["vu"] = 1 - start },
        };

        Assert.Equal(Make("r13=0.2", 0.5), Make("r13=0.2", 0.5));
        Assert.Equal(Make("r13=0.2", 0.5).GetHashCode(), Make("r13=0.2", 0.5).GetHashCode());
        Assert.NotEqual(Make("r13=0.2", 0.5), Make("r13=0.3", 0.5));
        Assert.NotEqual(Make("r13=0.2", 0.5), Make("r13=0.2", 0.25));
        Assert.Equal(
            new Contest { Strategies = [Strategy.Random, Strategy.Asexual] },
            new Contest { Strategies = [Strategy.Asexual, Strategy.Random] });
    }
}
