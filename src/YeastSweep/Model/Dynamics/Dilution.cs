using YeastSweep.Simd;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>
/// Every fraction is diluted by the growth of the whole: its rate ends in −φ·x. This adds that term's derivatives to a
/// Jacobian, given the fitness that each variable brings.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Dilution<T>(Rows<T> x, Rows<T> jacobian, T phi)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Writes the column of a variable in a system of two.</summary>
    /// <param name="j">The variable.</param>
    /// <param name="fitness">∂φ/∂x_j.</param>
    /// <param name="d0">The derivative of the first rate before dilution.</param>
    /// <param name="d1">That of the second.</param>
    [MethodImpl(AggressiveInlining)]
    public void Column(int j, T fitness, T d0, T d1)
    {
        Entry(0, j, fitness, d0);
        Entry(1, j, fitness, d1);
    }

    /// <summary>The same in a system of four.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Column(int j, T fitness, T d0, T d1, T d2, T d3)
    {
        Column(j, fitness, d0, d1);
        Entry(2, j, fitness, d2);
        Entry(3, j, fitness, d3);
    }

    [MethodImpl(AggressiveInlining)]
    public void Entry(int i, int j, T fitness, T derivative) => jacobian[i, j] = T.Fnma(fitness, x[i], i == j ? derivative - phi : derivative);
}
