using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Storage.Metadata;

/// <summary>The attributes of a run's Zarr group: the format, the releases that computed the run, and the whole specification.</summary>
internal sealed class RunAttributes
{
    /// <summary>The format of new runs. A run keeps the one that it began with.</summary>
    public const int FormatVersion = 2;

    /// <summary>No metadata file is longer. It leaves room for long axes, for models, and for what JSON makes of their text.</summary>
    public const int MostBytes = 32 * Limits.SpecificationBytes;

    private const string FormatKey = "yeastsweep_format", VersionKey = "yeastsweep_version", ResumedKey = "yeastsweep_resumed_by";
    private const string TileKey = "tile_shape", StackKey = "tiles_per_stack";

    /// <summary>The attributes of a new run.</summary>
    public RunAttributes(SweepPlan plan)
        : this(plan, FormatVersion, CurrentProgramVersion)
    {
    }

    private RunAttributes(SweepPlan plan, int format, string release)
    {
        (Plan, Format, ProgramVersion) = (plan, format, release);
        Fingerprint = Ledger.Hash(Json.Object(WriteSpecification));
    }

    public static string CurrentProgramVersion => typeof(RunAttributes).Assembly.GetName().Version!.ToString(3);

    public SweepPlan Plan { get; }

    public int Format { get; }

    /// <summary>The release that began the run.</summary>
    public string ProgramVersion { get; }

    /// <summary>The other releases that computed part of it. Their kernels may differ in the last digits.</summary>
    public string[] ResumedBy { get; set; } = [];

    /// <summary>A hash of all that fixes the layout and the meaning of the chunks. It ties the ledger's records to this run.</summary>
    public long Fingerprint { get; }

    /// <summary>A sentence for a run that holds the digits of several releases; null for any other.</summary>
    public string? MixedReleases => ResumedBy.Length == 0 ? null
        : $"YeastSweep {ProgramVersion} began this run and {string.Join(" and ", ResumedBy)} computed part of it. "
            + "Releases can differ in the last digits; for the digits of one release alone, sweep into a new folder.";

    /// <summary>The attributes of a run of format 1, which has a file for each tile and no cost regimes.</summary>
    public static RunAttributes OfFormat1(Binding binding, GridIndex tileShape, string release = "1.0.0")
    {
        ArraySpec[] arrays = Array.FindAll(binding.Arrays, array => array.Output != CostRegimes.Spec);
        return new(new SweepPlan(binding, arrays, (tileShape, GridIndex.Ones)), format: 1, release);
    }

    /// <summary>Refuses a sweep that <see cref="Read"/> could not read back.</summary>
    public static void CheckCanHold(SweepPlan plan)
    {
        foreach (NamedAxis axis in plan.Grid.Named)
        {
            if (axis.Values.ToString().Length > Limits.SpecificationBytes)
            {
                throw new BadInputException(
                    $"{axis.Name} lists too many values to store: written out, they pass the limit of "
                    + $"{Text.Count(Limits.SpecificationBytes)} characters. Give even stretches as ranges.");
            }
        }

        if (Json.Object(json => SpecificationJson.WriteMembers(json, plan.Grid, plan.Contest)).Length > MostBytes / 2)
        {
            throw new BadInputException(
                $"The axes and models together take more than {Text.Bytes(MostBytes / 2)}, which is too much to store with a run. "
                + "Give even stretches as ranges, and shorten the models' comments.");
        }
    }

    /// <summary>Reads the group's attributes, or their copy beside the group if another program has replaced or altered them.</summary>
    /// <param name="layout">The run folder.</param>
    /// <param name="expected">A grid to share if the run's is the same, so that long axes are in memory once.</param>
    public static RunAttributes Read(RunLayout layout, Grid? expected = null)
    {
        RunAttributes? run = TryRead(layout, layout.Attributes, expected, out string fault);
        if (run is not null && (!Ledger.HasRecords(layout) || Ledger.Belongs(layout, run)))
        {
            return run;
        }

        RunAttributes? copy = TryRead(layout, layout.AttributesCopy, run?.Plan.Grid ?? expected, out _);
        return copy is not null && (run is null || Ledger.Belongs(layout, copy)) ? copy
            : run ?? throw new DamagedRunException($"{layout.Attributes} {fault} {layout.HowToMend}");
    }

    /// <summary>Keeps the copy up to date. Programs such as xarray replace a group's attributes, and copiers skip hidden files.</summary>
    public void SaveCopy(RunLayout layout)
    {
        if (Format > 1)
        {
            PendingFile.Update(layout.AttributesCopy, Json.Object(WriteMembers));
        }
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber(FormatKey, Format);
        json.WriteString(VersionKey, ProgramVersion);
        if (ResumedBy.Length > 0)
        {
            json.WriteStrings(ResumedKey, ResumedBy);
        }

        WriteSpecification(json);
    }

    private static RunAttributes? TryRead(RunLayout layout, string path, Grid? expected, out string fault)
    {
        fault = "is missing.";
        try
        {
            if (Disk.ReadSmall(path, MostBytes) is not { } bytes)
            {
                return null;
            }

            JsonElement root = Json.TryParseObject(bytes) ?? throw new FormatException("It is not JSON.");
            return root.GetProperty(FormatKey).GetInt64() switch
            {
                > FormatVersion and long format => throw new BadInputException(
                    $"{layout.Root} has format version {format}, and this YeastSweep reads only up to {FormatVersion}. "
                    + "Install a newer release to use it."),
                >= 1 and long format => Parse(root, (int)format, expected),
                _ => throw new FormatException("Its format version is not valid."),
            };
        }
        catch (Exception exception) when (exception is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            fault = exception is FormatException
                ? $"is damaged. {exception.Message}"
                : "has lost the run's specification, as it does when xarray adds an array to the group.";
            return null;
        }
    }

    private static RunAttributes Parse(JsonElement root, int format, Grid? expected)
    {
        Binding binding;
        try
        {
            (Grid grid, Contest contest) = SpecificationJson.Read(root.GetProperty("specification"), expected);
            binding = new Binding(grid, contest);
        }
        catch (BadInputException exception)
        {
            throw new FormatException(exception.Message);
        }

        string release = ReleaseIn(root.GetProperty(VersionKey));
        GridIndex tile = ShapeIn(root.GetProperty(TileKey), binding.Grid, binding.Grid.Shape, TileShaper.MostPoints);
        RunAttributes run = format == 1 ? OfFormat1(binding, tile, release)
            : new(new(binding, binding.Arrays, (tile, StackIn(root.GetProperty(StackKey), binding, tile))), format, release);
        run.ResumedBy = root.TryGetProperty(ResumedKey, out JsonElement others) ? [.. others.EnumerateArray().Select(ReleaseIn)] : [];
        return run;
    }

    private static string ReleaseIn(JsonElement value) =>
        value.GetString() is { Length: < 100 } version && !version.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? version
            : throw new FormatException("Its program version is not valid.");

    private static GridIndex StackIn(JsonElement value, Binding binding, GridIndex tile)
    {
        GridIndex counts = ShapeIn(value, binding.Grid, new Tiling(binding.Grid.Shape, tile, default).Counts, TileShaper.MostTilesPerStack);

        // Tiles are stretches of a chunk only if they are one cell thick along the axes before the last that they are stacked on.
        int last = Math.Max(0, ((ReadOnlySpan<int>)counts).LastIndexOfAnyExcept(1));
        bool IsSmall(ArraySpec array) => counts.Keep(array.Axes, 1).Volume * tile.Keep(array.Axes, 1).Volume * array.CellBytes <= 1 << 30;
        return GridIndex.Of(tile[..last]).Volume == 1 && Array.TrueForAll(binding.Arrays, IsSmall)
            ? counts
            : throw new FormatException("Its stacks do not fit its tiles.");
    }

    private static GridIndex ShapeIn(JsonElement value, Grid grid, GridIndex largest, int mostVolume)
    {
        int[] shape = [.. value.EnumerateArray().Select(length => length.GetInt32())];
        bool fits = shape.Length == grid.Rank && grid.AllAxes.Members().All(axis => shape[axis] >= 1 && shape[axis] <= largest[axis]);
        return fits && GridIndex.Of(shape).Volume <= mostVolume
            ? GridIndex.Of(shape)
            : throw new FormatException("Its tiles do not fit its grid.");
    }

    private void WriteSpecification(Utf8JsonWriter json)
    {
        json.WriteStartObject("specification");
        SpecificationJson.WriteMembers(json, Plan.Grid, Plan.Contest);
        json.WriteEndObject();
        json.WriteIntegers(TileKey, Plan.Tiling.TileShape[..Plan.Grid.Rank]);
        if (Format > 1)
        {
            json.WriteIntegers(StackKey, Plan.Stacks.TileShape[..Plan.Grid.Rank]);
        }
    }
}
