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

    public void Bind(in Box box)
    {
        for (int axis = 0; axis < axes.Length; axis++)
        {
            var strides = default(Index6);
            strides[axis] = 1;
            axes[axis].Bind(grid.ModelValues((Parameter)axis).Pointer + box.Start[axis], strides);
        }
    }

    /// <summary>The strip's points, valid until the next call. Only the wanted parameters are filled in.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ref readonly PointBatch Along(in Strips strip, ParameterSet wanted)
    {
        batch.Count = strip.Count;
        for (int axis = 0; axis < axes.Length; axis++)
        {
            if (wanted.Has(axis))
            {
                batch.Set((Parameter)axis, axes[axis].Along(strip));
            }
        }

        return ref batch;
    }
}
