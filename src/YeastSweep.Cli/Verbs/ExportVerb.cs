using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Storage.Export;

namespace YeastSweep.Cli.Verbs;

[Verb("export", HelpText = "Write arrays of a run, or a slice of them, as NumPy's .npy or as tidy CSV.")]
internal sealed class ExportVerb : Verb
{
    public override string[] Usage => ["DIR [--array A,B] [SLICE] [--out FILE]"];

    public override string Details =>
        "A .npy file holds one array, with the dimensions that it has in the run. "
        + "CSV has a row for each point, and a column for each dimension and array.";

    public override Example[] Examples =>
    [
        new("One array, for NumPy", "export runs/first --array phi_random --out phi_random.npy"),
        new("Every array along one line through the grid", "export runs/first --alpha 0.5 --cost 0 --out line.csv"),
        new("The winners at high fidelity, on standard output", "export runs/first --array winner --p 0.99:1 --cost 0.1"),
    ];

    [Value(0, MetaName = "DIR", Required = true, HelpText = "The run folder.")]
    public string? Folder { get; set; }

    [Option("array", MetaValue = "A,B", HelpText = "The arrays, such as winner or phi_random. Default all.")]
    public string? Arrays { get; set; }

    [Option("out", MetaValue = "FILE", HelpText = "A name that ends in .npy or .csv. Default: CSV on standard output.")]
    public string? Out { get; set; }

    [Option("overwrite", HelpText = "Replace FILE if it exists.")]
    public bool Overwrite { get; set; }

    [Option("json", HelpText = "Describe the file as JSON on standard output.")]
    public bool Json { get; set; }

    public SliceFlags Slice { get; } = new();

    public override int Run(Terminal terminal)
    {
        string? path = Out == "-" ? null : FlagValue.Path("out", Out);
        bool isNpy = IsNpy(path);
        RunFolder run = RunFolder.Open(FlagValue.Path("DIR", Folder)!);
        StoredArray[] arrays = Arrays is null ? [.. run.Arrays] : [.. FlagValue.Names(Arrays).Select(name => run[name]).Distinct()];
        if (arrays.Length == 0 || (isNpy && arrays.Length > 1))
        {
            throw new BadInputException(
                $"{(isNpy ? "A .npy file holds one array" : "No array is given")}. Choose with --array from: "
                + $"{string.Join(", ", run.Arrays.Select(array => array.Name))}.");
        }

        AxisSet axes = CsvExport.Axes(arrays);
        Box selection = Slice.ToBox(run.Grid).Project(axes);
        double dataBytes = arrays.Sum(array => (double)selection.Project(array.Spec.Axes).Cells * array.Spec.CellBytes);
        if (path is null)
        {
            ExportFile.CheckRoom(Path.GetTempPath(), dataBytes);
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancellation, terminal.Unread);
            try
            {
                CsvExport.Write(run.Grid, arrays, selection, terminal.Out, Path.GetTempPath(), stop.Token);
            }
            catch (OperationCanceledException) when (!terminal.Cancellation.IsCancellationRequested)
            {
                // The reader, such as head, has all that it wants.
            }

            return ExitCode.Done;
        }

        ExportFile.Write(path, Overwrite, dataBytes, (file, folder) =>
        {
            if (isNpy)
            {
                NpyExport.Write(arrays[0], selection, file.SafeFileHandle, terminal.Cancellation);
                return;
            }

            using var text = new StreamWriter(file, bufferSize: 1 << 16, leaveOpen: true);
            CsvExport.Write(run.Grid, arrays, selection, text, folder, terminal.Cancellation);
        });
        Describe(terminal, path, run.Grid, arrays, axes.Members(), selection);
        return ExitCode.Done;
    }

    private bool IsNpy(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null => Json || Overwrite
            ? throw new BadInputException($"--{(Json ? "json" : "overwrite")} needs --out: without it, standard output takes the CSV.")
            : false,
        ".npy" => true,
        ".csv" => false,
        _ => throw new BadInputException($"The format of {Text.Quote(path!)} is not clear. End its name in .npy or .csv."),
    };

    private void Describe(Terminal terminal, string path, Grid grid, StoredArray[] arrays, int[] dimensions, Box selection)
    {
        long bytes = new FileInfo(path).Length;
        if (!Json)
        {
            IEnumerable<string> lengths = dimensions.Select(axis => $"{Text.Count(selection.Extent[axis])} {grid.NameOf(axis)}");
            terminal.Error.WriteLine($"Wrote {path}, {Text.Bytes(bytes)}: {string.Join(" × ", lengths.DefaultIfEmpty("one point"))}");
            return;
        }

        terminal.WriteJson(json =>
        {
            json.WriteString("file", path);
            json.WriteNumber("bytes", bytes);
            json.WriteStrings("arrays", arrays.Select(array => array.Name));
            json.WriteStrings("dimensions", dimensions.Select(grid.NameOf));
            json.WriteIntegers("start", Array.ConvertAll(dimensions, axis => selection.Start[axis]));
            json.WriteIntegers("shape", Array.ConvertAll(dimensions, axis => selection.Extent[axis]));
        });
    }
}
