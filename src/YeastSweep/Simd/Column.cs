namespace YeastSweep.Simd;

/// <summary>One value for each point of a batch. A constant column is a single vector, read again at every index.</summary>
internal readonly unsafe struct Column
{
    private readonly double* values;
    private readonly nint indexMask;

    private Column(double* values, nint indexMask)
    {
        this.values = values;
        this.indexMask = indexMask;
    }

    public bool IsConstant => indexMask == 0;

    public double this[nint index] => values[index & indexMask];

    public static Column Varying(double* values) => new(values, -1);

    /// <param name="values"><see cref="Lanes.Slack"/> copies of the value.</param>
    public static Column Constant(double* values) => new(values, 0);

    /// <summary>The values of the first points; one value if the column is constant.</summary>
    public ReadOnlySpan<double> Head(int count) => new(values, IsConstant ? 1 : count);

    /// <summary>The column from <paramref name="index"/> on.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column From(nint index) => new(values + (index & indexMask), indexMask);

    [MethodImpl(AggressiveInlining)]
    public T Load<T>(nint index)
        where T : unmanaged, IArithmetic<T> => T.Load(values + (index & indexMask));
}
