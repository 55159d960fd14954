using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;
using static YeastSweep.Model.Seasons.LinearMap;

namespace YeastSweep.Model.Seasons;

/// <summary>
/// Finds the cycle that one point reaches from its start; docs/reference/seasons.md gives the reasons. It runs plain periods while they
/// close in quickly. Then it linearises the period map and leaps over many periods at a time, with the error of each leap under
/// control, until the leap is Newton's step. Each of its methods sends the lane through one more period, or ends the search.
/// </summary>
internal sealed class CycleSearch
{
    /// <summary>The tolerances of the periods that steer the search and of those that give its result, over the user's.</summary>
    private const double Rough = 10, Fine = 0.1;

    /// <summary>The error of a fine period, as a share of its difference from a rough one.</summary>
    private const double FineShare = 0.03;

    /// <summary>The errors of the leaps may grow to this before the search could be heading for the wrong cycle.</summary>
    private const double MostPathError = 0.1;

    /// <summary>A population of yeast whose φ is below this, and still falling, is dying out.</summary>
    private const double NoGrowth = 1e-8;

    /// <summary>Where no state changes faster than this in a period, differences of states have too few digits.</summary>
    private const double SlowChange = 1e-2;

    /// <summary>A season that is less than this part of the period could move a neutral mode unseen.</summary>
    private const double LeastSeason = 1e-9;

    private const double Runaway = 1e6, FirstRadius = 0.25, MostRadius = 4;
    private const int MostLeaps = 400, MostPlainPeriods = 4096;

    /// <summary>The error allowed to a leap, at each level of care. The last makes no leaps until the end.</summary>
    private static readonly double[] LeapTolerances = [1e-2, 1e-5, 0];

    /// <summary>What the floor under the amounts is multiplied by, at each depth.</summary>
    private static readonly double[] Depths = [1, 1e-33, 1e-240];

    private readonly SeasonalModel model;
    private readonly SolverOptions options;
    private readonly PeriodMap map;
    private readonly LinearMap linear;
    private readonly bool integratesChanges;
    private readonly int n;

    // In the states' own units: the point's start, the present state and its sizes, another state, and what a period does to the present.
    private readonly double[] start, x, sizes, trial, roughChange, fineChange;

    // In units of the sizes: the fine change, the slopes of φ, how far each state may fall, and the errors of a leap and of the path.
    private readonly double[] change, phiSlopes, lowest, leapError, pathError;

    private Stage stage;
    private Fate fate;
    private int care, depth, plainPeriods, leaps, column;
    private double floor, radius, lastDistance, roughPhi, finePhi, lastPhi;
    private bool hasFineChange, hasRareState;

    public CycleSearch(SeasonalModel model, SolverOptions options, bool integratesChanges)
    {
        (this.model, this.options, this.integratesChanges, n) = (model, options, integratesChanges, model.Equations.States.Length);
        (map, linear) = (new(model, integratesChanges), new(n));
        (start, x, sizes, trial, roughChange, fineChange) = (Vector(), Vector(), Vector(), Vector(), Vector(), Vector());
        (change, phiSlopes, lowest, leapError, pathError) = (Vector(), Vector(), Vector(), Vector(), Vector());
    }

    /// <summary>What the lane is computing.</summary>
    private enum Stage
    {
        Start,
        RoughPeriod,
        DisturbedPeriod,
        FinePeriod,
        PeriodAfterLeap,
        RareStatesRaised,
        RareStatesRemoved,
        Result,
    }

    public double Phi { get; private set; }

    /// <summary>Whether φ is 0 and the final mix is unknown.</summary>
    public bool DiesOut { get; private set; }

    /// <summary>Whether the search gave up in favour of one that integrates <see cref="SeasonalModel.WithChanges"/>.</summary>
    public bool NeedsIntegratedChanges { get; private set; }

    /// <summary>How near to the cycle the result must be, relatively. Rounding allows no more than the least.</summary>
    private double Tolerance => Math.Max(options.RelativeTolerance, 1e-10);

    public void Start(Lane lane)
    {
        (stage, care, depth, leaps, DiesOut, NeedsIntegratedChanges) = (Stage.Start, 0, 0, 0, false, false);
        model.Enter(lane, isStressed: false);
        lane.Start(0);
    }

    /// <summary>Takes a lane that has stopped.</summary>
    /// <returns>How the search has ended, with the lane at the start of the cycle; null if the lane has gone on.</returns>
    [MethodImpl(AggressiveOptimization)]
    public SolveStatus? Resume(Lane lane, SolveStatus status)
    {
        if (status != SolveStatus.Solved)
        {
            return stage == Stage.PeriodAfterLeap && linear.LeapDoublings > 0 ? ShortenLeap(lane, 0.25) : status;
        }

        return stage switch
        {
            Stage.Start => AfterStart(lane),
            Stage.Result => status,
            _ when !map.IsOver(lane) => null,
            Stage.RoughPeriod => AfterRoughPeriod(lane),
            Stage.DisturbedPeriod => AfterDisturbedPeriod(lane),
            Stage.FinePeriod => AfterFinePeriod(lane),
            Stage.PeriodAfterLeap => AfterLeap(lane),
            _ => AfterChangingRareStates(lane),
        };
    }

    private double[] Vector() => new double[n];

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? Run(Lane lane, Stage next, double[] from)
    {
        stage = next;
        RareStates rare = next == Stage.RareStatesRaised ? RareStates.Raised : next == Stage.RareStatesRemoved ? RareStates.Removed : RareStates.Kept;
        map.Begin(lane, from, StepTolerance(next is Stage.FinePeriod or Stage.PeriodAfterLeap ? Fine : Rough), rare);
        return null;
    }

    // A fixed step cannot answer to a tolerance.
    private double StepTolerance(double factor) => options.Solver == Solver.Rk4
        ? options.RelativeTolerance
        : factor * Math.Clamp(options.RelativeTolerance * (care == 0 ? 1 : 0.01), 1e-13, 1e-5);

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? AfterStart(Lane lane)
    {
        map.Adopt(lane);
        floor = Math.Min(1e-7, 1e-3 * options.AbsoluteTolerance / options.RelativeTolerance);
        for (int i = 0; i < n; i++)
        {
            start[i] = lane.State(i);
            floor = start[i] == 0 ? floor : Math.Min(floor, Math.Max(1e-3 * Math.Abs(start[i]), 1e-280));
        }

        return model.UsesTime ? SolveStatus.NotConverged : Begin(lane);
    }

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? Begin(Lane lane)
    {
        for (int i = 0; i < n; i++)
        {
            (x[i], pathError[i], map.Floors[i]) = (start[i], 0, map.IsAmount[i] ? Math.Max(floor * Depths[depth], 1e-280) : floor);
        }

        (plainPeriods, radius, hasFineChange) = (0, FirstRadius, false);
        (lastDistance, lastPhi) = (double.PositiveInfinity, double.NegativeInfinity);
        return Run(lane, Stage.RoughPeriod, x);
    }

    private SolveStatus? BeginWithMoreCare(Lane lane) => ++care < LeapTolerances.Length ? Begin(lane) : GiveUp();

    private SolveStatus? BeginDeeper(Lane lane, SolveStatus failure) => ++depth < Depths.Length ? Begin(lane) : failure;

    private SolveStatus GiveUp() => HasRunAway() ? SolveStatus.Diverged
        : fate == Fate.Circles || Norm(change) > SlowChange ? SolveStatus.Oscillating
        : SolveStatus.NotConverged;

    private bool HasRunAway() => Norm(x) > Runaway * Math.Max(1, Norm(start));

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? AfterRoughPeriod(Lane lane)
    {
        map.NoteReached();
        double distance = 0;
        for (int i = 0; i < n; i++)
        {
            // A state that changes sign may be passing through zero.
            double size = Math.Max(Math.Abs(x[i]), map.IsAmount[i] ? 0 : Math.Abs(map.Middle[i])) + map.Floors[i];
            (pathError[i], sizes[i]) = (hasFineChange ? pathError[i] * sizes[i] / size : 0, size);
            distance = Math.Max(distance, Math.Abs(map.Change[i]) / (size - map.Floors[i] + floor));
        }

        if (!hasFineChange && IsWorthWaiting(distance))
        {
            (lastDistance, plainPeriods) = (distance, plainPeriods + 1);
            map.End.CopyTo(x, 0);
            return Run(lane, Stage.RoughPeriod, x);
        }

        map.Change.CopyTo(roughChange, 0);
        (roughPhi, hasRareState, column) = (map.Phi, map.MetRareState, -1);
        return DisturbNextState(lane);
    }

    /// <summary>Whether plain periods, closing in as the last one did, will be near the cycle sooner than a few linearisations.</summary>
    [MethodImpl(AggressiveOptimization)]
    private bool IsWorthWaiting(double distance)
    {
        if (LeapTolerances[care] == 0)
        {
            return distance > 1e-3 * Tolerance && plainPeriods < MostPlainPeriods;
        }

        double near = Rough * Tolerance, expected = distance, ratio = Math.Min(distance / lastDistance, 1);
        for (int k = 0; k < 3 * (n + 2) && expected > near; k++)
        {
            expected *= ratio;
        }

        return distance > near && (expected <= near ? plainPeriods < 8 * (n + 2) : plainPeriods < 3);
    }

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? DisturbNextState(Lane lane)
    {
        // A class of yeast that the start can never give rise to is no part of the population.
        while (++column < n && (linear.IsAbsent[column] = model.IsBuiltIn && !map.IsReached[column]))
        {
            for (int i = 0; i < n; i++)
            {
                linear.Slopes[(i * n) + column] = phiSlopes[column] = 0;
            }
        }

        if (column == n)
        {
            NeedsIntegratedChanges = !integratesChanges && Norm(linear.Slopes) < SlowChange;
            return NeedsIntegratedChanges ? SolveStatus.NotConverged : hasFineChange ? Decide(lane) : Run(lane, Stage.FinePeriod, x);
        }

        x.CopyTo(trial, 0);
        trial[column] += (1e-6 * sizes[column]) + (1e-3 * map.Floors[column]);
        return Run(lane, Stage.DisturbedPeriod, trial);
    }

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? AfterDisturbedPeriod(Lane lane)
    {
        double disturbance = (trial[column] - x[column]) / sizes[column];
        for (int i = 0; i < n; i++)
        {
            linear.Slopes[(i * n) + column] = (map.Change[i] - roughChange[i]) / sizes[i] / disturbance;
        }

        phiSlopes[column] = (map.Phi - roughPhi) / disturbance;
        return DisturbNextState(lane);
    }

    private SolveStatus? AfterFinePeriod(Lane lane)
    {
        KeepFinePeriod();
        return Decide(lane);
    }

    private void KeepFinePeriod()
    {
        map.Change.CopyTo(fineChange, 0);
        (lastPhi, finePhi, hasFineChange) = (hasFineChange ? finePhi : double.NegativeInfinity, map.Phi, true);
    }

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

        Move(linear.Leap, trial);
        return Run(lane, Stage.PeriodAfterLeap, trial);
    }

    // Its φ falls as a power of the time, which the slopes cannot follow to the end.
    private bool IsDyingOut() => model.IsBuiltIn && fate is not (Fate.Attracts or Fate.Repels)
        && finePhi < NoGrowth * map.Calendar.MeanSpeed && finePhi <= lastPhi && PhiChange(linear.Limit) <= 0;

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

    /// <summary>The state is next to a cycle. That is the answer if it attracts, and if no error made so far could have moved it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? Conclude(Lane lane)
    {
        if (fate == Fate.Repels)
        {
            return hasRareState ? BeginDeeper(lane, SolveStatus.Repelling) : SolveStatus.Repelling;
        }

        Calendar calendar = map.Calendar;
        double stress = calendar.StressShare * calendar.Slowdown, good = 1 - calendar.StressShare;
        if (fate == Fate.Neutral && (HasRunAway() || stress < LeastSeason || (good > 0 && good < LeastSeason)))
        {
            return GiveUp();
        }

        for (int i = 0; i < n; i++)
        {
            leapError[i] = FineError(i);
        }

        // Along a neutral mode no error of the path is ever forgotten, not even that of its rough periods.
        linear.Accumulate(leapError, linear.Doublings);
        bool isSure = IsWithin(leapError, Tolerance) && (fate == Fate.Attracts || (care > 0 && IsWithin(linear.PowerTimes(pathError), Tolerance)));
        return !isSure ? BeginWithMoreCare(lane)
            : hasRareState ? Run(lane, Stage.RareStatesRaised, x)
            : Report(lane);
    }

    /// <summary>A class that is rare in one season may take over in the next. Its true size must then be followed further down.</summary>
    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? AfterChangingRareStates(Lane lane)
    {
        double share = 10 * Rough * Tolerance;
        bool isSame = Math.Abs(map.Phi - roughPhi) <= (share * Math.Abs(roughPhi)) + floor;
        for (int i = 0; i < n; i++)
        {
            isSame &= Math.Abs(map.End[i] - x[i] - roughChange[i]) <= (share * sizes[i]) + floor;
        }

        return !isSame ? BeginDeeper(lane, SolveStatus.NotConverged)
            : stage == Stage.RareStatesRaised ? Run(lane, Stage.RareStatesRemoved, x)
            : Report(lane);
    }

    /// <summary>Takes the last step, and has the lane work out the auxiliary values there.</summary>
    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? Report(Lane lane)
    {
        (Phi, stage) = (finePhi + PhiChange(linear.Limit), Stage.Result);
        Phi = model.IsBuiltIn ? Math.Max(Phi, 0) : Phi;
        Move(linear.Limit, x);
        for (int i = 0; i < n; i++)
        {
            lane.State(i) = x[i] + 0.0;
        }

        model.Enter(lane, isStressed: false);
        lane.Continue(0);
        return null;
    }
}
