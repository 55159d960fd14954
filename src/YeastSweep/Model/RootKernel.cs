namespace YeastSweep.Model;

/// <summary>A hand-tuned kernel over the paper's six parameters. <see cref="RootRoute"/> makes it one of the engine's.</summary>
internal abstract class RootKernel
{
    /// <inheritdoc cref="Kernels.Kernel.Solve"/>
    public abstract (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results);
}
