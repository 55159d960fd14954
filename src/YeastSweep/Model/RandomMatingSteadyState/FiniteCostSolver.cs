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

    // The most that a Newton step, and then a second with the same Jacobian, may change y and z by, relatively. F and G are cubics of
    // positive factors, so what the two steps leave of them is of the order of the product, which is rounding error.
    private const double Reach = 5e-6, Tolerance = 1e-10;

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
            Correct(some);
            Polish(points, some);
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

    [MethodImpl(AggressiveOptimization)]
    private void Linearise(in PointBatch points, ReadOnlySpan<int> vectors)
    {
        var columns = new MatingColumns(points);
        double* y = ys.Pointer, z = zs.Pointer;
        var step = (Step*)steps.Pointer;
        foreach (int i in vectors)
        {
            var ratios = new CellRatios<T>(columns.At<T>(i), T.Load(y + i), T.Load(z + i));
            ratios.Linearise(out step->F, out step->G, out step->Jacobian);
            step++;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Correct(ReadOnlySpan<int> vectors)
    {
        double* yAt = ys.Pointer, zAt = zs.Pointer;
        var step = (Step*)steps.Pointer;
        foreach (int i in vectors)
        {
            T y = T.Load(yAt + i), z = T.Load(zAt + i);
            step->PerDeterminant = 1 / step->Jacobian.Determinant;
            (T dy, T dz) = step->Jacobian.Solve(step->F, step->G, step->PerDeterminant);
            T.Store(CellRatios<T>.Move(y, dy), yAt + i);
            T.Store(CellRatios<T>.Move(z, dz), zAt + i);
            step++->HasArrived = (T.Abs(dy) <= Reach * y) & (T.Abs(dz) < Reach * z);
        }
    }

    /// <summary>Where the Newton step was short and both equations nearly hold, takes a last step with the same Jacobian.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Polish(in PointBatch points, ReadOnlySpan<int> vectors)
    {
        var columns = new MatingColumns(points);
        double* yAt = ys.Pointer, zAt = zs.Pointer;
        var step = (Step*)steps.Pointer;
        foreach (int i in vectors)
        {
            T y = T.Load(yAt + i), z = T.Load(zAt + i);
            var ratios = new CellRatios<T>(columns.At<T>(i), y, z);
            T f = ratios.F, holds = T.Abs(f) <= Tolerance * ratios.SizeOfF, g = ratios.G;
            holds &= T.Abs(g) < Tolerance * ratios.SizeOfG;
            (T dy, T dz) = step->Jacobian.Solve(f, g, step->PerDeterminant);
            T hasArrived = step->HasArrived & holds & (T.Abs(dy) <= Tolerance * y) & (T.Abs(dz) <= Tolerance * z);
            T.Store(y - (dy & hasArrived), yAt + i);
            T.Store(z - (dz & hasArrived), zAt + i);
            step++->HasArrived = hasArrived;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void KeepPool(in PointBatch points, ReadOnlySpan<int> vectors, double* phi)
    {
        var columns = new MatingColumns(points);
        foreach (int i in vectors)
        {
            (T q, T tau) = new CellRatios<T>(columns.At<T>(i), T.Load(ys.Pointer + i), T.Load(zs.Pointer + i)).Pool();
            T solved = T.Load(phi + i) >= 0;
            T.Store(T.Select(solved, T.Load(qs.Pointer + i), q), qs.Pointer + i);
            T.Store(T.Select(solved, T.Load(taus.Pointer + i), tau), taus.Pointer + i);
        }
    }

    /// <summary>Gives φ to each unsolved lane that has arrived, and lists the vectors that remain.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Accept(in PointBatch points, ReadOnlySpan<int> vectors, double* phi)
    {
        var columns = new MatingColumns(points);
        double* y = ys.Pointer, z = zs.Pointer;
        var step = (Step*)steps.Pointer;
        int[] list = unfinished;
        int left = 0;
        foreach (int i in vectors)
        {
            MatingParameters<T> at = columns.At<T>(i);
            T found = T.Select(step++->HasArrived, CellRatios<T>.Phi(at, T.Load(y + i), T.Load(z + i)), double.NaN);
            T earlier = T.Load(phi + i), fitness = T.Select(earlier >= 0, earlier, found);
            if (!Lanes.All(fitness >= 0))
            {
                // Where nothing grows, the ratios have no limit.
                fitness &= HaploidPool<T>.Grows(at.P, at.Alpha, at.Beta);
                list[left] = i;
                left += Lanes.All(fitness >= 0) ? 0 : 1;
            }

            T.Store(fitness, phi + i);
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
        public T F, G, PerDeterminant, HasArrived;
        public Matrix2<T> Jacobian;
    }
}
