using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// Solves <see cref="HaploidPool{T}"/> for a block of points: Newton's method on whole vectors, a check of every result,
/// and <see cref="BracketedPool"/> for the lanes that fail it.
/// </summary>
internal sealed unsafe class FiniteCostSolver<T>(int capacity)
    where T : unmanaged, ILanes<T>
{
    private const int MostSteps = 24, VectorsAtOnce = 16;

    private readonly LaneBuffer phis = new(capacity), shares = new(capacity), waits = new(capacity), costs = new(capacity), moving = new(capacity);
    private readonly LaneBuffer systems = new(VectorsAtOnce * sizeof(LinearSystem<T>) / sizeof(double));

    /// <summary>The first index of each vector that has a lane still moving.</summary>
    private readonly int[] unfinished = new int[(capacity / T.Count) + 1];

    public double* Shares => shares.Pointer;

    public double* Waits => waits.Pointer;

    /// <summary>Writes φ for the points whose cost is above zero, and leaves the others as they are.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(in PointBatch points, double* phi, bool useNewton)
    {
        int vectors = Guess(points);
        PointBatch costly = points with { Cost = Column.Varying(costs.Pointer) };
        if (useNewton)
        {
            SweepFitness(costly);
            SweepShare(costly);
            SweepFitness(costly);
            for (int step = 0; step < MostSteps && vectors > 0; step++)
            {
                vectors = Step(costly, vectors);
            }
        }

        if (!Accept(points, phi))
        {
            Bracket(points, phi);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private int Guess(in PointBatch batch)
    {
        // Each pass copies the batch, which lets the JIT keep its columns in registers.
        PointBatch points = batch;
        int vectors = 0;
        for (int i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            T p = point.P, alpha = point.Alpha;
            (T phi, T q) = PoolStart<T>.Guess(p, alpha);
            T.Store(phi, phis.Pointer + i);
            T.Store(q, shares.Pointer + i);
            T.Store(0, waits.Pointer + i);

            // Newton's method cannot reach φ = 0, which the bracket finds at once.
            T wanted = (point.Cost > 0) & HaploidPool<T>.Grows(p, alpha, point.Beta);
            T.Store(wanted, moving.Pointer + i);

            // A lane without a cost would fill with subnormal numbers, which slow the whole vector.
            T.Store(T.Select(point.Cost > 0, point.Cost, 1), costs.Pointer + i);
            unfinished[vectors] = i;
            vectors += Lanes.Any(wanted) ? 1 : 0;
        }

        return vectors;
    }

    [MethodImpl(AggressiveOptimization)]
    private void SweepFitness(in PointBatch batch)
    {
        PointBatch points = batch;
        double* phi = phis.Pointer, q = shares.Pointer, tau = waits.Pointer;
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            (T fitness, T wait) = PoolStart<T>.FitnessAndWait(point.P, point.Alpha, point.Cost, point.Beta, T.Load(phi + i), T.Load(q + i), T.Load(tau + i));
            T.Store(fitness, phi + i);
            T.Store(wait, tau + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SweepShare(in PointBatch batch)
    {
        PointBatch points = batch;
        double* phi = phis.Pointer, q = shares.Pointer, tau = waits.Pointer;
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            T.Store(PoolStart<T>.Share(point.P, point.Alpha, point.Beta, T.Load(phi + i), T.Load(tau + i)), q + i);
        }
    }

    /// <summary>
    /// Takes one Newton step in each unfinished vector. Setting up the equations and solving them are separate passes over
    /// a few vectors at a time, since together they need more than the sixteen registers of AVX2.
    /// </summary>
    /// <returns>How many vectors are still unfinished.</returns>
    [MethodImpl(AggressiveOptimization)]
    private int Step(in PointBatch points, int vectors)
    {
        int left = 0;
        for (int first = 0; first < vectors; first += VectorsAtOnce)
        {
            ReadOnlySpan<int> some = unfinished.AsSpan(first, Math.Min(VectorsAtOnce, vectors - first));
            Linearise(points, some);
            left = Correct(points.P, some, left);
        }

        return left;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Linearise(in PointBatch batch, ReadOnlySpan<int> vectors)
    {
        PointBatch points = batch;
        double* phi = phis.Pointer, q = shares.Pointer, tau = waits.Pointer;
        var system = (LinearSystem<T>*)systems.Pointer;
        foreach (int i in vectors)
        {
            var point = new PointLanes<T>(in points, i);
            new HaploidPool<T>(point.P, point.Alpha, point.Beta, T.Load(phi + i), T.Load(q + i), T.Load(tau + i)).Linearise(point.Cost, out *system);
            system++;
        }
    }

    /// <summary>Solves the systems and moves their lanes. Vectors that are still unfinished are listed from <paramref name="left"/> on.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Correct(Column fidelities, ReadOnlySpan<int> vectors, int left)
    {
        double* phiAt = phis.Pointer, qAt = shares.Pointer, tauAt = waits.Pointer, movingAt = moving.Pointer;
        var system = (LinearSystem<T>*)systems.Pointer;
        int[] list = unfinished;
        foreach (int i in vectors)
        {
            Triple<T> step = system++->Solve();
            T phi = T.Load(phiAt + i), q = T.Load(qAt + i), tau = T.Load(tauAt + i), mask = T.Load(movingAt + i);

            // No step leaves the bracket of q, or takes φ or τ below a quarter. A lane that has arrived stays as it is.
            (T low, T high) = HaploidPool<T>.ShareBracket(fidelities.Load<T>(i));
            T.Store(T.Select(mask, T.Max(phi - step.X, 0.25 * phi), phi), phiAt + i);
            T.Store(T.Select(mask, Lanes.Clamp(q - step.Y, low, high), q), qAt + i);
            T.Store(T.Select(mask, T.Max(tau - step.Z, 0.25 * tau), tau), tauAt + i);
            mask &= T.Max(T.Max(Excess(step.X, phi), Excess(step.Y, q)), Excess(step.Z, tau)) > 0;
            T.Store(mask, movingAt + i);
            list[left] = i;
            left += Lanes.Any(mask) ? 1 : 0;
        }

        return left;
    }

    /// <summary>Positive if a step is too long to be the last.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Excess(T step, T value) => T.Fnma(NewtonStep.Reach, value, T.Abs(step));

    /// <returns>False if a point failed the check, and got NaN.</returns>
    [MethodImpl(AggressiveOptimization)]
    private bool Accept(in PointBatch batch, double* result)
    {
        PointBatch points = batch;
        double* phiAt = phis.Pointer, qAt = shares.Pointer, tauAt = waits.Pointer, costAt = costs.Pointer, movingAt = moving.Pointer;
        T total = 0;
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var point = new PointLanes<T>(in points, i);
            T cost = T.Load(costAt + i), phi = T.Load(phiAt + i);
            T steady = new HaploidPool<T>(point.P, point.Alpha, point.Beta, phi, T.Load(qAt + i), T.Load(tauAt + i)).IsSteady(cost) & ~T.Load(movingAt + i);
            T fitness = T.Select(point.Cost > 0, T.Select(steady, phi, double.NaN), T.Load(result + i));
            T.Store(fitness, result + i);
            total += fitness;
        }

        return Lanes.All(T.Equal(total, total));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Bracket(in PointBatch points, double* result)
    {
        for (nint i = 0; i < points.Count; i++)
        {
            if (double.IsNaN(result[i]) && points.Cost[i] > 0)
            {
                (result[i], Shares[i], Waits[i]) = BracketedPool.Solve(points[i]);
            }
        }
    }
}
