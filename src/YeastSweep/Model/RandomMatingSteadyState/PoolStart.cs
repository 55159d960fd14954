using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// A start for Newton's method. With the other unknowns held, each balance of <see cref="HaploidPool{T}"/> is nearly a
/// quadratic; two rough sweeps over them come close enough for four steps to finish almost anywhere.
/// </summary>
internal static class PoolStart<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Interpolates φ and q between their values at zero cost for α = 0 and α = 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (T Phi, T Q) Guess(T p, T alpha) => (
        p * T.Fma(1 - alpha, T.Fma(0.9 * p, p, 0.1), alpha),
        T.Fma(0.5, p, 0.5) * Lanes.RoughReciprocal(1 + Lanes.RoughSqrt(alpha * T.Fnma(0.5, p, 0.5))));

    /// <summary>Solves the share balance for q, or at high fidelity for 1 − q, since a rough root must be the smaller of the two.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Share(T p, T alpha, T beta, T phi, T tau)
    {
        T w1 = Lanes.RoughReciprocal(1 + phi), w2 = T.Min(alpha * Lanes.RoughReciprocal(alpha + phi), w1);
        T budding = beta * tau, error = 1 - p, faithful = p > 0.5, a = T.Fnma(4, w2, w1 + w1);
        T root = Quadratic.RoughRoot(
            T.Select(faithful, -a, a),
            0.5 * T.Select(faithful, T.Fma(w1 - w2, 2 + error, budding), T.Fnma(w1, 1 + p, T.Fma(w2, 5 + p, budding))),
            T.Select(faithful, error * (w1 + budding), T.Fma(w2, 1 + p, budding * p)));
        (T low, T high) = HaploidPool<T>.ShareBracket(p);
        return Lanes.Clamp(T.Select(faithful, 1 - root, root), low, high);
    }

    /// <summary>Solves the wait and viable balances together for τ, and then the viable balance for φ.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (T Phi, T Tau) FitnessAndWait(T p, T alpha, T cost, T beta, T phi, T q, T tau)
    {
        T copies = 1 + p, u = 1 - q, viaVv = q * Lanes.RoughReciprocal(1 + phi), vuTime = u * Lanes.RoughReciprocal(alpha + phi);
        T budding = beta * tau;
        T rate = cost * q * (T.Fma(alpha + alpha, vuTime, viaVv) + budding) * Lanes.RoughReciprocal(1 + budding);
        tau = Quadratic.RoughRoot(p, -0.5 * rate, rate * copies * (viaVv + vuTime));

        T time = T.Fma(copies, viaVv, tau), made = T.Fma(p * beta, tau, p);
        T root = Quadratic.RoughRoot(time, 0.5 * T.Fma(time, alpha, T.Fma(copies, u, -made)), made * alpha);
        return (T.Max(root, 1e-3 * phi), tau);
    }
}
