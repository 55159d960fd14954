using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;
using static YeastSweep.Model.Seasons.LinearMap;

namespace YeastSweep.Model.Seasons;

/// <summary>
/// Finds the cycle that one point reaches from its start; docs/reference/seasons.md gives the reasons. It runs plain periods while they
/// close in quickly. Then it linearises the period map and leaps over many periods at a time, with the error of each leap under
/// control, until the leap is Newton's step. Each of its methods sends the lane through one more period, or ends the search.
/// </summary>
internal sealed partial class CycleSearch
{
    /// <summary>The tolerances of the periods that steer the search and of those that give its result, over the user's.</summary>
    private const double Rough = 10, Fine = 0.1;

    /// <summary>Where no state changes faster than this in a period, differences of states have too few digits.</summary>
    private const double SlowChange = 1e-2;

    /// <summary>A search that fails after a state has grown to this many times the start has diverged.</summary>
    private const double Runaway = 1e6;

    private const int MostPlainPeriods = 4096;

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

    // The search starts again with more care if its errors matter, and at a greater depth if its rare states do.
    private int care, depth;
    private int plainPeriods, periodsToWait, leaps, column;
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
        RareStates rare = next == Stage.RareStatesRaised ? RareStates.Raised
            : next == Stage.RareStatesRemoved ? RareStates.Removed
            : RareStates.Kept;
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

        (plainPeriods, periodsToWait, radius, hasFineChange) = (0, 0, FirstRadius, false);
        (lastDistance, finePhi) = (double.PositiveInfinity, double.NegativeInfinity);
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

        if (!hasFineChange && (plainPeriods < periodsToWait || IsWorthWaiting(distance)))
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
        (lastPhi, finePhi, hasFineChange) = (finePhi, map.Phi, true);
    }
}
