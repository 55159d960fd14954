using YeastSweep.Cli;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

/// <summary>A printed answer says what it means.</summary>
public sealed class PlainAnswerTests : IDisposable
{
    private readonly ModelFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("evaluate")]
    [InlineData("evaluate --csv")]
    [InlineData("evaluate --json")]
    [InlineData("sweep --summary-only")]
    [InlineData("sweep --summary-only --json")]
    public void Steady_and_instantaneous_values_are_labelled(string verb)
    {
        string Said(string options)
        {
            Outcome outcome = Command.Run($"{verb} --p 0.6 --alpha 0.5 --cost 0.05 --strategies asexual,random {options}").Succeeds();
            return outcome.Out + outcome.Error;
        }

        string timed = Said("--t-end 30 --fields phi,winner,critical-cost");

        Assert.Contains("critical costs are those of the steady state, not of t = 30", timed);
        Assert.Contains("highest growth rate at that instant, t = 30", timed);
        Assert.Contains("has grown the most from the start up to t = 30", Said("--t-end 30 --judge growth"));
        Assert.DoesNotContain("instant", Said("--fields phi,winner,critical-cost"));
    }

    [Theory]
    [InlineData("--beta 1", "always wins", 1)]
    [InlineData("--r13 0.1", "never wins", 0)]
    public void Always_winning_is_told_from_never_winning(string option, string regime, double code)
    {
        string command = $"evaluate --mu 0.002 --alpha 0.9 --fields critical-cost {option}";

        Assert.Matches($@"\nrandom +none +none +{regime}\n", Command.Run(command).Succeeds().Out);
        Assert.Equal([code], Command.Run(command + " --csv").Column("cost_regime_random"));
    }

    [Theory]
    [InlineData("evaluate")]
    [InlineData("sweep --summary-only")]
    [InlineData("sweep --no-plots --out @/run")]
    public void The_first_failed_points_are_named_with_their_status(string verb)
    {
        // x = 1/(1 − kt) blows up before t = 2 wherever k > 1/2.
        folder.Write("burst.ode", "par k=0\ninit x=1\nx' = k*x^2\naux fitness=x\n");

        foreach (int _ in (int[])[1, 2])
        {
            Outcome outcome = folder.Run($"{verb} --strategies @/burst.ode,@/relax.ode --set k=0,0.25,1,2,3,4 --t-end 2");

            Assert.Equal(1, outcome.Code);
            Assert.Matches(
                @"4 of 6 points did not solve.*\n  burst (\w+) at k = 1\n  burst \w+ at k = 2\n  burst \w+ at k = 3\n\1: ", outcome.Error);
        }
    }

    [Fact]
    public void The_summary_states_the_denominator_of_its_shares()
    {
        string summary = Command.Run("sweep --p 0.5 --alpha 0.5 --r13 0:1:5 --strategies selective --summary-only").Succeeds().Out;

        Assert.Matches(@"\nselective +3 +60\.00%", summary);
        Assert.Contains("Shares are of all 5 points, the infeasible ones too", summary);
    }

    [Theory]
    [InlineData("--r14 0.3")]
    [InlineData("--set r14=0.3")]
    public void R14_is_explained(string option) => Command.Run($"evaluate --p 0.5 --alpha 0.5 {option}").IsRefused("r14 = 1 - r12 - r13");

    [Fact]
    public void An_exception_on_the_warm_up_thread_is_harmless()
    {
        bool ran = false;

        // Unhandled, it would end the process that runs the tests.
        WarmUp.InBackground(() => throw new InvalidOperationException($"{ran = true}")).Join();

        Assert.True(ran);
    }
}
