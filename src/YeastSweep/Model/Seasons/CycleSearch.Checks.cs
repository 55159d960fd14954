using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Seasons;

// What must hold before a cycle is reported.
internal sealed partial class CycleSearch
{
    /// <summary>A season that is less than this part of the period could move a neutral mode unseen.</summary>
    private const double LeastSeason = 1e-9;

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
        bool isSure = IsWithin(leapError, Tolerance)
            && (fate == Fate.Attracts || (care > 0 && IsWithin(linear.PowerTimes(pathError), Tolerance)));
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
            lane.State(i) = x[i];
        }

        model.Enter(lane, isStressed: false);
        lane.Continue(0);
        return null;
    }
}
