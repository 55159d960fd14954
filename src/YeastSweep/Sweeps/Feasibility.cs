using YeastSweep.Grids;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Finds whether a whole box is feasible, as most are, from only the axes that decide it. It serves one thread.</summary>
internal sealed class Feasibility(Binding binding, SimdWidth width)
{
    private readonly int[] terms = binding.Feasible is { } term ? binding.Formulas.Needed([term]) : [];
    private GridColumns? columns;
    private Box? last;
    private bool lastHolds;

    public bool HoldsThroughout(in Box box)
    {
        if (binding.Feasible is not { } feasible)
        {
            return true;
        }

        Box own = box.Project(binding.Formulas[feasible].Axes);
        if (last is not { } known || !known.Start.SameAs(own.Start) || !known.Extent.SameAs(own.Extent))
        {
            columns ??= new(binding, width);
            columns.Bind(own, terms);
            (last, lastHolds) = (own, true);
            for (var strip = new Strips(own.Extent); lastHolds && strip.MoveNext();)
            {
                columns.MoveTo(strip);
                lastHolds = columns.Terms.Exceptions(feasible, strip.Count) is null;
            }
        }

        return lastHolds;
    }
}
