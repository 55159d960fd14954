using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Decides when a lane has reached a steady state. A small rate f proves nothing where the approach is slow, so the test is on the
/// distance that remains, Newton's step −J⁻¹f. It must be small beside each state, rounding in f must be too weak to have moved the
/// fixed point, and the fixed point must not repel. The lane then takes that step.
/// </summary>
internal sealed class Settling
{
    /// <summary>
    /// The fraction of the tolerance that the distance may be. An algebraic approach is several times farther than it looks.
    /// </summary>
    private const double Margin = 0.01;

    /// <summary>The same where the fixed points form a family, since Newton's step may then slide along it.</summary>
    private const double NeutralMargin = 1e-4;

    /// <summary>A dying state is followed down to this many of its absolute tolerances.</summary>
    private const double Extinction = 10;

    /// <summary>A state below this has lost its digits, and rounding may keep it from ever reaching zero.</summary>
    private const double Underflow = 1e-305;

    /// <summary>A lane is visited again once its time has grown by this factor.</summary>
    private const double VisitSpacing = 1.1;

    private readonly ControlRows rows;
    private readonly Linearisation linearisation;
    private readonly Frames frames;
    private readonly NewtonStep newton;
    private readonly Attraction attraction;
    private readonly Approach[] approaches;
    private readonly double[] reached, scales;
    private readonly double relativeTolerance, absoluteTolerance, finestTolerance;

    public Settling(OdeProgram program, Frames frames, SolverOptions options)
    {
        int size = program.System.Size, lanes = frames.Count * frames.Lanes;
        (rows, linearisation, this.frames) = (program.Rows, program.Linearisation!, frames);
        (newton, attraction, reached, scales) = (new(size), new(size), new double[size], new double[size]);
        approaches = Array.ConvertAll(new int[lanes], _ => new Approach(size));
        (relativeTolerance, absoluteTolerance) = (options.RelativeTolerance, options.AbsoluteTolerance);

        // Once a lane has slowed down, even a class that dies out algebraically needs a few correct digits.
        finestTolerance = 1e-3 * Math.Min(absoluteTolerance, 1e-10);
    }

    public void Start(Lane lane)
    {
        approaches[lane.Index].Start(lane);
        lane[rows.Change] = lane[rows.Path] = lane[rows.NextVisit] = 0;
    }

    /// <summary>Whether the lane was closing in on a state that repels when it was last examined.</summary>
    public bool WasRepelled(Lane lane) => approaches[lane.Index].WasRepelled;

    /// <summary>Looks at a lane that has used up a round of steps. It gets another while it may be spiralling in.</summary>
    /// <returns>How it has ended; null if it goes on.</returns>
    public SolveStatus? Review(Lane lane, int steps)
    {
        SolveStatus? status = approaches[lane.Index].EndRound(lane, lane[rows.Path], steps);
        lane[rows.Path] = 0;
        lane.RenewSteps();
        return status;
    }

    /// <summary>Looks at a lane that has slowed down.</summary>
    /// <returns>How it has ended; null if it must go on.</returns>
    [MethodImpl(AggressiveOptimization)]
    public SolveStatus? Visit(Lane lane)
    {
        Approach approach = approaches[lane.Index];
        lane[rows.NextVisit] = VisitSpacing * lane.Time;
        foreach (Node row in rows.AbsoluteTolerances)
        {
            lane[row] = double.MinNative(lane[row], finestTolerance);
        }

        if (!approach.Record(lane, Math.Max(relativeTolerance, 1e-9)))
        {
            return null;
        }

        for (int i = 0; i < reached.Length; i++)
        {
            reached[i] = lane.State(i);
        }

        SolveStatus? status = Examine(lane, approach);
        for (int i = 0; status is null && i < reached.Length; i++)
        {
            lane.State(i) = reached[i];
        }

        return status;
    }

    [MethodImpl(AggressiveOptimization)]
    private SolveStatus? Examine(Lane lane, Approach approach)
    {
        approach.WasRepelled = false;
        if (!IsNear(lane) || newton.Drift * lane.Time > Extinction * finestTolerance)
        {
            return null;
        }

        // What is dying can hide a slower change, or be about to regrow. So the point where it has gone must pass the test too.
        bool hasJumped = Polish(lane, removesDying: true) || newton.Drift > 0;
        if (hasJumped)
        {
            if (!IsNear(lane) || newton.Drift > 0)
            {
                return null;
            }

            Polish(lane, removesDying: false);
        }

        Behaviour behaviour = Judge(lane);
        if (behaviour == Behaviour.Repels)
        {
            approach.WasRepelled = true;
            return hasJumped ? null : SolveStatus.Repelling;
        }

        // Long steps damp a small oscillation that in truth lasts for ever.
        (lane.SettleTime, lane.Time) = (approach.SettleTime(lane), double.NaN);
        return behaviour == Behaviour.Circles && lane.SettleTime > 0 ? SolveStatus.Oscillating : SolveStatus.Solved;
    }

    /// <summary>
    /// The last Jacobian is from before Newton's step, so it decides only if the point is stable by more than that could change.
    /// </summary>
    private Behaviour Judge(Lane lane)
    {
        if (!newton.HasGrowingMode && attraction.IsStable(lane, linearisation, newton.Nullity, 10 * Margin * relativeTolerance))
        {
            return Behaviour.Holds;
        }

        IsNear(lane);
        return newton.HasGrowingMode ? Behaviour.Repels : attraction.Judge(lane, linearisation, newton.Nullity);
    }

    [MethodImpl(AggressiveOptimization)]
    private bool IsNear(Lane lane)
    {
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = (Margin * relativeTolerance * Math.Abs(lane.State(i))) + (Extinction * lane[rows.AbsoluteTolerances[i]]);
        }

        linearisation.Pass.Run(frames, lane.Frame, 1);
        bool isNear = newton.Solve(lane, linearisation, scales);
        double margin = newton.Nullity > 0 ? NeutralMargin : Margin;
        for (int i = 0; isNear && i < scales.Length; i++)
        {
            double relative = relativeTolerance * Math.Abs(lane.State(i)), noise = newton.Noise[i];
            isNear = Math.Abs(newton.Step[i]) <= (margin * relative) + noise + (Extinction * lane[rows.AbsoluteTolerances[i]])
                && noise + noise <= relative + absoluteTolerance;
        }

        return isNear;
    }

    /// <summary>Takes Newton's step. A state that it takes a good way towards zero is dying, perhaps only algebraically.</summary>
    /// <returns>Whether some state changed by more than a thousandth of itself.</returns>
    [MethodImpl(AggressiveOptimization)]
    private bool Polish(Lane lane, bool removesDying)
    {
        bool hasJumped = false;
        for (int i = 0; i < scales.Length; i++)
        {
            double x = lane.State(i), next = x + newton.Step[i];
            bool isGone = (removesDying && Math.Abs(next) < (0.95 * Math.Abs(x)) + Underflow) || (next < 0 && lane[rows.Signs[i]] < 1);
            hasJumped |= Math.Abs(newton.Step[i]) > 1e-3 * Math.Abs(x) || (isGone && x != 0);
            lane.State(i) = isGone ? 0 : next;
        }

        return hasJumped;
    }
}
