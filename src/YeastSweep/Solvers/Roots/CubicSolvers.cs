using MathNet.Numerics.RootFinding;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

internal interface ICubicSolver
{
    /// <summary>The positive root, at most <paramref name="bound"/>, in the wanted lanes; NaN if it is not found.</summary>
    static abstract T Root<T>(in Cubic<T> cubic, T bound, T wanted)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Iterates from the upper bound, from where convexity leads straight down to the root.</summary>
internal readonly struct Iteration<TStep> : ICubicSolver
    where TStep : struct, IRootStep
{
    // Towards a near-triple root a Newton step gains only a third, and the smallest roots lie 50 decades down.
    private const int MostSteps = 400;

    [MethodImpl(AggressiveInlining)]
    public static T Root<T>(in Cubic<T> cubic, T bound, T wanted)
        where T : unmanaged, ILanes<T> => Refine(cubic, bound, bound, wanted);

    /// <summary>Iterates from a guess, or from the bound where the guess is no use. A lane stops moving once it has arrived.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Refine<T>(in Cubic<T> cubic, T guess, T bound, T wanted)
        where T : unmanaged, ILanes<T>
    {
        T y = T.Select((guess > 0) & (guess < bound) & (cubic.At(guess).Slope > 0), guess, bound), moving = wanted;
        for (int step = 0; step < MostSteps && Lanes.Any(moving); step++)
        {
            Taylor<T> f = cubic.At(y);
            (T numerator, T denominator) = TStep.From(f);
            T arriving = f.IsWithin(y * TStep.Reach);
            y = T.Select(moving, Lanes.Clamp(y + (numerator / denominator), 0, bound), y);
            moving &= ~arriving;
        }

        return T.Select(moving, double.NaN, y);
    }
}

/// <summary>MathNet's Brent method, a lane at a time.</summary>
internal readonly unsafe struct BrentSolver : ICubicSolver
{
    public static T Root<T>(in Cubic<T> cubic, T bound, T wanted)
        where T : unmanaged, ILanes<T>
    {
        double* lanes = stackalloc double[5 * T.Count];
        ReadOnlySpan<T> inputs = [cubic.C3, cubic.C2, cubic.C1, cubic.C0, bound];
        for (int i = 0; i < inputs.Length; i++)
        {
            T.Store(inputs[i], lanes + (i * T.Count));
        }

        for (int lane = 0; lane < T.Count; lane++)
        {
            double* own = lanes + lane;
            var single = new Cubic<Scalar>(own[0], own[T.Count], own[2 * T.Count], own[3 * T.Count]);
            *own = (T.Bits(wanted) >> lane & 1) == 0 ? 0 : Root(single, own[4 * T.Count]);
        }

        // Brent's tolerance is absolute, so Newton supplies the last digits of a small root.
        return Iteration<NewtonStep>.Refine(cubic, T.Load(lanes), bound, wanted);
    }

    private static double Root(Cubic<Scalar> cubic, double bound) =>
        Brent.TryFindRoot(y => cubic.At(y).Residual.Value, 0, 1.001 * bound, 1e-12, 100, out double root) ? root : bound;
}
