using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>Integrates one strategy at one point: to a time, to rest, or until its seasons repeat.</summary>
internal sealed class SecondRoute
{
    /// <summary>The relative error of a step. An answer that changes between the two is no answer.</summary>
    public const double Fine = 1e-10, Rough = 1e-8;

    // A state is at rest once it moves by fewer errors of a step than this, over a time between these two.
    private const double Still = 100, EarliestRest = 1e3, LatestRest = 1e15;

    private const int MostLeaps = 300;

    // A population that grows more slowly than this takes for ever to reach its final mix.
    private const double NoGrowth = 1e-9;

    private readonly PlainSystem good;
    private readonly PlainSystem? stress;
    private readonly PlainIntegrator path;
    private readonly double period, goodTime, error, floor;
    private readonly bool hasFractions;

    private SecondRoute(Job job, PointValues values, double tolerance, CancellationToken cancellation)
    {
        Question question = job.Scope.Question;
        good = PlainSystems.Of(job, values, null);
        path = new(good, tolerance, cancellation);
        if (job.Strategy.HasSeasons(question))
        {
            double slowdown = values.Of(job, Parameters.Slowdown.Name);
            period = values.Of(job, Parameters.Period.Name);
            goodTime = period * (1 - values.Of(job, Parameters.StressShare.Name));
            stress = new SlowedSystem(PlainSystems.Of(job, values, slowdown), slowdown);
        }

        hasFractions = job.Strategy.ModelText is null;
        error = ErrorOf(job);
        floor = hasFractions ? error : 100 * question.Solver.AbsoluteTolerance;
    }

    /// <summary>The relative error allowed in a kernel's result. Its tolerances bound the error of a step, not of the whole.</summary>
    public static double ErrorOf(Job job) => 1e-8 + (job.Route.Tie * (job.Scope.Question.IsSteady ? 100 : 10));

    /// <returns>Estimates by the names of their outputs; null if the integrator does not get there.</returns>
    public static Dictionary<string, Estimate>? Solve(Job job, PointValues values, double tolerance, CancellationToken cancellation)
    {
        var route = new SecondRoute(job, values, tolerance, cancellation);
        return double.IsFinite(values.Time) ? route.At(values.Time) : route.stress is null ? route.AtRest() : route.OverCycle();
    }

    private Dictionary<string, Estimate>? At(double time)
    {
        double cycles = stress is null ? 0 : Math.Floor(time / period), rest = time - (cycles * period);
        for (; cycles > 0; cycles--)
        {
            if (!PassSeasons(period))
            {
                return null;
            }
        }

        if (!(stress is null ? path.Advance(good, time) : PassSeasons(rest)))
        {
            return null;
        }

        bool isStressed = stress is not null && rest >= goodTime;
        Dictionary<string, Estimate> answer = Describe(isStressed ? stress! : good);
        answer[OutputSpec.Growth.Name] = new(path.Growth, (error * Math.Abs(path.Growth)) + (time * answer[OutputSpec.Phi.Name].Slack));
        return answer;
    }

    private Dictionary<string, Estimate>? AtRest()
    {
        for (double duration = EarliestRest; path.Time < LatestRest; duration = 4 * path.Time)
        {
            double[] before = [.. path.State];
            if (!path.Advance(good, duration))
            {
                return null;
            }

            if (path.DistanceFrom(before) <= Still && path.Time > EarliestRest)
            {
                return WouldRegrow() ? null : WithoutUnknownMix(Describe(good));
            }
        }

        return WithoutUnknownMix(Describe(good)) is { Count: 1 } onlyPhi && hasFractions ? onlyPhi : null;
    }

    private Dictionary<string, Estimate>? OverCycle()
    {
        if (!(RepeatsSoon() || RepeatsAfterLeaps()) || !PassCycle())
        {
            return null;
        }

        Dictionary<string, Estimate> answer = Describe(good);
        double phi = path.Growth / period;
        answer[OutputSpec.Phi.Name] = new(phi, answer[OutputSpec.Phi.Name].Slack + (error * Math.Abs(phi)));
        return WithoutUnknownMix(answer);
    }

    /// <summary>Cycle after cycle, for about as long as two leaps would take.</summary>
    private bool RepeatsSoon()
    {
        for (double cycle = 0, last = 0; cycle < 10 + (2 * path.State.Length); cycle++)
        {
            double[] before = [.. path.State];
            if (!PassCycle())
            {
                return false;
            }

            double moved = path.DistanceFrom(before);
            if (moved <= Still && (moved <= last / 2 || period >= EarliestRest))
            {
                return true;
            }

            last = moved;
        }

        return false;
    }

    private bool RepeatsAfterLeaps()
    {
        double cycles = Math.Round(path.Time / period);
        for (int leap = 0; leap < MostLeaps; leap++)
        {
            double[] before = [.. path.State];
            double passed = CycleLeap.Take(path, PassCycle, most: cycles);
            bool isLong = 2 * passed > cycles && passed * period >= EarliestRest;
            if (passed == 0 || (isLong && (path.DistanceFrom(before) <= Still || (hasFractions && path.Growth < NoGrowth * period))))
            {
                return passed > 0;
            }

            cycles += passed;
        }

        return false;
    }

    private bool PassCycle()
    {
        path.Growth = 0;
        return PassSeasons(period);
    }

    /// <summary>
    /// Whether a class that has sunk below what the integrator resolves would grow again. The rest then only seems to be one.
    /// </summary>
    private bool WouldRegrow()
    {
        double[] rates = new double[path.State.Length];
        for (int i = 0; i < rates.Length; i++)
        {
            double[] x = [.. path.State];
            x[i] = 1e-9 * path.Peaks[i];
            good.Rates(path.Time, x, rates);
            if (Math.Abs(path.State[i]) < 1e-3 * x[i] && rates[i] > 1e-6 * x[i])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes through the start of a period.</summary>
    private bool PassSeasons(double time) =>
        path.Advance(good, Math.Min(time, goodTime)) && path.Advance(stress!, Math.Max(0, time - goodTime));

    private Dictionary<string, Estimate> WithoutUnknownMix(Dictionary<string, Estimate> answer) =>
        hasFractions && answer[OutputSpec.Phi.Name] is { Value: < NoGrowth } phi ? new() { [OutputSpec.Phi.Name] = phi } : answer;

    /// <summary>φ and the reported values. The slack of each is what the errors allowed in the states would do to it.</summary>
    private Dictionary<string, Estimate> Describe(PlainSystem system)
    {
        double[] x = [.. path.State], rates = new double[x.Length];
        double[] Values() => [system.Rates(path.Time, x, rates), .. system.Report(path.Time, x)];
        double[] values = Values(), slacks = Array.ConvertAll(values, value => floor + (1e-12 * Math.Abs(value)));
        for (int i = 0; i < x.Length; i++)
        {
            double shift = (error * path.Peaks[i]) + (hasFractions ? 0 : floor);
            x[i] = path.State[i] - shift;
            double[] below = Values();
            x[i] = path.State[i] + shift;
            double[] above = Values();
            x[i] = path.State[i];
            for (int v = 0; v < values.Length; v++)
            {
                slacks[v] += double.MaxNumber(0, double.MaxNumber(Math.Abs(below[v] - values[v]), Math.Abs(above[v] - values[v])));
            }
        }

        string[] names = [OutputSpec.Phi.Name, .. system.Reported.Select(name => OutputSpec.State(name, "").Name)];
        return Enumerable.Range(0, names.Length).ToDictionary(v => names[v], v => new Estimate(values[v], slacks[v]));
    }
}
