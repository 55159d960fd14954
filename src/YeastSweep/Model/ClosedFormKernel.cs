using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>A steady state that needs no iteration.</summary>
internal interface IClosedForm
{
    static abstract T Fitness<T>(PointLanes<T> point)
        where T : unmanaged, ILanes<T>;

    /// <summary>Replaces a <see cref="Fitness"/> below 1e-3, for a formula that cancels there. NaN keeps it as it is.</summary>
    static virtual T SmallFitness<T>(PointLanes<T> point)
        where T : unmanaged, ILanes<T> => double.NaN;

    static abstract Population<T> Fractions<T>(PointLanes<T> point, T phi)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Runs a closed form in one loop without branches, and then goes back to the few points that need more.</summary>
internal sealed unsafe class ClosedFormKernel<T, TForm>(ParameterSet dependsOn) : Kernel
    where T : unmanaged, ILanes<T>
    where TForm : struct, IClosedForm
{
    private const double Small = 1e-3;

    private readonly bool canBeInfeasible = dependsOn.Has(Parameter.R12) && dependsOn.Has(Parameter.R13);

    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        double* phi = results[Output.Phi];
        (double sum, bool anySmall) = SolveFitness(points, phi);
        bool anyInfeasible = canBeInfeasible && !points.AllFeasible;
        if (anySmall)
        {
            MendSmall(points, phi);
        }

        if (anyInfeasible)
        {
            MarkInfeasible(points, phi);
        }

        if (results.WantsFractions)
        {
            SolveFractions(points, results);
        }

        return anySmall || anyInfeasible || double.IsNaN(sum) ? LaneSum.OfNumbers<T>(phi, points.Count) : (sum, points.Count);
    }

    /// <summary>
    /// The sum rides along while the loop waits for its square roots. For it to have the same bits at every width, point i
    /// goes to partial sum i mod 8, and narrower vectors take the points in several interleaved passes.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    private static (double Sum, bool AnySmall) SolveFitness(in PointBatch batch, double* phi)
    {
        const int Slots = 8;
        double* partial = stackalloc double[Slots];

        // The copy lets the JIT keep the columns in registers.
        PointBatch points = batch;
        nint lastGroup = (points.Count - 1) & -Slots;
        T least = Small;
        for (nint slot = 0; slot < Slots; slot += T.Count)
        {
            // A vector is added one turn late, which leaves out the last group, whose lanes may be slack.
            T sum = 0, fitness = 0;
            for (nint i = slot; i < lastGroup + Slots; i += Slots)
            {
                sum += fitness;
                fitness = TForm.Fitness(new PointLanes<T>(in points, i));
                T.Store(fitness, phi + i);
                least = T.Min(least, fitness);
            }

            T.Store(sum, partial + slot);
        }

        double total = partial[0] + partial[1] + (partial[2] + partial[3]) + (partial[4] + partial[5] + (partial[6] + partial[7]));
        for (nint i = lastGroup; i < batch.Count; i++)
        {
            total += phi[i];
        }

        return (total, Lanes.Any(least < Small));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MendSmall(in PointBatch points, double* phi)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            T fitness = T.Load(phi + i), small = fitness < Small;
            if (Lanes.Any(small))
            {
                T precise = TForm.SmallFitness(new PointLanes<T>(in points, i));
                T.Store(T.Select(small & T.Equal(precise, precise), precise, fitness), phi + i);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MarkInfeasible(in PointBatch points, double* phi)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            T.Store(T.Select(Parameters.Feasible(points.R12.Load<T>(i), points.R13.Load<T>(i)), T.Load(phi + i), double.NaN), phi + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SolveFractions(in PointBatch points, in ResultBatch results)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            T phi = T.Load(results[Output.Phi] + i);
            results.Store(i, Population<T>.Select(T.Equal(phi, phi), TForm.Fractions(new PointLanes<T>(in points, i), phi), Population<T>.Unknown));
        }
    }
}
