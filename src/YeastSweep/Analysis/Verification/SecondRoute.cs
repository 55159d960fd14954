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
    private readonly bool hasFractions, isRough;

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

        (hasFractions, isRough) = (job.Strategy.ModelText is null, tolerance == Rough);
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

        if (!(stress is null ? Advance(good, time) : PassSeasons(rest)))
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
            if (!Advance(good, duration))
            {
                return null;
            }

            if (path.DistanceFrom(before) <= Still && path.Time > EarliestRest)
            {
                return WithoutUnknownMix(Describe(good));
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

    /// <summary>
    /// Cycle after cycle, until what remains of the approach, taken as a geometric series, is negligible. A model file gets more of them,
    /// because where it ends may depend on its whole path, which leaps follow only roughly.
    /// </summary>
    private bool RepeatsSoon()
    {
        for (double cycle = 0, last = 0; cycle < (hasFractions ? 50 : 1000); cycle++)
        {
            double[] before = [.. path.State];
            if (!PassCycle())
            {
                return false;
            }

            double moved = path.DistanceFrom(before);
            if (moved == 0 || moved <= Still * (period >= EarliestRest ? 1 : 1 - (moved / last)))
            {
                return true;
            }

            last = moved;
        }

        return false;
    }

    private bool RepeatsAfterLeaps()
    {
        // The two runs leap at different paces, so that they disagree where the leaps' errors matter.
        double cycles = Math.Round(path.Time / period), pace = isRough ? 0.25 : 1;
        for (int leap = 0; leap < MostLeaps; leap++)
        {
            double[] before = [.. path.State];
            double most = pace * cycles, passed = CycleLeap.Take(path, PassCycle, most, stride: 0.1 * pace);
            bool isLong = 2 * passed > most && passed * period >= EarliestRest;
            if (passed == 0 || (isLong && (path.DistanceFrom(before) <= Still || (hasFractions && path.Growth < NoGrowth * period))))
            {
                path.MoveTo(before);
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

    /// <summary>A rough run is there to raise doubts, so it stops where a class has sunk out of sight and could come back.</summary>
    private bool Advance(PlainSystem system, double duration) =>
        path.Advance(system, duration) && !(isRough && (WouldRegrow(good) || (stress is not null && WouldRegrow(stress))));

    private bool WouldRegrow(PlainSystem system)
    {
        double[] rates = new double[path.State.Length];
        double RateAt(int i, double value)
        {
            double[] x = [.. path.State];
            x[i] = value;
            system.Rates(path.Time, x, rates);
            return rates[i];
        }

        return Enumerable.Range(0, rates.Length).Any(i =>
            Fine * path.Peaks[i] is var seed && Math.Abs(path.State[i]) < seed && RateAt(i, seed) - RateAt(i, 0) > 1e-6 * seed);
    }

    /// <summary>Goes through the start of a period.</summary>
    private bool PassSeasons(double time) =>
        Advance(good, Math.Min(time, goodTime)) && Advance(stress!, Math.Max(0, time - goodTime));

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
