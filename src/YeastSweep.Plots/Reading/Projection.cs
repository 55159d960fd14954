using System.Numerics;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>Counts, over the feasible points of the projected axes, how often each strategy wins alone.</summary>
internal sealed class Projection
{
    /// <summary>In place of a winner's bit: the points where several share the win.</summary>
    public const byte Ties = 0;

    private readonly Field[] shares;
    private readonly Field feasible;
    private readonly double[]?[] countOf = new double[256][];

    private Projection(GridIndex shape, IReadOnlyList<byte> outcomes)
    {
        feasible = new Field(shape, hasValues: true);
        shares = [.. outcomes.Select(_ => new Field(shape, hasValues: true))];
        for (int code = 1; code < WinnerCode.NotComputed; code++)
        {
            int index = outcomes.ToList().IndexOf(BitOperations.IsPow2(code) ? (byte)code : Ties);
            countOf[code] = index < 0 ? null : shares[index].Values;
        }
    }

    /// <summary>A field of shares for each outcome. A cell with any point failed or not computed has no share, and says which.</summary>
    public static Field[] Shares(Sampler sampler, Quantity winner, Lattice lattice, AxisSet projected, IReadOnlyList<byte> outcomes)
    {
        var projection = new Projection(lattice.Shape.Keep(~projected, 1), outcomes);
        sampler.Stream(winner, lattice, projected, projection.Count);
        projection.Divide();
        return projection.shares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<int> targets, ReadOnlySpan<byte> codes, ReadOnlySpan<double> values)
    {
        for (int i = 0, end; i < codes.Length; i = end)
        {
            (int cell, byte code) = (targets[i], codes[i]);
            end = i + 1;
            while (end < codes.Length && codes[end] == code && targets[end] == cell)
            {
                end++;
            }

            if (code is WinnerCode.Failed or WinnerCode.NotComputed)
            {
                feasible.Codes[cell] = Math.Max(feasible.Codes[cell], code);
            }
            else if (code != WinnerCode.Infeasible)
            {
                feasible.Values[cell] += end - i;
                countOf[code]?[cell] += end - i;
            }
        }
    }

    private void Divide()
    {
        foreach (Field share in shares)
        {
            for (int cell = 0; cell < share.Codes.Length; cell++)
            {
                byte code = feasible.Codes[cell] == Field.Value && feasible.Values[cell] == 0 ? WinnerCode.Infeasible : feasible.Codes[cell];
                (share.Codes[cell], share.Values[cell]) = (code, code == Field.Value ? share.Values[cell] / feasible.Values[cell] : double.NaN);
            }
        }
    }
}
