using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Solvers;
using YeastSweep.Storage.Chunks;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Metadata;

internal sealed record MetadataFile(string Name, byte[] Content, bool IsChunk);

/// <summary>Every file of the Zarr v2 group but the chunks of results. All of them follow from the run's attributes.</summary>
internal static class ZarrMetadata
{
    public const string Consolidated = ".zmetadata";

    public const int CoordinateChunk = 1 << 17;

    /// <summary>Each file's path within the group, and what it holds: JSON, or a chunk of coordinates before it is encoded.</summary>
    public static IEnumerable<MetadataFile> Files(RunAttributes run)
    {
        Dictionary<string, Action<Utf8JsonWriter>> documents = Documents(run);
        foreach ((string path, Action<Utf8JsonWriter> members) in documents)
        {
            yield return new(path, Json.Object(members), IsChunk: false);
        }

        yield return new(Consolidated, Json.Object(json => WriteConsolidated(json, documents)), IsChunk: false);

        Grid grid = run.Plan.Grid;
        for (int axis = 0; axis < grid.Rank; axis++)
        {
            double[] chunk = new double[Math.Min(grid[axis].Count, CoordinateChunk)];
            for (int start = 0; start < grid[axis].Count; start += chunk.Length)
            {
                Array.Fill(chunk, double.NaN);
                grid[axis].Values.Slice(start, Math.Min(chunk.Length, grid[axis].Count - start)).CopyTo(chunk);
                yield return new(
                    string.Create(CultureInfo.InvariantCulture, $"{grid.NameOf(axis)}/{start / chunk.Length}"),
                    MemoryMarshal.AsBytes(chunk.AsSpan()).ToArray(),
                    IsChunk: true);
            }
        }
    }

    private static Dictionary<string, Action<Utf8JsonWriter>> Documents(RunAttributes run)
    {
        SweepPlan plan = run.Plan;
        var documents = new Dictionary<string, Action<Utf8JsonWriter>>
        {
            [".zgroup"] = json => json.WriteNumber("zarr_format", 2),
            [".zattrs"] = run.WriteMembers,
        };
        for (int axis = 0; axis < plan.Grid.Rank; axis++)
        {
            (string name, int count) = (plan.Grid.NameOf(axis), plan.Grid[axis].Count);
            documents[name + "/.zarray"] = json => WriteArray(json, [count], [Math.Min(count, CoordinateChunk)], null);
            documents[name + "/.zattrs"] = json => json.WriteStrings("_ARRAY_DIMENSIONS", [name]);
        }

        foreach (ArraySpec array in plan.Arrays)
        {
            // Plain loops, since every LINQ method over numbers would be compiled at the start of each run.
            int[] axes = array.Axes.Members();
            (string[] names, int[] shape, int[] chunks) = (new string[axes.Length], new int[axes.Length], new int[axes.Length]);
            for (int d = 0; d < axes.Length; d++)
            {
                (names[d], shape[d]) = (plan.Grid.NameOf(axes[d]), plan.Grid.Shape[axes[d]]);
                chunks[d] = plan.Tiling.TileShape[axes[d]] * plan.Stacks.TileShape[axes[d]];
            }

            documents[array.Name + "/.zarray"] = json => WriteArray(json, shape, chunks, new BlockIndex(plan, array));
            documents[array.Name + "/.zattrs"] = json =>
            {
                json.WriteStrings("_ARRAY_DIMENSIONS", names);
                WriteMeaning(json, array, plan.Binding);
            };
        }

        return documents;
    }

    private static void WriteArray(Utf8JsonWriter json, int[] shape, int[] chunks, BlockIndex? blocks)
    {
        ArraySpec? array = blocks?.Array;
        json.WriteNumber("zarr_format", 2);
        json.WriteIntegers("shape", shape);
        json.WriteIntegers("chunks", chunks);
        json.WriteString("dtype", JsonEncodedText.Encode(array?.DataType ?? "<f8", JavaScriptEncoder.UnsafeRelaxedJsonEscaping));
        json.WriteString("order", "C");
        json.WriteNull("filters");
        json.WriteStartObject("compressor");
        if (blocks is { IsBareFrame: false })
        {
            json.WriteString("id", "blosc");
            json.WriteString("cname", "zstd");
            json.WriteNumber("clevel", ChunkCodec.Level);
            json.WriteNumber("shuffle", 0);
            json.WriteNumber("blocksize", 0);
        }
        else
        {
            json.WriteString("id", "zstd");
            json.WriteNumber("level", ChunkCodec.Level);
        }

        json.WriteEndObject();
        if (array is { IsCode: true })
        {
            json.WriteNumber("fill_value", array.FillCode);
        }
        else
        {
            json.WriteString("fill_value", "NaN");
        }
    }

    /// <summary>The attributes of the CF conventions.</summary>
    private static void WriteMeaning(Utf8JsonWriter json, ArraySpec array, Binding binding)
    {
        Contest contest = binding.Contest;
        json.WriteString(
            "long_name",
            array.Output is { } output ? $"{output.Description}, {array.Job!.Strategy.Label}" : "strategies that share the win");
        if (array.Output is null)
        {
            json.WriteStartArray("flag_masks");
            foreach (uint bit in Contest.BitsOf(contest.Strategies))
            {
                json.WriteNumberValue(bit);
            }

            json.WriteNumberValue(WinnerCode.Infeasible);
            json.WriteNumberValue(WinnerCode.Failed);
            json.WriteEndArray();
            json.WriteString("flag_meanings", string.Join(' ', contest.Strategies) + " infeasible failed");
        }
        else if (array.Output.Meanings is { } meanings)
        {
            json.WriteIntegers("flag_values", [.. Enumerable.Range(0, meanings.Length)]);
            json.WriteString("flag_meanings", string.Join(' ', meanings));
        }
        else if (array.Output == OutputSpec.Status)
        {
            // The paper's equations always have a steady state that attracts, so the later statuses are not theirs.
            SolveStatus[] statuses = Enum.GetValues<SolveStatus>();
            statuses = binding.IsPaperSweep ? statuses[..((int)SolveStatus.StepTooLarge + 1)] : statuses;
            json.WriteIntegers("flag_values", Array.ConvertAll(statuses, status => (int)status));
            json.WriteString("flag_meanings", string.Join(' ', statuses.Select(status => status.Name())));
        }
    }

    private static void WriteConsolidated(Utf8JsonWriter json, Dictionary<string, Action<Utf8JsonWriter>> documents)
    {
        json.WriteNumber("zarr_consolidated_format", 1);
        json.WriteStartObject("metadata");
        foreach ((string path, Action<Utf8JsonWriter> members) in documents)
        {
            json.WriteStartObject(path);
            members(json);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
