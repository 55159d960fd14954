using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>The parameters of random mating. 1 − p is given apart, since single precision cannot recover it from p.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct MatingParameters<T>(T p, T error, T alpha, T cost, T beta)
    where T : unmanaged, IArithmetic<T>
{
    public readonly T P = p, Error = error, Alpha = alpha, Cost = cost, Beta = beta;
}

/// <summary>The columns that random mating reads. A loop keeps its own copy, which lets the JIT hold them in registers.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct MatingColumns(in PointBatch points)
{
    private readonly Column p = points.P, alpha = points.Alpha, cost = points.Cost, beta = points.Beta;

    [MethodImpl(AggressiveInlining)]
    public MatingParameters<T> At<T>(nint index)
        where T : unmanaged, ILanes<T> => At(index, 1 - p.Load<T>(index));

    [MethodImpl(AggressiveInlining)]
    public MatingParameters<T> At<T>(nint index, T error)
        where T : unmanaged, IArithmetic<T> => new(p.Load<T>(index), error, alpha.Load<T>(index), cost.Load<T>(index), beta.Load<T>(index));
}

/// <summary>
/// Eq. 17 reduced to two unknowns, y = x_vu/2x_vv and z = x_v/x_vv. The viable chromosomes in vv, vu and v cells stand as 1 : y : z,
/// and are copied at the rates 1, α and β. With N = 1 + αy + βz and D = 1 + y + z, the fitness is therefore φ = pN/D, and
/// <code>
/// F = yBV − AU = 0              A = (1 + φ)D      V = 1 + αy + pN         (the pool is mixed as haploids are released)
/// G = pNz² − cA(N + αy) = 0     B = (α + φ)D      U = (1 − p)N + 2αy      (vv cells form as fast as they are lost)
/// </code>
/// V and U are the rates at which viable and unviable haploids are released. Every factor is linear in y and z, and positive.
/// </summary>
internal readonly struct CellRatios<T>
    where T : unmanaged, IArithmetic<T>
{
    private readonly T p, error, alpha, cost, beta, y, z;
    private readonly T alphaY, n, pN, d, a, b, v, u;

    [MethodImpl(AggressiveInlining)]
    public CellRatios(in MatingParameters<T> at, T y, T z)
    {
        (p, error, alpha, cost, beta, this.y, this.z) = (at.P, at.Error, at.Alpha, at.Cost, at.Beta, y, z);
        alphaY = alpha * y;
        T diploids = 1 + alphaY;
        n = T.Fma(beta, z, diploids);
        pN = p * n;
        d = 1 + y + z;
        a = d + pN;
        b = T.Fma(alpha, d, pN);
        v = diploids + pN;
        u = T.Fma(error, n, alphaY + alphaY);
    }

    /// <summary>AU, the size of the terms of F.</summary>
    public T SizeOfF { [MethodImpl(AggressiveInlining)] get => a * u; }

    /// <summary>pNz², the size of the terms of G.</summary>
    public T SizeOfG { [MethodImpl(AggressiveInlining)] get => pN * z * z; }

    public T F { [MethodImpl(AggressiveInlining)] get => T.Fnma(a, u, y * b * v); }

    public T G { [MethodImpl(AggressiveInlining)] get => T.Fnma(cost * a, n + alphaY, SizeOfG); }

    /// <summary>φ = pN/D.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Phi(in MatingParameters<T> at, T y, T z) => at.P * T.Fma(at.Beta, z, T.Fma(at.Alpha, y, 1)) / (1 + y + z);

    /// <summary>The unknowns of <see cref="HaploidPool{T}"/>: q = V/(V + U), and τ = qz/(1 + φ).</summary>
    public (T Q, T Tau) Pool()
    {
        T q = v / (v + u);
        return (q, q * z * (d / a));
    }

    /// <summary>
    /// F and G, with the derivatives of F/AN and G/N by y and z, times AN and N. These quotients are much nearer to linear than the
    /// cubics themselves, so that Newton's method on them converges from afar.
    /// </summary>
    /// <remarks>Each result is stored as soon as it is known, since AVX2 has too few registers to hold them all.</remarks>
    [MethodImpl(AggressiveInlining)]
    public void Linearise(out T f, out T g, out Matrix2<T> jacobian)
    {
        // G/N = pz² − cA(1 + αy/N).
        T perN = 1 / n, aByY = T.Fma(p, alpha, 1), aByZ = T.Fma(p, beta, 1);
        T growth = pN * z, cA = cost * a, m = n + alphaY;
        g = T.Fnma(cA, m, growth * z);
        T cM = cost * m, vuTerm = cA * alphaY * perN;
        jacobian.C = T.Fnma(cM, aByY, alpha * (vuTerm - cA));
        jacobian.D = T.Fnma(cM, aByZ, T.Fma(beta, vuTerm, growth + growth));

        // ∂F = ∂y·BV + yV·∂B + yB·∂V − (U + F/A)∂A − A·∂U − (F/N)∂N, and U + F/A = yBV/A.
        T yB = y * b, yBV = yB * v, residual = T.Fnma(a, u, yBV);
        f = residual;
        T mixing = yBV / a, yV = y * v, both = yV + yB, byN = T.Fnma(both, p, T.Fma(residual, perN, a * error));
        jacobian.A = T.Fnma(mixing, aByY, T.Fnma(alpha, byN + (a + a - both), b * v));
        jacobian.B = T.Fnma(mixing, aByZ, T.Fnma(beta, byN, alpha * yV));
    }

    /// <summary>Solves G/N = 0 for z, holding y and αy/N: pz² = r[1 + p + (1 + pα)y + (1 + pβ)z], where r = c(1 + αy/N).</summary>
    [MethodImpl(AggressiveInlining)]
    public T EstimateZ()
    {
        T r = T.Fma(cost, alphaY / n, cost), halfB = r * T.Fma(0.5 * p, beta, 0.5), rest = T.Fma(p, 1 + alphaY, 1 + y);
        return (halfB + T.Sqrt(T.Fma(halfB, halfB, p * r * rest))) / p;
    }

    /// <summary>Solves F/A = 0 for y, holding z and w = B/A: wy[1 + p + pβz + α(1 + p)y] = (1 − p)(1 + βz) + α(3 − p)y.</summary>
    [MethodImpl(AggressiveInlining)]
    public T EstimateY()
    {
        T w = b / a, others = T.Fma(beta, z, 1), linear = T.Fnma(alpha, 2 + error, w * T.Fma(p, others, 1));
        return Quadratic.Root(w * T.Fma(alpha, p, alpha), 0.5 * linear, error * others);
    }

    /// <summary>Subtracts a Newton step, but leaves at least a quarter, so that a ratio stays positive.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Move(T ratio, T step) => T.Max(ratio - step, 0.25 * ratio);
}
