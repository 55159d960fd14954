using YeastSweep.Grids;

namespace YeastSweep.Plots.Reading;

/// <summary>A quantity at each point of a lattice, in row-major order: a code for each cell, and a number unless it is a category.</summary>
internal sealed class Field(GridIndex shape, bool hasValues)
{
    /// <summary>The codes of numeric cells, beside the three of <see cref="Sweeps.WinnerCode"/>.</summary>
    public const byte Value = 0, Tie = 1, Undefined = 2;

    /// <summary>Among winners: a strategy that was left out wins, and the run does not say who comes next.</summary>
    public const byte OtherWinner = 0;

    public GridIndex Shape => shape;

    public byte[] Codes { get; } = new byte[shape.Volume];

    /// <summary>Empty for categories; NaN where a cell has no number.</summary>
    public double[] Values { get; } = new double[hasValues ? shape.Volume : 0];
}

/// <summary>The part of a field that one panel shows.</summary>
internal readonly record struct Slice(Field Field, int Origin, int StrideX, int StrideY)
{
    public byte Code(int x, int y = 0) => Field.Codes[Origin + (x * StrideX) + (y * StrideY)];

    public double Value(int x, int y = 0) => Field.Values[Origin + (x * StrideX) + (y * StrideY)];
}
