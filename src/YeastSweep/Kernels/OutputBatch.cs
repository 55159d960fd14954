namespace YeastSweep.Kernels;

/// <summary>
/// Where a kernel puts each of <see cref="Route.Outputs"/>. One that nobody wants is null, which the first never is, and the
/// states are wanted together or not at all. Each has slack after its end.
/// </summary>
internal sealed unsafe class OutputBatch(int outputs)
{
    private readonly double*[] columns = new double*[outputs];

    public int Count => columns.Length;

    public double* this[int output]
    {
        get => columns[output];
        set => columns[output] = value;
    }

    /// <summary>Stores a value if its output is wanted. A NaN or a zero gets one fixed sign, since processors differ in that.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Set(int output, int point, double value)
    {
        if (columns[output] != null)
        {
            columns[output][point] = double.IsNaN(value) ? double.NaN : value + 0.0;
        }
    }
}
