using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>Runs a closed form in one loop without branches, and then goes back to the few points that need more.</summary>
internal sealed unsafe class ClosedFormKernel<T, TForm>(ParameterSet dependsOn) : RootKernel(dependsOn)
    where T : unmanaged, ILanes<T>
    where TForm : struct, IClosedForm
{
    // Below this, a matrix's quick eigenvalue may have lost three digits or more. StrategyPair.Noise relies on it.
    private const double Small = 1e-3;

    // Point i goes to partial sum i mod 8 at every width, so that the sum has the same bits at each.
    private const int Slots = 8;

    private readonly ParameterSet besideAlpha = dependsOn & ~ParameterSet.Alpha;
    private readonly LaneBuffer matrices = new(TForm.HasMatrix ? 3 * Hoisted.Row : 0);
    private bool holdsMatrices, isConstant;

    private interface IFitnesses
    {
        T At(nint index);
    }

    [MethodImpl(AggressiveOptimization)]
    public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
    {
        ref readonly PointBatch points = ref Read(inputs);
        double* phi = outputs[0];

        // Matrices are worth keeping where one serves the whole batch, or where batches differ only in α.
        bool isRepeated = TForm.HasMatrix && (points.Repeated & besideAlpha) == besideAlpha;
        isConstant = isRepeated ? isConstant : TForm.HasMatrix && points.AreConstant(besideAlpha);
        if (isRepeated ? !holdsMatrices : isConstant)
        {
            Hoist(points, isConstant ? Slots : (points.Count + Slots - 1) & -Slots, matrices.Pointer);
        }

        holdsMatrices = isConstant || isRepeated;
        (double sum, bool anySmall) = TForm.HasMatrix && holdsMatrices
            ? SolveFitness(new Hoisted(matrices.Pointer, isConstant ? 0 : -1, points.Alpha), points.Count, phi)
            : SolveFitness(new Direct(points), points.Count, phi);
        if (anySmall)
        {
            MendSmall(points, phi);
        }

        if (outputs.WantsFractions())
        {
            SolveFractions(points, outputs);
        }

        return anySmall || double.IsNaN(sum) ? LaneSum.OfNumbers<T>(phi, points.Count) : (sum, points.Count);
    }

    // The sum rides along while the loop waits for its square roots.
    [MethodImpl(AggressiveOptimization)]
    private static (double Sum, bool AnySmall) SolveFitness<TFitnesses>(in TFitnesses source, nint count, double* phi)
        where TFitnesses : struct, IFitnesses
    {
        double* partial = stackalloc double[Slots];

        // The copy lets the JIT keep the columns in registers.
        TFitnesses fitnesses = source;
        nint end = (count + Slots - 1) & -Slots;
        T least = Small;
        for (nint slot = 0; slot < Slots; slot += T.Count)
        {
            // A vector is added one turn late, which leaves out the last one, whose lanes may be slack.
            T sum = 0, fitness = 0;
            nint i = slot;
            do
            {
                sum += fitness;
                fitness = fitnesses.At(i);
                T.Store(fitness, phi + i);
                least = TForm.HasMatrix ? T.Min(least, fitness) : least;
                i += Slots;
            }
            while (i < end);

            T.Store(sum, partial + slot);
        }

        double total = partial[0] + partial[1] + (partial[2] + partial[3]) + (partial[4] + partial[5] + (partial[6] + partial[7]));
        for (nint i = end - Slots; i < count; i++)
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
                var point = new PointLanes<T>(in points, i);
                T.Store(T.Select(small, TForm.Matrix(point).PreciselyLarger(point.Alpha), fitness), phi + i);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SolveFractions(in PointBatch points, OutputBatch outputs)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            outputs.StoreFractions(i, TForm.Fractions(new PointLanes<T>(in points, i), T.Load(outputs[0] + i)));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Hoist(in PointBatch batch, nint count, double* matrices)
    {
        PointBatch points = batch;
        for (nint i = 0; i < count; i += T.Count)
        {
            GrowthMatrix<T> matrix = TForm.Matrix(new PointLanes<T>(in points, i));
            T.Store(matrix.HalfA, matrices + i);
            T.Store(matrix.HalfD, matrices + Hoisted.Row + i);
            T.Store(matrix.Coupling, matrices + (2 * Hoisted.Row) + i);
        }
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Direct(PointBatch points) : IFitnesses
    {
        [MethodImpl(AggressiveInlining)]
        public T At(nint index) => TForm.Fitness(new PointLanes<T>(in points, index));
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Hoisted(double* matrices, nint indexMask, Column alphas) : IFitnesses
    {
        public const int Row = InputBatch.Capacity + Lanes.Slack;

        [MethodImpl(AggressiveInlining)]
        public T At(nint index)
        {
            double* at = matrices + (index & indexMask);
            return new GrowthMatrix<T>(T.Load(at), T.Load(at + Row), T.Load(at + (2 * Row))).Larger(alphas.Load<T>(index));
        }
    }
}
