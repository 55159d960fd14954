using YeastSweep.Grids;

namespace YeastSweep.Plots.Reading;

/// <summary>Gives an array's cells at each point of a piece, repeated along the axes that the array lacks. It serves one thread.</summary>
internal abstract class CellReader : IDisposable
{
    private readonly Dictionary<string, double[]> buffers = [];

    /// <summary>The values, valid until the same array is read again; null if they are not computed yet.</summary>
    public double[]? Values(ArraySpec array, Piece piece)
    {
        double[] values = buffers.TryGetValue(array.Name, out double[]? known) ? known : buffers[array.Name] = new double[Piece.MostCells];
        return TryRead(array, piece, values) ? values : null;
    }

    /// <summary>Reads an array of codes; false if they are not computed yet.</summary>
    public abstract bool TryRead(ArraySpec array, Piece piece, Span<uint> codes);

    public virtual void Dispose()
    {
    }

    protected abstract bool TryRead(ArraySpec array, Piece piece, Span<double> values);
}
