using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>Solves <see cref="FreeMating{T}"/> for a block of points, into their fitnesses and their roots y.</summary>
internal static unsafe class ZeroCostSolver<T>
    where T : unmanaged, ILanes<T>
{
    public static void Solve(Solver solver, in PointBatch points, double* phi, double* roots)
    {
        switch (solver)
        {
            case Solver.Newton: SolveEach<Iteration<NewtonStep>>(points, phi, roots); break;
            case Solver.Halley: SolveEach<Iteration<HalleyStep>>(points, phi, roots); break;
            case Solver.ClosedForm: SolveEach<CubicFormula>(points, phi, roots); break;
            case Solver.Brent: SolveEach<BrentSolver>(points, phi, roots); break;
            default: SolveInTwoSteps(points, phi, roots); break;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SolveEach<TSolver>(in PointBatch points, double* phi, double* roots)
        where TSolver : struct, ICubicSolver
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            var mating = new FreeMating<T>(points.P.Load<T>(i));
            T alpha = points.Alpha.Load<T>(i), pure = mating.IsPure(alpha);
            T y = TSolver.Root(mating.CubicAt(alpha), mating.Bound, ~pure);
            T.Store(Fitness(mating, alpha, y, pure), phi + i);
            T.Store(y & ~pure, roots + i);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T Fitness(in FreeMating<T> mating, T alpha, T y, T pure) => T.Select(pure, T.Max(mating.Edge, 0), mating.Fitness(alpha, y, 0, 1));

    /// <summary>Two steps from a rough start finish 99% of the plane. Each stage is a pass of its own, short enough for several vectors to overlap.</summary>
    private static void SolveInTwoSteps(in PointBatch points, double* phi, double* roots)
    {
        Start(points, roots);
        Approach(points, roots);
        if (!Finish(points, phi, roots))
        {
            IterateStragglers(points, phi, roots);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Start(in PointBatch points, double* roots)
    {
        (Column ps, Column alphas, nint count) = (points.P, points.Alpha, points.Count);
        for (nint i = 0; i < count; i += T.Count)
        {
            var mating = new FreeMating<T>(ps.Load<T>(i));
            T.Store(mating.Start(mating.CubicAt(alphas.Load<T>(i))), roots + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Approach(in PointBatch points, double* roots)
    {
        (Column ps, Column alphas, nint count) = (points.P, points.Alpha, points.Count);
        for (nint i = 0; i < count; i += T.Count)
        {
            T y = T.Load(roots + i);
            (T numerator, T denominator) = HouseholderStep.From(new FreeMating<T>(ps.Load<T>(i)).CubicAt(alphas.Load<T>(i)).At(y));

            // The floor leaves negative roots, and those small enough to lose digits, to fail the check.
            T.Store(T.Max(y + (numerator / denominator), 1e-100), roots + i);
        }
    }

    /// <returns>False if a lane was too far from its root, and got NaN.</returns>
    [MethodImpl(AggressiveOptimization)]
    private static bool Finish(in PointBatch points, double* phi, double* roots)
    {
        (Column ps, Column alphas, nint count) = (points.P, points.Alpha, points.Count);
        T total = 0;
        for (nint i = 0; i < count; i += T.Count)
        {
            var mating = new FreeMating<T>(ps.Load<T>(i));
            T alpha = alphas.Load<T>(i), y = T.Load(roots + i);
            Taylor<T> f = mating.CubicAt(alpha).At(y);
            (T numerator, T denominator) = HalleyStep.From(f);
            T fitness = T.Select(f.IsWithin(y * HalleyStep.Reach), mating.Fitness(alpha, y, numerator, denominator), double.NaN);
            T.Store(fitness, phi + i);
            total += fitness;
        }

        return Lanes.All(T.Equal(total, total));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void IterateStragglers(in PointBatch points, double* phi, double* roots)
    {
        for (nint i = 0; i < points.Count; i += T.Count)
        {
            T fitness = T.Load(phi + i), done = T.Equal(fitness, fitness);
            if (!Lanes.All(done))
            {
                var mating = new FreeMating<T>(points.P.Load<T>(i));
                T alpha = points.Alpha.Load<T>(i), pure = mating.IsPure(alpha), guess = T.Load(roots + i);
                T y = Iteration<NewtonStep>.Refine(mating.CubicAt(alpha), guess, mating.Bound, ~(done | pure));
                T.Store(T.Select(done, fitness, Fitness(mating, alpha, y, pure)), phi + i);
                T.Store(T.Select(done, guess, y & ~pure), roots + i);
            }
        }
    }

    /// <summary>The viable share q, from a root that <see cref="Solve"/> left, which may lack its last step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Share(PointLanes<T> point, T y)
    {
        var mating = new FreeMating<T>(point.P);
        (T numerator, T denominator) = HalleyStep.From(mating.CubicAt(point.Alpha).At(y));
        return mating.Share(T.Select(y > 0, y + (numerator / denominator), 0));
    }
}
