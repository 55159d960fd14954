using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Seasons;

/// <summary>The map from the state at the start of a period to that at its end, which a lane computes one season at a time.</summary>
/// <param name="model">The equations.</param>
/// <param name="integratesChanges">Whether the lane integrates <see cref="SeasonalModel.WithChanges"/>.</param>
internal sealed class PeriodMap(SeasonalModel model, bool integratesChanges)
{
    /// <summary>A state is rare below this share of its floor.</summary>
    private const double RareShare = 1e-2;

    /// <summary>A shorter period gives the same cycle, that of the averaged equations, to every digit.</summary>
    private const double ShortestPeriod = 1e-100;

    private readonly double[] start = new double[model.Equations.States.Length];
    private RareStates rare;
    private double tolerance;
    private bool isStressed;

    public Calendar Calendar { get; private set; }

    /// <summary>For each state, the size below which its error is limited absolutely and not relatively.</summary>
    public double[] Floors { get; } = new double[model.Equations.States.Length];

    /// <summary>Whether each state cannot turn negative.</summary>
    public bool[] IsAmount { get; } = new bool[model.Equations.States.Length];

    /// <summary>Whether each state has been other than zero at some change of season.</summary>
    public bool[] IsReached { get; } = new bool[model.Equations.States.Length];

    /// <summary>The state at the end of the good season.</summary>
    public double[] Middle { get; } = new double[model.Equations.States.Length];

    public double[] End { get; } = new double[model.Equations.States.Length];

    /// <summary>The end less the start.</summary>
    public double[] Change { get; } = new double[model.Equations.States.Length];

    /// <summary>The growth over the period, divided by its length.</summary>
    public double Phi { get; private set; }

    /// <summary>Whether some state was rare at a change of season.</summary>
    public bool MetRareState { get; private set; }

    /// <summary>Takes on the point of a lane that stands at its start.</summary>
    public void Adopt(Lane lane)
    {
        Calendar given = model.CalendarOf(lane);
        Calendar = given with { Period = Math.Max(given.Period, ShortestPeriod) };
        for (int i = 0; i < start.Length; i++)
        {
            (IsAmount[i], IsReached[i]) = (lane.IsNeverNegative(i), lane.State(i) != 0);
        }
    }

    /// <summary>Sends a lane through a period, from a state and at a relative tolerance.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Begin(Lane lane, double[] from, double tolerance, RareStates rare = RareStates.Kept)
    {
        (this.tolerance, this.rare, lane.RelativeTolerance, Phi, MetRareState) = (tolerance, rare, tolerance, 0, false);
        for (int i = 0; i < start.Length; i++)
        {
            (lane.State(i), lane.AbsoluteTolerance(i)) = (start[i] = from[i], tolerance * Floors[i]);
            if (integratesChanges)
            {
                (lane.State(start.Length + i), lane.AbsoluteTolerance(start.Length + i)) = (0, double.PositiveInfinity);
            }
        }

        Enter(lane, stress: false, Calendar.GoodLength, speed: 1);
    }

    /// <summary>Takes a lane at the end of a season. True if the period is over; otherwise the lane has gone on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool IsOver(Lane lane)
    {
        Phi += lane.HasGrowth ? lane.Growth / Calendar.Period : 0;
        for (int i = 0; i < start.Length; i++)
        {
            (isStressed ? End : Middle)[i] = lane.State(i);
            Change[i] = integratesChanges ? lane.State(start.Length + i) : lane.State(i) - start[i];
        }

        if (isStressed)
        {
            return true;
        }

        Enter(lane, stress: true, Calendar.StressLength, Calendar.Slowdown);
        return false;
    }

    /// <summary>Counts the states that the last period has reached.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void NoteReached()
    {
        for (int i = 0; i < start.Length; i++)
        {
            IsReached[i] |= Middle[i] != 0 || End[i] != 0;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Enter(Lane lane, bool stress, double length, double speed)
    {
        for (int i = 0; i < start.Length; i++)
        {
            if (IsAmount[i] && IsReached[i] && lane.State(i) < RareShare * Floors[i])
            {
                MetRareState = true;
                lane.State(i) = rare == RareStates.Kept ? lane.State(i) : rare == RareStates.Raised ? RareShare * Floors[i] : 0;
            }
        }

        if (lane.HasGrowth)
        {
            (lane.Growth, lane.AbsoluteTolerance(lane.StateCount)) = (0, Math.Max(tolerance * Floors[0] * length * speed, 1e-300));
        }

        model.Enter(lane, isStressed = stress);
        lane.Continue(length);
    }
}

/// <summary>What is done at each change of season to the states that are too rare to have correct digits.</summary>
internal enum RareStates
{
    Kept,

    /// <summary>They are raised to the most that they could be.</summary>
    Raised,

    Removed,
}
