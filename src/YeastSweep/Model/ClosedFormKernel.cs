using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>A steady state that needs no iteration.</summary>
internal interface IClosedForm
{
    static abstract T Fitness<T>(PointLanes<T> point)
        where T : unmanaged, ILanes<T>;

    static abstract Population<T> Fractions<T>(PointLanes<T> point, T phi)
        where T : unmanaged, ILanes<T>;
}

internal sealed unsafe class ClosedFormKernel<T, TForm> : Kernel
    where T : unmanaged, ILanes<T>
    where TForm : struct, IClosedForm
{
    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        double* phi = results[Output.Phi];
        double sum = SolveFitness(points, phi);
        if (results.WantsFractions)
        {
            SolveFractions(points, results);
        }

        return double.IsNaN(sum) ? LaneSum.OfNumbers<T>(phi, points.Count) : (sum, points.Count);
    }

    // The sum rides along for free while the loop waits for its square roots.
    [MethodImpl(AggressiveOptimization)]
    private static double SolveFitness(in PointBatch points, double* phi)
    {
        double* scratch = stackalloc double[LaneSum.Scratch];
        var sum = new LaneSum(scratch);
        nint count = points.Count, lastWhole = count - T.Count;
        for (nint i = 0; i < count; i += T.Count)
        {
            T fitness = TForm.Fitness(new PointLanes<T>(in points, i));
            T.Store(fitness, phi + i);
            if (i <= lastWhole)
            {
                sum.Add(i, fitness);
            }
        }

        sum.AddTail(phi, count & -T.Count, count);
        return sum.Total();
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SolveFractions(in PointBatch points, in ResultBatch results)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            results.Store(i, TForm.Fractions(new PointLanes<T>(in points, i), T.Load(results[Output.Phi] + i)));
        }
    }
}
