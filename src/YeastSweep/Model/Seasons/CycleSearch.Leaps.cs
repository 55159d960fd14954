using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;
using static YeastSweep.Model.Seasons.LinearMap;

namespace YeastSweep.Model.Seasons;

// The leaps over many periods, and the control of their error.
internal sealed partial class CycleSearch
{
    /// <summary>The error of a fine period, as a share of its difference from a rough one.</summary>
    private const double FineShare = 0.03;

    /// <summary>The errors of the leaps may grow to this before the search could be heading for the wrong cycle.</summary>
    private const double MostPathError = 0.1;

    /// <summary>A population of yeast whose φ is below this, and still falling, is dying out.</summary>
    private const double NoGrowth = 1e-8;

    /// <summary>The bounds on a leap's length, in units of the states' sizes.</summary>
    private const double FirstRadius = 0.25, MostRadius = 4;

    /// <summary>The search gives up after this many leaps, or this many periods that each move the state too far for a leap.</summary>
    private const int MostLeaps = 400, MostRestlessPeriods = 500;

    /// <summary>With the map linearised at the present state, either the cycle is at hand or a leap is tried.</summary>
    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? Decide(Lane lane)
    {
        for (int i = 0; i < n; i++)
        {
            // An amount may fall steeply, but must keep a seed from which to regrow.
            change[i] = fineChange[i] / sizes[i];
            lowest[i] = map.IsAmount[i] ? ((-0.9999 * x[i]) - (1e-7 * map.Floors[i])) / sizes[i] : double.NegativeInfinity;
        }

        fate = linear.Follow(change, integratesChanges ? Math.Min(1, Norm(linear.Slopes)) : 1, radius, lowest);

        // Where the map contracts quickly its slopes are sure enough for a longer last step.
        double reach = Tolerance * (fate == Fate.Attracts && linear.Doublings <= 6 ? 3 * Rough : Fine);
        if (fate is Fate.Attracts or Fate.Neutral or Fate.Repels && IsWithin(linear.Limit, reach))
        {
            return Conclude(lane);
        }

        if (IsDyingOut())
        {
            (Phi, DiesOut) = (0, true);
            return SolveStatus.Solved;
        }

        if (++leaps > MostLeaps * ((2 * care) + 1) || (LeapTolerances[care] == 0 && !IsWithin(linear.Leap, 1e-4)))
        {
            return GiveUp();
        }

        // While a single period is all that can be leapt, linearising again is wasted.
        if (linear.LeapDoublings == 0 && Norm(pathError) == 0 && Norm(change) > SlowChange)
        {
            (periodsToWait, hasFineChange) = ((2 * plainPeriods) + 1, false);
            return plainPeriods < MostRestlessPeriods ? Run(lane, Stage.RoughPeriod, x) : GiveUp();
        }

        Move(linear.Leap, trial);
        return Run(lane, Stage.PeriodAfterLeap, trial);
    }

    // Its φ falls as a power of the time, which the slopes cannot follow to the end. While they can, it is followed further.
    private bool IsDyingOut() => model.IsBuiltIn && fate != Fate.Repels && finePhi <= lastPhi && PhiChange(linear.Limit) <= 0
        && finePhi < (fate == Fate.Attracts ? 1e-3 : 1) * NoGrowth * map.Calendar.MeanSpeed;

    /// <summary>Whether a move changes neither φ nor any state that matters by more than a share of itself.</summary>
    [MethodImpl(AggressiveOptimization)]
    private bool IsWithin(double[] move, double share)
    {
        bool isWithin = Math.Abs(PhiChange(move)) <= share * (Math.Abs(finePhi) + Norm(phiSlopes) + floor);
        for (int i = 0; i < n; i++)
        {
            isWithin &= Math.Abs(move[i]) * sizes[i] <= share * (sizes[i] + floor);
        }

        return isWithin;
    }

    [MethodImpl(AggressiveOptimization)]
    private double PhiChange(double[] move)
    {
        double sum = 0;
        for (int i = 0; i < n; i++)
        {
            sum += phiSlopes[i] * move[i];
        }

        return sum;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Move(double[] move, double[] result)
    {
        for (int i = 0; i < n; i++)
        {
            double moved = x[i] + (move[i] * sizes[i]);
            result[i] = map.IsAmount[i] && moved <= 0 ? 1e-6 * x[i] : moved;
        }
    }

    private SolveStatus? ShortenLeap(Lane lane, double factor)
    {
        radius = factor * Norm(linear.Leap);
        return Decide(lane);
    }

    /// <summary>
    /// The linear map missed the change at the end of the leap by a defect that grew as the square of the distance. A third of it in each
    /// period is the leap's error, as in the exponential Rosenbrock method of Hochbruck, Ostermann and Schweitzer (2009).
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? AfterLeap(Lane lane)
    {
        double[] predicted = linear.SlopesTimes(linear.Leap);
        for (int i = 0; i < n; i++)
        {
            double defect = (map.Change[i] / sizes[i]) - change[i] - predicted[i];
            leapError[i] = linear.LeapDoublings == 0 ? 0 : (defect / 3) + FineError(i);
        }

        // An error that dies away within another such leap needs no more care.
        linear.Accumulate(leapError, linear.LeapDoublings);
        double lasting = Norm(linear.PowerTimes(leapError)) / Math.Max(LeapTolerances[care], Tolerance);
        double error = Math.Max(Norm(leapError) / LeapTolerances[0], lasting), factor = 0.9 / Math.Sqrt(error);
        if (!(error <= 1))
        {
            return ShortenLeap(lane, factor > 0.1 ? Math.Min(factor, 0.7) : 0.1);
        }

        radius = Math.Min(MostRadius, Math.Max(radius, Math.Min(factor, 4) * Norm(linear.Leap)));
        double[] carried = linear.PowerTimes(pathError);
        double astray = 0;
        for (int i = 0; i < n; i++)
        {
            (pathError[i], x[i]) = (carried[i] + leapError[i], trial[i]);
            astray = Math.Max(astray, Math.Abs(pathError[i]) / Math.Max(1, Math.Abs(x[i]) / sizes[i]));
        }

        KeepFinePeriod();
        return astray <= MostPathError ? Run(lane, Stage.RoughPeriod, x) : BeginWithMoreCare(lane);
    }

    private double FineError(int i) => FineShare * (fineChange[i] - roughChange[i]) / sizes[i];
}
