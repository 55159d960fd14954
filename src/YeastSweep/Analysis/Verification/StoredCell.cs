using YeastSweep.Grids;
using YeastSweep.Kernels;

namespace YeastSweep.Analysis.Verification;

/// <summary>A stored value that a second route contradicts.</summary>
/// <param name="Array">Its array.</param>
/// <param name="Place">Its place on the array's own axes.</param>
/// <param name="Stored">The value.</param>
/// <param name="Expected">What it should be, in words or as a number.</param>
internal sealed record Mismatch(ArraySpec Array, (string Axis, double Value)[] Place, double Stored, string Expected)
{
    /// <summary>The same for all the points that one cell serves.</summary>
    public string Cell =>
        Array.Name + (Place is [] ? "" : " at ") + string.Join(", ", Place.Select(place => $"{place.Axis} = {Text.Exact(place.Value)}"));
}

/// <summary>All that a run stores at one point, and what has been found wrong with it.</summary>
/// <param name="plan">The run.</param>
/// <param name="axes">The value on each axis.</param>
/// <param name="values">The value of each array.</param>
internal sealed class StoredCell(SweepPlan plan, double[] axes, double[] values)
{
    public List<Mismatch> Mismatches { get; } = [];

    /// <summary>An output of a job, or with neither the winner; null if the run does not store it.</summary>
    public double? this[Job? job, OutputSpec? output] => IndexOf(job, output) is >= 0 and int index ? values[index] : null;

    public void Expect(Job? job, OutputSpec? output, Func<double, bool> isRight, string expected)
    {
        if (IndexOf(job, output) is >= 0 and int index && !isRight(values[index]))
        {
            ArraySpec array = plan.Arrays[index];
            IEnumerable<int> own = Enumerable.Range(0, axes.Length).Where(axis => array.Axes.Has(axis));
            Mismatches.Add(new Mismatch(array, [.. own.Select(axis => (plan.Grid.NameOf(axis), axes[axis]))], values[index], expected));
        }
    }

    private int IndexOf(Job? job, OutputSpec? output) => Array.FindIndex(plan.Arrays, array => array.Job == job && array.Output == output);
}
