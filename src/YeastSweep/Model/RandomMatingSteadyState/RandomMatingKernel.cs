using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>Random mating's steady state. Each block of points goes to the solver for zero cost, for finite cost, or to both.</summary>
internal sealed unsafe class RandomMatingKernel<T>(Solver solver) : Kernel
    where T : unmanaged, ILanes<T>
{
    // Short enough that the solvers' passes over a block stay in the level-1 cache.
    private const int Block = 1024;

    private readonly LaneBuffer roots = new(Block);
    private readonly FiniteCostSolver<T> finite = new(Block);

    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        for (int start = 0; start < points.Count; start += Block)
        {
            PointBatch block = points.Slice(start, Math.Min(Block, points.Count - start));
            double* phi = results[Output.Phi] + start;
            (bool anyFree, bool anyCostly) = Costs(block);
            if (anyFree)
            {
                ZeroCostSolver<T>.Solve(solver, block, phi, roots.Pointer);
            }

            if (anyCostly)
            {
                finite.Solve(block, phi, useNewton: solver != Solver.Brent);
            }

            if (results.WantsFractions)
            {
                SolveFractions(block, results.From(start));
            }
        }

        return LaneSum.OfNumbers<T>(results[Output.Phi], points.Count);
    }

    [MethodImpl(AggressiveInlining)]
    private static (bool AnyFree, bool AnyCostly) Costs(in PointBatch points)
    {
        T free = 0, costly = 0;
        for (nint i = 0; i < (points.Cost.IsConstant ? 1 : points.Count); i += T.Count)
        {
            T cost = points.Cost.Load<T>(i);
            free |= T.Equal(cost, 0);
            costly |= cost > 0;
        }

        return (Lanes.Any(free), Lanes.Any(costly));
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SolveFractions(in PointBatch points, in ResultBatch results)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            T phi = T.Load(results[Output.Phi] + i), costly = point.Cost > 0;
            T q = T.Select(costly, T.Load(finite.Shares + i), ZeroCostSolver<T>.Share(point, T.Load(roots.Pointer + i)));
            Population<T> growing = new HaploidPool<T>(point.P, point.Alpha, point.Beta, phi, q, T.Load(finite.Waits + i) & costly).Fractions();

            // With no faithful copies, vu cells go on shedding uu for ever. Any other end without growth depends on the path to it.
            Population<T> still = Population<T>.Select(T.Equal(point.P, 0) & (point.Alpha > 0), Population<T>.Diploids(0, 0, 1), Population<T>.Unknown);
            results.Store(i, Population<T>.Select(phi > BracketedPool.LeastPhi, growing, still));
        }
    }
}
