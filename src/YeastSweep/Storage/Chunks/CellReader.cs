using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>Reads every array of a run at single points. It keeps each array's last block, and serves one thread.</summary>
internal sealed class CellReader(RunFolder run) : IDisposable
{
    private readonly BlockReader reader = new(run);
    private readonly byte[][] blocks = Array.ConvertAll(run.Plan.Arrays, array => new byte[new BlockIndex(run.Plan, array).BlockBytes]);
    private readonly (long Owner, ChunkState State)?[] loaded = new (long, ChunkState)?[run.Arrays.Count];

    /// <returns>A value for each array; null if any of their blocks is not sound.</returns>
    public double[]? Read(in GridIndex cell)
    {
        GridIndex position = run.Plan.Tiling.PositionHolding(cell);
        double[] values = new double[blocks.Length];
        for (int a = 0; a < blocks.Length; a++)
        {
            ArraySpec array = run.Plan.Arrays[a];
            long owner = run.Plan.Tiling.TileAt(position.Keep(array.Axes, 0));
            loaded[a] = loaded[a]?.Owner == owner ? loaded[a] : (owner, reader.Read(a, position, blocks[a]));
            if (loaded[a]?.State != ChunkState.Sound)
            {
                return null;
            }

            values[a] = array.ValueAt(blocks[a], (int)BlockEncoder.PaddedBox(run.Plan, array, position).OffsetOf(cell.Keep(array.Axes, 0)));
        }

        return values;
    }

    public void Dispose() => reader.Dispose();
}
