using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Model;

public class AsexualDigitsTests
{
    [Theory]
    [InlineData(1e-6, 1e-12)]
    [InlineData(1e-20, 1e-40)]
    public void A_tiny_fitness_keeps_its_digits_when_the_parents_always_stay_together(double p, double expected)
    {
        var evaluator = new Evaluator();

        evaluator.Evaluate(new Point(p, 0, R12: 1));

        Assert.Equal(1, evaluator.Phi(Strategy.Asexual)[0] / expected, 1e-14);
    }
}
