using System.Text.Json;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Storage.Metadata;

/// <summary>Writes, checks and mends the files of <see cref="ZarrMetadata"/>. What users have added to the group is kept.</summary>
internal static class MetadataFiles
{
    /// <summary>
    /// Puts the group together aside, and renames it into place. A rename never replaces a folder that holds files, so of
    /// racing processes exactly one succeeds, on any file system.
    /// </summary>
    /// <returns>False if another process got in the way.</returns>
    public static bool TryCreate(RunLayout layout, RunAttributes run)
    {
        string group = PendingFile.ScratchIn(layout.Root);
        using var codec = new ChunkCodec();
        try
        {
            // The .zgroup comes first and makes the folder, so a folder that is taken away meanwhile is missed at the end.
            foreach (MetadataFile file in ZarrMetadata.Files(run))
            {
                string path = Path.Combine(group, file.Name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using SafeFileHandle handle = Disk.CreateNew(path);
                Disk.Write(handle, file.IsChunk ? codec.Encode(file.Content) : file.Content, 0);
                Disk.Close(handle);
            }

            if (!File.Exists(Path.Combine(group, ".zgroup")))
            {
                return false;
            }

            Directory.Move(group, layout.Zarr);
        }
        catch (IOException exception) when (Disk.IsAbsence(exception) || Path.Exists(layout.Zarr))
        {
            return false;
        }

        run.SaveCopy(layout);
        return true;
    }

    /// <summary>Rewrites the files that are missing or damaged, and no others.</summary>
    public static void Mend(RunLayout layout, RunAttributes run)
    {
        using var codec = new ChunkCodec();
        foreach ((MetadataFile file, _) in Faults(layout, run))
        {
            string path = Path.Combine(layout.Zarr, file.Name), folder = Path.GetDirectoryName(path)!;

            // Another program may have left a file where an array's folder belongs, or the reverse.
            if ((File.Exists(folder) && folder != layout.Zarr ? folder : Directory.Exists(path) ? path : null) is { } obstacle)
            {
                Disk.Remove(obstacle);
            }

            Directory.CreateDirectory(folder);
            PendingFile.Write(path, file.IsChunk ? codec.Encode(file.Content) : WithUsersAdditions(layout, file));
        }

        run.SaveCopy(layout);
    }

    public static IEnumerable<(MetadataFile File, ChunkState State)> Faults(RunLayout layout, RunAttributes run)
    {
        using var codec = new ChunkCodec();
        foreach (MetadataFile file in ZarrMetadata.Files(run))
        {
            byte[]? stored = Disk.ReadSmall(Path.Combine(layout.Zarr, file.Name), RunAttributes.MostBytes);
            if (stored is null || !(file.IsChunk ? HoldsChunk(codec, stored, file.Content) : HoldsJson(file.Name, stored, file.Content)))
            {
                yield return (file, stored is null ? ChunkState.Missing : ChunkState.Damaged);
            }
        }
    }

    private static bool IsAttributes(string name) => name.EndsWith(".zattrs", StringComparison.Ordinal);

    // Content is compared, and not bytes, since another release or another tool may encode the same content in another way.
    private static bool HoldsChunk(ChunkCodec codec, byte[] stored, byte[] content)
    {
        byte[] decoded = new byte[content.Length];
        return codec.TryDecode(stored, decoded) && decoded.AsSpan().SequenceEqual(content);
    }

    private static bool HoldsJson(string name, byte[] stored, byte[] content) =>
        stored.AsSpan().SequenceEqual(content)
        || (Json.TryParseObject(stored) is { } root && Holds(name, root, JsonElement.Parse(content)));

    /// <summary>Attributes and the consolidated list may have further members; all else must be equal.</summary>
    private static bool Holds(string name, JsonElement stored, JsonElement wanted) =>
        IsAttributes(name) || name is ZarrMetadata.Consolidated or "metadata"
            ? stored.ValueKind == JsonValueKind.Object && wanted.EnumerateObject()
                .All(member => stored.TryGetProperty(member.Name, out JsonElement value) && Holds(member.Name, value, member.Value))
            : JsonElement.DeepEquals(stored, wanted);

    private static byte[] WithUsersAdditions(RunLayout layout, MetadataFile file)
    {
        byte[] merged = file.Name == ZarrMetadata.Consolidated ? Consolidate(layout, file.Content)
            : IsAttributes(file.Name) ? WithUsersAttributes(file.Content, Path.Combine(layout.Zarr, file.Name))
            : file.Content;

        // With nothing added, the bytes are those of an unbroken run.
        return JsonElement.DeepEquals(JsonElement.Parse(merged), JsonElement.Parse(file.Content))
            ? file.Content
            : Json.WithPythonsNumbers(merged);
    }

    private static byte[] WithUsersAttributes(byte[] content, string path) => Json.Object(json =>
    {
        JsonElement own = JsonElement.Parse(content);
        IEnumerable<JsonProperty> added = Read(path)?.EnumerateObject().Where(member => !own.TryGetProperty(member.Name, out _)) ?? [];
        foreach (JsonProperty member in own.EnumerateObject().Concat(added))
        {
            member.WriteTo(json);
        }
    });

    /// <summary>The consolidated metadata of the group as it lies on disk: the run's own documents, and then the user's.</summary>
    private static byte[] Consolidate(RunLayout layout, byte[] content)
    {
        IEnumerable<string> own = JsonElement.Parse(content).GetProperty("metadata").EnumerateObject().Select(member => member.Name);
        return Json.Object(json =>
        {
            json.WriteNumber("zarr_consolidated_format", 1);
            json.WriteStartObject("metadata");
            foreach (string name in own.Union(DocumentsUnder(layout, "")))
            {
                if (Read(Path.Combine(layout.Zarr, name)) is { } document)
                {
                    json.WritePropertyName(name);
                    document.WriteTo(json);
                }
            }

            json.WriteEndObject();
        });
    }

    /// <summary>The names that the metadata of a group, and of the arrays and groups within it, may have.</summary>
    private static IEnumerable<string> DocumentsUnder(RunLayout layout, string prefix)
    {
        var folder = new DirectoryInfo(Path.Combine(layout.Zarr, prefix));
        bool isGroup = File.Exists(Path.Combine(folder.FullName, ".zgroup"));
        IEnumerable<string> children = isGroup && (prefix == "" || folder.LinkTarget is null)
            ? folder.EnumerateDirectories().Select(child => child.Name).Order(StringComparer.Ordinal)
            : [];
        IEnumerable<string> within = children.SelectMany(child => DocumentsUnder(layout, $"{prefix}{child}/"));
        return [prefix + ".zgroup", prefix + ".zarray", prefix + ".zattrs", .. within];
    }

    private static JsonElement? Read(string path) => Json.TryParseObject(Disk.ReadSmall(path, RunAttributes.MostBytes));
}
