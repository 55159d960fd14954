using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Autonomous equations dx/dt = f(x) for amounts that are never negative and at most of order 1, with different
/// constants in each lane. The linear solver pivots on pairs of variables in order, so the fastest pair comes first.
/// </summary>
internal abstract class OdeSystem<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Writes f(x) for every lane of a block.</summary>
    public abstract void Rates(Rows<T> x, Rows<T> rates);

    /// <summary>Writes ∂f/∂x for every lane of a block. An entry that is never written stays zero.</summary>
    public abstract void Jacobian(Rows<T> x, Rows<T> jacobian);
}
