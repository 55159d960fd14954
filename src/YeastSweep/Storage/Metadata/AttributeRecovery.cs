using YeastSweep.Grids;

namespace YeastSweep.Storage.Metadata;

/// <summary>
/// Works out the attributes of a run that has lost them. Each record of the ledger is hashed with the specification and the shape of
/// the tiles, so a guess that fits a record is right.
/// </summary>
internal static class AttributeRecovery
{
    /// <returns>Null unless the folder holds the wanted sweep.</returns>
    public static RunAttributes? Find(RunLayout layout, SweepPlan wanted)
    {
        Binding binding = AsSaved(layout, wanted.Binding);
        var current = new RunAttributes(new SweepPlan(binding, stores: true));
        if (!Ledger.HasRecords(layout))
        {
            return SavedSpecification.IsSaved(layout, binding) ? current : null;
        }

        return Ledger.Belongs(layout, current) ? current : binding.IsPaperSweep ? FindFormat1(layout, binding) : null;
    }

    /// <summary>The sweep with its axes written as in spec.toml, since the hashes depend on that.</summary>
    private static Binding AsSaved(RunLayout layout, Binding wanted)
    {
        Grid grid = wanted.Grid;
        foreach ((string name, Axis saved) in SavedSpecification.AxesIn(layout, grid))
        {
            grid = saved.Values.SequenceEqual(grid[name].Values) ? grid.With(name, saved) : grid;
        }

        return wanted.Part(wanted.Contest, grid);
    }

    private static RunAttributes? FindFormat1(RunLayout layout, Binding binding)
    {
        List<(long Tile, long Points)> records;
        using (var ledger = new Ledger(layout, RunAttributes.OfFormat1(binding, GridIndex.Ones)))
        {
            records = ledger.SomeRecords();
        }

        // A record's count of points rules out most shapes far more quickly than its hash does.
        bool FitsARecord(Tiling tiling) =>
            records.Exists(record => record.Tile < tiling.Count && tiling.BoxAt(tiling.PositionOf(record.Tile)).Cells == record.Points);
        return Halvings(binding.Grid, GridIndex.Ones, axis: 0)
            .Where(shape => FitsARecord(new Tiling(binding.Grid.Shape, shape, binding.CheapAxes)))
            .Select(shape => RunAttributes.OfFormat1(binding, shape))
            .FirstOrDefault(run => Ledger.Belongs(layout, run));
    }

    /// <summary>Every shape of a tile that halving can give, with the lengths before an axis fixed.</summary>
    private static IEnumerable<GridIndex> Halvings(Grid grid, GridIndex shape, int axis)
    {
        if (axis == grid.Rank)
        {
            return [shape];
        }

        var shapes = new List<GridIndex>();
        for (int length = grid[axis].Count; length > 0; length = length == 1 ? 0 : TileShaper.Halved(length, grid[axis].Count))
        {
            shape[axis] = length;
            shapes.AddRange(shape.Volume <= TileShaper.MostPoints ? [shape] : []);
        }

        return shapes.SelectMany(start => Halvings(grid, start, axis + 1));
    }
}
