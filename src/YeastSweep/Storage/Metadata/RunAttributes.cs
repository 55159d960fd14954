using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;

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
        foreach (Parameter parameter in Parameters.All)
        {
            if (grid[parameter].ToString().Length > Limits.SpecificationBytes)
            {
                throw new BadInputException(
                    $"{grid.NameOf(parameter)} lists too many values to store: "
                    + $"written out, they pass the limit of {Text.Count(Limits.SpecificationBytes)} characters. Give even stretches as ranges.");
            }
        }
    }

    /// <param name="layout">The run folder.</param>
    /// <param name="strategies">The strategies that the run may name.</param>
    /// <param name="expected">A grid to share if the run's is the same, so that long axes are in memory once.</param>
    public static RunAttributes Read(RunLayout layout, IReadOnlyList<Strategy> strategies, Grid? expected = null) =>
        ReadFrom(layout, layout.Attributes, root => root, strategies, expected);

    /// <summary>The copy of the attributes in the consolidated metadata, if it is sound.</summary>
    public static RunAttributes? TryReadCopy(RunLayout layout, IReadOnlyList<Strategy> strategies)
    {
        try
        {
            return ReadFrom(
                layout,
                Path.Combine(layout.Zarr, ZarrMetadata.Consolidated),
                root => root.GetProperty("metadata").GetProperty(".zattrs"),
                strategies);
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
        RunLayout layout, string path, Func<JsonElement, JsonElement> find, IReadOnlyList<Strategy> strategies, Grid? expected = null)
    {
        const string Cure = "Run the same sweep again to mend it, or with --overwrite to start afresh.";
        try
        {
            using JsonDocument document = JsonDocument.Parse(Disk.ReadSmall(path, MostBytes) ?? throw new DamagedRunException($"{path} is missing. {Cure}"));
            JsonElement root = find(document.RootElement);
            long format = root.GetProperty(FormatKey).GetInt64();
            return format == FormatVersion ? new RunAttributes(ReadPlan(root, strategies, expected), ReadVersion(root))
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
        SolverOptions solver = plan.Contest.Solver;
        json.WriteStartObject("specification");
        foreach (Parameter parameter in Parameters.All)
        {
            json.WriteString(plan.Grid.NameOf(parameter), plan.Grid[parameter].ToString());
        }

        json.WriteStrings("strategies", plan.Contest.Strategies.Select(strategy => strategy.Name));
        json.WriteStrings("fields", plan.Contest.Fields.Names());
        json.WriteString("method", solver.Solver.Method());
        json.WriteString("solver", solver.Solver.Name());
        json.WriteNumberOrNull("t_end", solver.EndTime ?? double.NaN);
        json.WriteNumber("rtol", solver.RelativeTolerance);
        json.WriteNumber("atol", solver.AbsoluteTolerance);
        json.WriteNumber("step", solver.Step);
        json.WriteNumber("tie", plan.Contest.ResolvedTie);
        json.WriteEndObject();
        json.WriteIntegers("tile_shape", plan.Tiling.TileShape);
    }

    private static SweepPlan ReadPlan(JsonElement root, IReadOnlyList<Strategy> strategies, Grid? expected)
    {
        JsonElement spec = root.GetProperty("specification");
        static string TextOf(JsonElement value) => value.GetString() ?? throw new FormatException("A name is null.");
        Axis AxisOf(string name) => Axis.Parse(TextOf(spec.GetProperty(name)));
        double NumberOf(string name) => spec.GetProperty(name).GetDouble();
        IEnumerable<string> NamesOf(string name) => spec.GetProperty(name).EnumerateArray().Select(TextOf);
        try
        {
            bool usesMu = spec.TryGetProperty(Parameters.Mu, out _);
            Grid grid = expected?.UsesMu == usesMu && Parameters.All.All(axis => TextOf(spec.GetProperty(expected.NameOf(axis))) == expected[axis].ToString())
                ? expected
                : new Grid(
                    usesMu ? null : AxisOf("p"),
                    AxisOf("alpha"),
                    AxisOf("r12"),
                    AxisOf("r13"),
                    AxisOf("cost"),
                    AxisOf("beta"),
                    usesMu ? AxisOf(Parameters.Mu) : null);
            var contest = new Contest
            {
                Strategies = [.. NamesOf("strategies").Select(name => Text.Choose("strategy", name, strategies, strategy => strategy.Name))],
                Fields = FieldNames.Parse(NamesOf("fields")),
                Tie = NumberOf("tie"),
                Solver = new SolverOptions
                {
                    Solver = SolverNames.Parse(TextOf(spec.GetProperty("solver"))),
                    EndTime = spec.GetProperty("t_end").ValueKind == JsonValueKind.Null ? null : NumberOf("t_end"),
                    RelativeTolerance = NumberOf("rtol"),
                    AbsoluteTolerance = NumberOf("atol"),
                    Step = NumberOf("step"),
                },
            };
            return new SweepPlan(grid, contest, stores: true, ReadTileShape(root, grid));
        }
        catch (BadInputException exception)
        {
            throw new FormatException(exception.Message);
        }
    }

    private static Index6 ReadTileShape(JsonElement root, Grid grid)
    {
        int[] shape = [.. root.GetProperty("tile_shape").EnumerateArray().Select(length => length.GetInt32())];
        bool fits = shape.Length == Parameters.Count && Parameters.All.All(axis => shape[(int)axis] >= 1 && shape[(int)axis] <= grid[axis].Count);
        return fits && Index6.Of(shape).Volume <= TileShaper.MostPoints ? Index6.Of(shape) : throw new FormatException("Its tile shape does not fit its grid.");
    }
}
