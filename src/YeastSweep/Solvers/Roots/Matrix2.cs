using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>The matrix [[A, B], [C, D]].</summary>
[method: MethodImpl(AggressiveInlining)]
internal struct Matrix2<T>(T a, T b, T c, T d)
    where T : unmanaged, IArithmetic<T>
{
    public T A = a, B = b, C = c, D = d;

    public readonly T Determinant { [MethodImpl(AggressiveInlining)] get => T.Fnma(B, C, A * D); }

    /// <summary>The solution of M·(X, Y) = (x, y) by Cramer's rule, given the reciprocal of the determinant.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly (T X, T Y) Solve(T x, T y, T perDeterminant) =>
        (T.Fnma(B, y, D * x) * perDeterminant, T.Fnma(C, x, A * y) * perDeterminant);
}
