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
}
