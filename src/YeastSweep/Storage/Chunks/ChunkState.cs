namespace YeastSweep.Storage.Chunks;

internal enum ChunkState
{
    Sound,

    /// <summary>The ledger does not have its tiles as finished.</summary>
    NotComputed,

    /// <summary>The ledger has it, but its file is gone.</summary>
    Missing,

    /// <summary>Its file is not the one that was written.</summary>
    Damaged,
}
