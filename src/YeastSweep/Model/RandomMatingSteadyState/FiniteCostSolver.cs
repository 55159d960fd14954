using System.Diagnostics;
using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// Solves <see cref="CellRatios{T}"/> for a block of points: a start in single precision, Newton's method in double precision, and a check
/// of every result. A point that fails, as one beyond the range of singles does, goes to <see cref="BracketedPool"/>.
/// </summary>
internal sealed unsafe class FiniteCostSolver<T>(int capacity)
    where T : unmanaged, ILanes<T>
{
    private const int MostSteps = 24;

    // After a Newton step this short, a second with the same Jacobian leaves only rounding error.
    private const double Reach = 5e-6;

    // What F and G may leave of their terms.
    private const double Tolerance = 4e-15;

    private readonly IFiniteCostStart start =
        T.Count == Lanes512.Count ? new FiniteCostStart<Singles512>(capacity) : new FiniteCostStart<Singles>(capacity);

    private readonly LaneBuffer errors = new(capacity), ys = new(capacity), zs = new(capacity), qs = new(capacity), taus = new(capacity);
    private readonly LaneBuffer steps = new(((capacity / T.Count) + 1) * sizeof(Step) / sizeof(double));

    /// <summary>The first index of each vector that has a lane unsolved.</summary>
    private readonly int[] unfinished = new int[(capacity / T.Count) + 1];

    /// <summary>q and τ of <see cref="HaploidPool{T}"/>, if they were asked for.</summary>
    public (T Q, T Tau) PoolAt(nint index) => (T.Load(qs.Pointer + index), T.Load(taus.Pointer + index));

    /// <summary>Writes φ for the points whose cost is above zero, and leaves the others as they are.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(in PointBatch points, double* phi, bool useNewton, bool wantsPool)
    {
        Debug.Assert(points.Count <= capacity);
        int vectors = Begin(points, phi);
        if (useNewton)
        {
            start.Estimate(points, errors.Pointer, ys.Pointer, zs.Pointer);
        }

        for (int step = 0; useNewton && step < MostSteps && vectors > 0; step++)
        {
            ReadOnlySpan<int> some = unfinished.AsSpan(0, vectors);
            Linearise(points, some);
            Correct(points, some);
            if (wantsPool)
            {
                KeepPool(points, some, phi);
            }

            vectors = Accept(points, some, phi);
        }

        if (vectors > 0)
        {
            Bracket(points, phi);
        }
    }

    /// <summary>Marks the points to be solved with NaN, and lists all the vectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Begin(in PointBatch points, double* phi)
    {
        (Column p, Column cost, int count) = (points.P, points.Cost, points.Count);
        double* error = errors.Pointer;
        int[] list = unfinished;
        int vectors = 0;
        for (int i = 0; i < count; i += T.Count)
        {
            T.Store(T.Select(cost.Load<T>(i) > 0, double.NaN, T.Load(phi + i)), phi + i);
            T.Store(1 - p.Load<T>(i), error + i);
            list[vectors++] = i;
        }

        return vectors;
    }

    [MethodImpl(AggressiveInlining)]
    private static CellRatios<T> Ratios(in PointBatch points, nint i, T y, T z)
    {
        var point = new PointLanes<T>(in points, i);
        return new(new(point.P, 1 - point.P, point.Alpha, point.Cost, point.Beta), y, z);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Linearise(in PointBatch batch, ReadOnlySpan<int> vectors)
    {
        // Each pass copies the batch, which lets the JIT keep its columns in registers.
        PointBatch points = batch;
        double* y = ys.Pointer, z = zs.Pointer;
        var step = (Step*)steps.Pointer;
        foreach (int i in vectors)
        {
            CellRatios<T> ratios = Ratios(points, i, T.Load(y + i), T.Load(z + i));
            (step->F, step->G, step->Jacobian) = (ratios.F, ratios.G, ratios.Jacobian());
            step++;
        }
    }

    /// <summary>Takes the Newton step and, where that was short, another with the same Jacobian.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Correct(in PointBatch batch, ReadOnlySpan<int> vectors)
    {
        PointBatch points = batch;
        double* yAt = ys.Pointer, zAt = zs.Pointer;
        var step = (Step*)steps.Pointer;
        foreach (int i in vectors)
        {
            T y = T.Load(yAt + i), z = T.Load(zAt + i);
            Matrix2<T> inverse = step->Jacobian.Inverse();
            (T dy, T dz) = inverse.Times(step->F, step->G);
            T isShort = (T.Abs(dy) <= Reach * y) & (T.Abs(dz) < Reach * z);
            (y, z) = (CellRatios<T>.Move(y, dy), CellRatios<T>.Move(z, dz));
            CellRatios<T> ratios = Ratios(points, i, y, z);
            (dy, dz) = inverse.Times(ratios.F, ratios.G);
            T.Store(y - (dy & isShort), yAt + i);
            T.Store(z - (dz & isShort), zAt + i);
            step++->IsShort = isShort;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void KeepPool(in PointBatch points, ReadOnlySpan<int> vectors, double* phi)
    {
        foreach (int i in vectors)
        {
            (T q, T tau) = Ratios(points, i, T.Load(ys.Pointer + i), T.Load(zs.Pointer + i)).Pool();
            T solved = T.Load(phi + i) >= 0;
            T.Store(T.Select(solved, T.Load(qs.Pointer + i), q), qs.Pointer + i);
            T.Store(T.Select(solved, T.Load(taus.Pointer + i), tau), taus.Pointer + i);
        }
    }

    /// <summary>Gives φ to each unsolved lane that has arrived and satisfies both equations, and lists the vectors that remain.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Accept(in PointBatch batch, ReadOnlySpan<int> vectors, double* phi)
    {
        PointBatch points = batch;
        double* y = ys.Pointer, z = zs.Pointer;
        var step = (Step*)steps.Pointer;
        int[] list = unfinished;
        int left = 0;
        foreach (int i in vectors)
        {
            CellRatios<T> ratios = Ratios(points, i, T.Load(y + i), T.Load(z + i));
            T holds = (T.Abs(ratios.F) <= Tolerance * ratios.SizeOfF) & (T.Abs(ratios.G) < Tolerance * ratios.SizeOfG);
            T earlier = T.Load(phi + i), fitness = T.Select(earlier >= 0, earlier, T.Select(holds & step->IsShort, ratios.Phi, double.NaN));
            if (!Lanes.All(fitness >= 0))
            {
                // Where nothing grows, the ratios have no limit.
                var point = new PointLanes<T>(in points, i);
                fitness &= HaploidPool<T>.Grows(point.P, point.Alpha, point.Beta);
                list[left] = i;
                left += Lanes.All(fitness >= 0) ? 0 : 1;
            }

            T.Store(fitness, phi + i);
            step++;
        }

        return left;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Bracket(in PointBatch points, double* phi)
    {
        for (nint i = 0; i < points.Count; i++)
        {
            if (double.IsNaN(phi[i]) && points.Cost[i] > 0)
            {
                (phi[i], qs.Pointer[i], taus.Pointer[i]) = BracketedPool.Solve(points[i]);
            }
        }
    }

    private struct Step
    {
        public T F, G, IsShort;
        public Matrix2<T> Jacobian;
    }
}
