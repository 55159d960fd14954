using YeastSweep.Kernels;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>Random mating's steady state. Each batch of points goes to the solver for zero cost, for finite cost, or to both.</summary>
internal sealed unsafe class RandomMatingKernel<T>(ParameterSet dependsOn, Solver solver) : RootKernel(dependsOn)
    where T : unmanaged, ILanes<T>
{
    // Short enough that the solvers' passes over a block stay in the level-1 cache.
    private const int FreeBlock = 1024, CostlyBlock = 256;

    private readonly LaneBuffer roots = new(FreeBlock);
    private readonly FiniteCostSolver<T> finite = new(CostlyBlock);

    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
    {
        ref readonly PointBatch points = ref Read(inputs);
        (bool anyFree, bool anyCostly) = Costs(points);
        int length = anyCostly ? CostlyBlock : FreeBlock;
        for (int start = 0; start < points.Count; start += length)
        {
            PointBatch block = points.Slice(start, Math.Min(length, points.Count - start));
            double* phi = outputs[0] + start;
            if (anyFree)
            {
                ZeroCostSolver<T>.Solve(solver, block, phi, roots.Pointer);
            }

            if (anyCostly)
            {
                finite.Solve(block, phi, useNewton: solver != Solver.Brent, outputs.WantsFractions());
            }

            if (outputs.WantsFractions())
            {
                SolveFractions(block, outputs, start);
            }
        }

        return LaneSum.OfNumbers<T>(outputs[0], points.Count);
    }

    [MethodImpl(AggressiveInlining)]
    private static (bool AnyFree, bool AnyCostly) Costs(in PointBatch points)
    {
        (Column costs, nint count) = (points.Cost, points.Cost.IsConstant ? 1 : points.Count);
        T least = 1, most = 0;
        for (nint i = 0; i < count; i += T.Count)
        {
            T cost = costs.Load<T>(i);
            (least, most) = (T.Min(cost, least), T.Max(cost, most));
        }

        return (Lanes.Any(T.Equal(least, 0)), Lanes.Any(most > 0));
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SolveFractions(in PointBatch points, OutputBatch outputs, int start)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            T phi = T.Load(outputs[0] + start + i), costly = point.Cost > 0;
            (T q, T tau) = finite.PoolAt(i);
            q = T.Select(costly, q, ZeroCostSolver<T>.ViableFraction(point, T.Load(roots.Pointer + i)));
            Population<T> growing = new HaploidPool<T>(point.P, point.Alpha, point.Beta, phi, q, tau & costly).Fractions();

            // With no faithful copies, vu cells go on shedding uu for ever. Any other end without growth depends on the path to it.
            T allUnviable = T.Equal(point.P, 0) & (point.Alpha > 0);
            Population<T> still = Population<T>.Select(allUnviable, Population<T>.Diploids(0, 0, 1), Population<T>.Unknown);
            outputs.StoreFractions(start + i, Population<T>.Select(phi > BracketedPool.LeastPhi, growing, still));
        }
    }
}
