using System.Diagnostics;
using YeastSweep.Grids;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Turns the strips of a box into columns of terms.</summary>
internal sealed unsafe class GridColumns
{
    private readonly Grid grid;
    private readonly Formulas formulas;
    private readonly Broadcaster?[] broadcasters;
    private readonly AxisSet[] axesOf;
    private int[] wanted = [];

    public GridColumns(Binding binding, SimdWidth width)
    {
        (grid, formulas) = (binding.Grid, binding.Formulas);
        Terms = new(formulas, width);
        (broadcasters, axesOf) = (new Broadcaster?[formulas.Count], new AxisSet[formulas.Count]);
        for (int term = 0; term < formulas.Count; term++)
        {
            (broadcasters[term], axesOf[term]) = (formulas[term].Axis >= 0 ? new() : null, formulas[term].Axes);
        }
    }

    public TermColumns Terms { get; }

    /// <param name="box">The points of the next walk.</param>
    /// <param name="terms">The terms to work out along it, from <see cref="Formulas.Needed"/>.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Bind(in Box box, int[] terms)
    {
        wanted = terms;
        foreach (int term in terms)
        {
            if (formulas[term] is { Axis: >= 0 and int axis } own)
            {
                LaneBuffer values = own.IsFidelity ? grid[axis].Fidelities : grid[axis].Buffer;
                Debug.Assert(box.Start[axis] >= 0 && box.Start[axis] + box.Extent[axis] <= values.Length);
                broadcasters[term]!.Bind(values.Pointer + box.Start[axis], own.Axes, box.Extent);
            }
        }
    }

    /// <summary>Brings the terms that have changed up to a strip. Every strip of a walk must be given, in turn.</summary>
    [MethodImpl(AggressiveInlining)]
    public void MoveTo(in Strips strip)
    {
        foreach (int term in wanted)
        {
            if ((strip.Changed & axesOf[term]) == 0)
            {
                continue;
            }

            if (broadcasters[term] is { } broadcaster)
            {
                Terms.Columns[term] = broadcaster.Along(strip);
            }
            else
            {
                Terms.Compute(term, strip.Count);
            }
        }
    }
}
