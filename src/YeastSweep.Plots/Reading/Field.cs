using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>A quantity at each point of a lattice, in row-major order: a code, and a number unless it is a category.</summary>
internal sealed class Field(GridIndex shape, bool hasValues)
{
    /// <summary>The codes of numeric cells, beside the three of <see cref="WinnerCode"/>.</summary>
    public const uint Value = 0, Tie = 1, Undefined = 2, AlwaysWins = 3, NeverWins = 4;

    /// <summary>Among winners: a strategy that was left out wins, and the run does not say who comes next.</summary>
    public const uint OtherWinner = 0;

    public GridIndex Shape => shape;

    public uint[] Codes { get; } = new uint[shape.Volume];

    /// <summary>Empty for categories; NaN where a cell has no number.</summary>
    public double[] Values { get; } = new double[hasValues ? shape.Volume : 0];

    /// <summary>Whether a cell has no result because its solve failed or is still to come.</summary>
    public static bool IsUnsolved(uint code) => code is WinnerCode.Failed or WinnerCode.NotComputed;

    public bool Has(uint code) => Codes.Contains(code);

    /// <summary>Says why a cell has no result. A failure outranks what is merely not computed yet.</summary>
    public void Mark(int cell, uint unsolved)
    {
        Codes[cell] = Codes[cell] == WinnerCode.Failed ? WinnerCode.Failed : unsolved;
        if (hasValues)
        {
            Values[cell] = double.NaN;
        }
    }
}

/// <summary>The part of a field that one panel shows.</summary>
internal readonly record struct Slice(Field Field, int Origin, int StrideX, int StrideY)
{
    public uint Code(int x, int y = 0) => Field.Codes[Origin + (x * StrideX) + (y * StrideY)];

    public double Value(int x, int y = 0) => Field.Values[Origin + (x * StrideX) + (y * StrideY)];
}
