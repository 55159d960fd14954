using System.Text.Json;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Metadata;

/// <summary>The attributes of a run's Zarr group: the format, the program that began the run, and the whole specification.</summary>
internal sealed class RunAttributes(SweepPlan plan, string programVersion)
{
    public const int FormatVersion = 1;

    /// <summary>No metadata file is longer: there are six axes, each within the limit of a specification.</summary>
    public const int MostBytes = 8 * Limits.SpecificationBytes;

    private const string FormatKey = "yeastsweep_format";

    public static string CurrentProgramVersion => typeof(RunAttributes).Assembly.GetName().Version!.ToString(3);

    public SweepPlan Plan => plan;

    public string ProgramVersion => programVersion;

    /// <summary>A hash of all that fixes the bytes of the chunks. It ties the ledger's records to this run.</summary>
    public long Fingerprint { get; } = Ledger.Hash(Json.Object(json => WriteSpecification(json, plan)));

    /// <summary>Refuses a grid that <see cref="Read"/> could not read back.</summary>
    public static void CheckCanHold(Grid grid)
    {
        for (int axis = 0; axis < grid.Rank; axis++)
        {
            if (grid[axis].ToString().Length > Limits.SpecificationBytes)
            {
                throw new BadInputException(
                    $"{grid.NameOf(axis)} lists too many values to store: "
                    + $"written out, they pass the limit of {Text.Count(Limits.SpecificationBytes)} characters. Give even stretches as ranges.");
            }
        }
    }

    /// <param name="layout">The run folder.</param>
    /// <param name="expected">A grid to share if the run's is the same, so that long axes are in memory once.</param>
    public static RunAttributes Read(RunLayout layout, Grid? expected = null) =>
        ReadFrom(layout, layout.Attributes, root => root, expected);

    /// <summary>The copy of the attributes in the consolidated metadata, if it is sound.</summary>
    public static RunAttributes? TryReadCopy(RunLayout layout)
    {
        try
        {
            return ReadFrom(
                layout,
                Path.Combine(layout.Zarr, ZarrMetadata.Consolidated),
                root => root.GetProperty("metadata").GetProperty(".zattrs"));
        }
        catch (DamagedRunException)
        {
            return null;
        }
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber(FormatKey, FormatVersion);
        json.WriteString("yeastsweep_version", programVersion);
        WriteSpecification(json, plan);
    }

    private static RunAttributes ReadFrom(
        RunLayout layout, string path, Func<JsonElement, JsonElement> find, Grid? expected = null)
    {
        const string Cure = "Run the same sweep again to mend it, or with --overwrite to start afresh.";
        try
        {
            using JsonDocument document = JsonDocument.Parse(Disk.ReadSmall(path, MostBytes) ?? throw new DamagedRunException($"{path} is missing. {Cure}"));
            JsonElement root = find(document.RootElement);
            long format = root.GetProperty(FormatKey).GetInt64();
            return format == FormatVersion ? new RunAttributes(ReadPlan(root, expected), ReadVersion(root))
                : format > FormatVersion ? throw new BadInputException(
                    $"{layout.Root} has format version {format}, and this YeastSweep reads only up to {FormatVersion}. Install a newer release to use it.")
                : throw new FormatException("Its format version is not valid.");
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            string cause = exception is JsonException ? "It is not JSON."
                : exception is FormatException ? exception.Message
                : "An entry is missing, or of the wrong kind.";
            throw new DamagedRunException($"{path} is damaged. {cause} {Cure}");
        }
    }

    private static string ReadVersion(JsonElement root) =>
        root.GetProperty("yeastsweep_version").GetString() is { Length: < 100 } version && !version.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? version
            : throw new FormatException("Its program version is not valid.");

    private static void WriteSpecification(Utf8JsonWriter json, SweepPlan plan)
    {
        json.WriteStartObject("specification");
        SpecificationJson.WriteMembers(json, plan.Grid, plan.Contest);
        json.WriteEndObject();
        json.WriteIntegers("tile_shape", plan.Tiling.TileShape[..plan.Grid.Rank]);
    }

    private static SweepPlan ReadPlan(JsonElement root, Grid? expected)
    {
        try
        {
            (Grid grid, Contest contest) = SpecificationJson.Read(root.GetProperty("specification"), expected);
            return new SweepPlan(grid, contest, stores: true, ReadTileShape(root, Dimensions.Complete(grid, contest)));
        }
        catch (BadInputException exception)
        {
            throw new FormatException(exception.Message);
        }
    }

    private static GridIndex ReadTileShape(JsonElement root, Grid grid)
    {
        int[] shape = [.. root.GetProperty("tile_shape").EnumerateArray().Select(length => length.GetInt32())];
        bool fits = shape.Length == grid.Rank && grid.AllAxes.Members().All(axis => shape[axis] >= 1 && shape[axis] <= grid[axis].Count);
        return fits && GridIndex.Of(shape).Volume <= TileShaper.MostPoints ? GridIndex.Of(shape) : throw new FormatException("Its tile shape does not fit its grid.");
    }
}
