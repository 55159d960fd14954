using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>Solves <see cref="FreeMating{T}"/> for a block of points, into their fitnesses and their roots y.</summary>
internal static unsafe class ZeroCostSolver<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(AggressiveOptimization)]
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
    private static T Fitness(in FreeMating<T> mating, T alpha, T y, T pure) =>
        T.Select(pure, T.Max(mating.WildTypeGrowth, 0), mating.Fitness(alpha, y, 0, 1));

    /// <summary>
    /// Two steps from a rough start finish 99% of the plane. Each stage is a pass of its own, short enough for several vectors to overlap.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void SolveInTwoSteps(in PointBatch points, double* phi, double* roots)
    {
        Run<Start>(points, roots, roots);
        Run<Approach>(points, roots, roots);
        if (!Run<Finish>(points, roots, phi))
        {
            IterateUnsolved(points, phi, roots);
        }
    }

    private interface IStage
    {
        static abstract bool CanFail { get; }

        static abstract T Apply(in FreeMating<T> mating, T alpha, double* root);
    }

    /// <returns>False if the stage gave a NaN.</returns>
    [MethodImpl(AggressiveOptimization)]
    private static bool Run<TStage>(in PointBatch points, double* roots, double* results)
        where TStage : struct, IStage
    {
        (Column ps, Column alphas, nint count) = (points.P, points.Alpha, points.Count);
        T total = 0;

        // What depends on p alone is worked out once for as long as p stays the same.
        for (nint i = 0, stretch = ps.IsConstant ? count : 1; i < count;)
        {
            var mating = new FreeMating<T>(ps.Load<T>(i));
            nint end = i + stretch;
            do
            {
                T result = TStage.Apply(mating, alphas.Load<T>(i), roots + i);
                T.Store(result, results + i);
                total = TStage.CanFail ? total + result : total;
                i += T.Count;
            }
            while (i < end);
        }

        return Lanes.All(T.Equal(total, total));
    }

    private readonly struct Start : IStage
    {
        public static bool CanFail => false;

        [MethodImpl(AggressiveInlining)]
        public static T Apply(in FreeMating<T> mating, T alpha, double* root) => mating.Start(mating.CubicAt(alpha));
    }

    private readonly struct Approach : IStage
    {
        public static bool CanFail => false;

        [MethodImpl(AggressiveInlining)]
        public static T Apply(in FreeMating<T> mating, T alpha, double* root)
        {
            T y = T.Load(root);
            (T numerator, T denominator) = HouseholderStep.From(mating.CubicAt(alpha).At(y));

            // The floor leaves negative roots, and those small enough to lose digits, to fail the check.
            return T.Max(y + (numerator / denominator), 1e-100);
        }
    }

    private readonly struct Finish : IStage
    {
        public static bool CanFail => true;

        [MethodImpl(AggressiveInlining)]
        public static T Apply(in FreeMating<T> mating, T alpha, double* root)
        {
            T y = T.Load(root);
            Taylor<T> f = mating.CubicAt(alpha).At(y);
            (T numerator, T denominator) = HalleyStep.From(f);
            return T.Select(f.IsWithin(y * HalleyStep.Reach), mating.Fitness(alpha, y, numerator, denominator), double.NaN);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void IterateUnsolved(in PointBatch points, double* phi, double* roots)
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

    /// <summary>The viable fraction q, from a root that <see cref="Solve"/> left, which may lack its last step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T ViableFraction(PointLanes<T> point, T y)
    {
        var mating = new FreeMating<T>(point.P);
        (T numerator, T denominator) = HalleyStep.From(mating.CubicAt(point.Alpha).At(y));
        return mating.ViableFraction(T.Select(y > 0, y + (numerator / denominator), 0));
    }
}
