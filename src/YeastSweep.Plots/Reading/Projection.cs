using System.Numerics;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>Counts, over the feasible points of the projected axes, how often each strategy wins alone.</summary>
internal sealed class Projection
{
    /// <summary>In place of a winner's bit: the points where several share the win.</summary>
    public const uint Ties = 0;

    private readonly Field[] shares;
    private readonly Field feasible;
    private readonly double[]?[] countOf = new double[SlotOf(Ties) + 1][];

    private Projection(GridIndex shape, IReadOnlyList<uint> outcomes)
    {
        feasible = new Field(shape, hasValues: true);
        shares = [.. outcomes.Select(_ => new Field(shape, hasValues: true))];
        foreach ((uint outcome, Field share) in outcomes.Zip(shares))
        {
            countOf[SlotOf(outcome)] = share.Values;
        }
    }

    /// <summary>A field of shares for each outcome. A cell with any point failed or not computed has no share, and says which.</summary>
    public static Field[] Shares(Sampler sampler, Quantity winner, Lattice lattice, AxisSet projected, IReadOnlyList<uint> outcomes)
    {
        var projection = new Projection(lattice.Shape.Keep(~projected, 1), outcomes);
        GridIndex strides = projection.feasible.Shape.Strides().Keep(~projected, 0);
        sampler.Stream(winner, lattice, projected, (axis, i) => i * strides[axis], projection.Count);
        projection.Divide();
        return projection.shares;
    }

    private static int SlotOf(uint code) => BitOperations.TrailingZeroCount(BitOperations.IsPow2(code) ? code : Ties);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<int> targets, ReadOnlySpan<uint> codes, ReadOnlySpan<double> values)
    {
        for (int i = 0, end; i < codes.Length; i = end)
        {
            (int cell, uint code) = (targets[i], codes[i]);
            end = i + 1;
            while (end < codes.Length && codes[end] == code && targets[end] == cell)
            {
                end++;
            }

            if (Field.IsUnsolved(code))
            {
                feasible.Codes[cell] = Math.Max(feasible.Codes[cell], code);
            }
            else if (code != WinnerCode.Infeasible)
            {
                feasible.Values[cell] += end - i;
                countOf[SlotOf(code)]?[cell] += end - i;
            }
        }
    }

    private void Divide()
    {
        foreach (Field share in shares)
        {
            for (int cell = 0; cell < share.Codes.Length; cell++)
            {
                uint code = feasible.Codes[cell] == Field.Value && feasible.Values[cell] == 0
                    ? WinnerCode.Infeasible
                    : feasible.Codes[cell];
                (share.Codes[cell], share.Values[cell]) =
                    (code, code == Field.Value ? share.Values[cell] / feasible.Values[cell] : double.NaN);
            }
        }
    }
}
