using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.RandomMatingSteadyState;

internal sealed unsafe class RandomMatingKernel<T>(Solver solver) : Kernel
    where T : unmanaged, ILanes<T>
{
    public Solver Solver => solver;

    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        for (int i = 0; i < points.Count; i++)
        {
            Point point = points[i];
            (double phi, double q, double tau) = BracketedPool.Solve(point);
            results[Output.Phi][i] = phi;
            if (results.WantsFractions)
            {
                results.Store(i, phi > 0 ? new HaploidPool<Scalar>(point.P, point.Alpha, point.Beta, phi, q, tau).Fractions() : Population<Scalar>.Unknown);
            }
        }

        return LaneSum.OfNumbers<T>(results[Output.Phi], points.Count);
    }
}
