using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Seasons;

/// <summary>Integrates a model through the seasons, up to a time.</summary>
internal sealed class ThroughSeasonsRoute(SeasonalModel model, Question question, OutputSpec[] reported)
    : IntegratedRoute(model.Equations, [.. model.Inputs, Question.Time], question, reported)
{
    public override Course CreateCourse() => new SeasonalCourse(model);
}

/// <summary>
/// Takes a lane from one change of season to the next. Once a period ends in the state in which it began, the periods that follow
/// are counted and not integrated.
/// </summary>
internal sealed class SeasonalCourse(SeasonalModel model) : Course
{
    private const double MostIntegratedPeriods = 1e6;

    /// <summary>A relative change that is no change. Over <see cref="MostPeriods"/> it adds up to the default tolerance.</summary>
    private const double Unchanged = 1e-14, MostPeriods = 1e8;

    // The state at the start of the present period.
    private readonly double[] atPeriodStart = new double[model.Equations.States.Length];

    private Calendar calendar;
    private (double Periods, bool IsStressed, double Elapsed) target;
    private bool mayExtend, isStressed, repeats;
    private double periods;

    // The growth in the periods that were integrated, their number, and the growth in the last of them and in this one's good season.
    private double pastGrowth, pastPeriods, periodGrowth, goodGrowth;

    private bool IsInLastSeason => periods == target.Periods && isStressed == target.IsStressed;

    private double End => IsInLastSeason ? target.Elapsed : isStressed ? calendar.StressLength : calendar.GoodLength;

    public override void Start(Lane lane, double end, bool mayExtend)
    {
        calendar = model.CalendarOf(lane);
        (target, this.mayExtend) = (calendar.Locate(end), mayExtend);
        (periods, isStressed, repeats, pastGrowth, pastPeriods, periodGrowth, goodGrowth) = (0, false, false, 0, 0, 0, 0);
        Array.Fill(atPeriodStart, double.NaN);
        model.Enter(lane, isStressed);
        lane.Start(End, mayExtend && IsInLastSeason);
    }

    public override void Extend(Lane lane, double end, bool mayExtend)
    {
        (target, this.mayExtend) = (calendar.Locate(end), mayExtend);
        lane.Extend(End, mayExtend && IsInLastSeason);
    }

    [MethodImpl(AggressiveOptimization)]
    public override SolveStatus? Arrive(Lane lane, SolveStatus status)
    {
        double growth = lane.HasGrowth ? lane.Growth : 0;
        if (status != SolveStatus.Solved || IsInLastSeason)
        {
            SetGrowth(lane, pastGrowth + ((periods - pastPeriods) * periodGrowth) + goodGrowth + growth);
            return status;
        }

        if (isStressed)
        {
            EndPeriod(lane, goodGrowth + growth);
            if (periods > (repeats ? MostPeriods : MostIntegratedPeriods))
            {
                return SolveStatus.StepLimit;
            }
        }

        (goodGrowth, isStressed) = (isStressed ? 0 : growth, !isStressed);
        SetGrowth(lane, 0);
        model.Enter(lane, isStressed, (periods * calendar.Period) + (isStressed ? calendar.GoodLength : 0));
        lane.Continue(End, mayExtend && IsInLastSeason);
        return null;
    }

    private static void SetGrowth(Lane lane, double growth)
    {
        if (lane.HasGrowth)
        {
            lane.Growth = growth;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void EndPeriod(Lane lane, double growth)
    {
        if (!repeats)
        {
            (pastGrowth, pastPeriods, periodGrowth, repeats) = (pastGrowth + growth, periods + 1, growth, !model.UsesTime);
            for (int i = 0; i < lane.StateCount; i++)
            {
                repeats &= Math.Abs(lane.State(i) - atPeriodStart[i]) <= (Unchanged * Math.Abs(atPeriodStart[i])) + 1e-300;
                atPeriodStart[i] = lane.State(i);
            }
        }

        periods = repeats ? target.Periods : periods + 1;
        for (int i = 0; i < lane.StateCount; i++)
        {
            lane.State(i) = atPeriodStart[i];
        }
    }
}
