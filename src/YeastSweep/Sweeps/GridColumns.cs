using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Turns the strips of a box into batches of points.</summary>
internal sealed unsafe class GridColumns
{
    private readonly Grid grid;
    private readonly Broadcaster[] axes = new Broadcaster[Parameters.Count];
    private readonly LaneBuffer endTime = new(1);
    private PointBatch batch;

    public GridColumns(SweepPlan plan)
    {
        grid = plan.Grid;
        for (int axis = 0; axis < axes.Length; axis++)
        {
            axes[axis] = new Broadcaster();
        }

        endTime.Span[0] = plan.Contest.Solver.EndTime ?? double.PositiveInfinity;
        endTime.PadAfter(1);
        batch.EndTime = Column.Constant(endTime.Pointer);
    }

    /// <summary>Whether every point of the bound box is feasible.</summary>
    public bool AllFeasible => batch.AllFeasible;

    public void Bind(in Box box)
    {
        batch.AllFeasible = Parameters.IsFeasible(Largest(box, Parameter.R12), Largest(box, Parameter.R13));
        for (int axis = 0; axis < axes.Length; axis++)
        {
            axes[axis].Bind(grid.ModelValues((Parameter)axis).Pointer + box.Start[axis], (ParameterSet)(1 << axis), box.Extent);
        }
    }

    /// <summary>The strip's points, valid until the next call. Only the wanted parameters are filled in.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref readonly PointBatch Along(in Strips strip, ParameterSet wanted)
    {
        batch.Count = strip.Count;
        batch.Repeated = strip.Reshaped ? ParameterSet.None : ~strip.Moved;
        for (int stale = (int)(wanted & ~batch.Repeated); stale != 0; stale &= stale - 1)
        {
            int axis = int.TrailingZeroCount(stale);
            batch.Set((Parameter)axis, axes[axis].Along(strip));
        }

        return ref batch;
    }

    private double Largest(in Box box, Parameter parameter)
    {
        ReadOnlySpan<double> values = grid[parameter].Values.Slice(box.Start[(int)parameter], box.Extent[(int)parameter]);
        return Math.Max(values[0], values[^1]);
    }
}
