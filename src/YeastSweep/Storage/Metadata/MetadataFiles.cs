using System.Text.Json;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Storage.Metadata;

/// <summary>Writes, checks and mends the files of <see cref="ZarrMetadata"/>.</summary>
internal static class MetadataFiles
{
    /// <summary>
    /// Puts the group together aside, and renames it into place. A rename never replaces a folder that holds files, so of
    /// racing processes exactly one succeeds, on any file system.
    /// </summary>
    /// <returns>False if another process got in the way.</returns>
    public static bool TryCreate(RunLayout layout, RunAttributes run)
    {
        string group = AtomicWriter.ScratchIn(layout.Partial);
        using var codec = new ChunkCodec();
        try
        {
            // The .zgroup comes first and makes the folder, so a folder that is taken away meanwhile is missed at the end.
            foreach (MetadataFile file in ZarrMetadata.Files(run))
            {
                string path = Path.Combine(group, file.Name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                AtomicWriter.WriteNew(path, file.IsChunk ? codec.Encode(file.Content) : file.Content);
            }

            if (!File.Exists(Path.Combine(group, ".zgroup")))
            {
                return false;
            }

            Directory.Move(group, layout.Zarr);
            return true;
        }
        catch (IOException exception) when (Disk.IsAbsence(exception) || Path.Exists(layout.Zarr))
        {
            return false;
        }
    }

    /// <summary>Rewrites the files that are missing or damaged, and no others.</summary>
    public static void Mend(RunLayout layout, RunAttributes run)
    {
        using var codec = new ChunkCodec();
        var writer = new AtomicWriter(layout.Partial);
        foreach ((MetadataFile file, _) in Faults(layout, run))
        {
            string path = Path.Combine(layout.Zarr, file.Name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            writer.Write(path, file.IsChunk ? codec.Encode(file.Content) : file.Content);
        }
    }

    public static IEnumerable<(MetadataFile File, ChunkState State)> Faults(RunLayout layout, RunAttributes run)
    {
        using var codec = new ChunkCodec();
        foreach (MetadataFile file in ZarrMetadata.Files(run))
        {
            byte[]? stored = Disk.ReadSmall(Path.Combine(layout.Zarr, file.Name), RunAttributes.MostBytes);
            if (stored is null || !(file.IsChunk ? HoldsChunk(codec, stored, file.Content) : HoldsJson(stored, file.Content)))
            {
                yield return (file, stored is null ? ChunkState.Missing : ChunkState.Damaged);
            }
        }
    }

    // Content is compared, and not bytes, since another release may encode the same content in another way.
    private static bool HoldsChunk(ChunkCodec codec, byte[] stored, byte[] content)
    {
        byte[] decoded = new byte[content.Length];
        return codec.TryDecode(stored, decoded) && decoded.AsSpan().SequenceEqual(content);
    }

    private static bool HoldsJson(byte[] stored, byte[] content)
    {
        try
        {
            return stored.AsSpan().SequenceEqual(content) || JsonElement.DeepEquals(JsonElement.Parse(stored), JsonElement.Parse(content));
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            return false;
        }
    }
}
