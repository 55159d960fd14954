namespace YeastSweep.Model;

/// <summary>
/// Solves batches of points for one strategy at one vector width. A point's results depend on that point alone. A kernel
/// owns its scratch memory, so it serves one thread and allocates nothing while it runs.
/// </summary>
internal abstract class Kernel
{
    /// <summary>Fills the wanted outputs. A point that is infeasible or did not solve gets NaN.</summary>
    /// <returns>The sum and the number of the fitnesses that are not NaN. The sum has the same bits at every width.</returns>
    public abstract (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results);
}
