using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>Reads every array of a run at single points. It keeps each array's last tile, and serves one thread.</summary>
internal sealed class CellReader(RunFolder run) : IDisposable
{
    private readonly ChunkReader[] readers = [.. run.Arrays.Select(array => array.OpenReader())];
    private readonly (long Owner, ChunkState State)?[] loaded = new (long, ChunkState)?[run.Arrays.Count];

    /// <returns>A value for each array; null if any of their chunks is not sound.</returns>
    public double[]? Read(in GridIndex cell)
    {
        GridIndex position = run.Plan.Tiling.PositionHolding(cell), within = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            within[axis] = cell[axis] % run.Plan.Tiling.TileShape[axis];
        }

        double[] values = new double[readers.Length];
        for (int a = 0; a < readers.Length; a++)
        {
            (ArraySpec array, ChunkReader reader) = (run.Plan.Arrays[a], readers[a]);
            long owner = run.Plan.Tiling.TileAt(position.Keep(array.Axes, 0));
            loaded[a] = loaded[a]?.Owner == owner ? loaded[a] : (owner, reader.Load(position));
            if (loaded[a]?.State != ChunkState.Sound)
            {
                return null;
            }

            int offset = (int)reader.Box.Extent.OffsetOf(within.Keep(array.Axes, 0));
            values[a] = array.ValueAt(reader.Bytes, offset);
        }

        return values;
    }

    public void Dispose() => Array.ForEach(readers, reader => reader.Dispose());
}
