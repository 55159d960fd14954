namespace YeastSweep.Kernels;

/// <summary>
/// Solves batches of points along one <see cref="Route"/> at one vector width. A point's results depend on that point alone.
/// A kernel owns its scratch memory, so it serves one thread and allocates nothing while it runs.
/// </summary>
internal abstract class Kernel
{
    /// <summary>Fills the wanted outputs. A point that did not solve gets <see cref="double.NaN"/> in all but its status.</summary>
    /// <returns>The sum and the number of the first output's values that are not NaN. The sum has the same bits at every width.</returns>
    public abstract (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs);
}
