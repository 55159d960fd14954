using System.IO.Compression;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Report;

/// <summary>As much of a run as fits in a report, with the colours, cells and ticks to draw it by.</summary>
internal sealed class ReportSamples
{
    private const int MostOnAxis = 501, MostWinners = 2_000_000, MostValueBytes = 2_000_000, RampSteps = 64;

    // The side of the map in points, for choosing ticks.
    private const float MapSide = 300;

    private readonly RunFolder run;
    private readonly RunAxis[] rulers;
    private readonly StoredArray[] arrays;
    private readonly Roles roles;
    private readonly Lattice lattice;
    private readonly bool hasWinner;

    public ReportSamples(RunFolder run)
    {
        this.run = run;
        rulers = RunAxis.AllOf(run.Plan.Binding);
        roles = Roles.Assign(new() { Panels = [] }, run.Grid, AxisSet.All, panelsEach: _ => 1);
        hasWinner = run.Contest.Fields.HasFlag(Fields.Winner) || new Subjects(run.Plan).StoresScores;
        arrays =
        [
            .. run.Arrays.Where(
                array => !array.Spec.IsCode && (!hasWinner || array.Spec.Output!.Kind is OutputKind.Phi or OutputKind.CriticalCost)),
        ];

        // The two axes that the map opens with are kept three times as fine as the others.
        GridIndex shape = GridIndex.Of([.. rulers.Select(ruler => Math.Min(ruler.Axis.Count, MostOnAxis))]);
        while (shape.Volume > MostWinners || Values(shape) * sizeof(float) > MostValueBytes)
        {
            int finest = run.Grid.AllAxes.Members().MaxBy(axis => shape[axis] * (roles.IsFixed(axis) ? 3 : 1));
            shape[finest] -= Math.Max(1, shape[finest] / 20);
        }

        lattice = new([.. rulers.Select((ruler, axis) => RunAxis.Stride(new(0, ruler.Axis.Count), shape[axis]))]);
    }

    /// <summary>A sentence on what is left out.</summary>
    public string Thinning => lattice.Shape.SameAs(run.Grid.Shape)
        ? "The map holds every point of the run."
        : "The map is thinned to keep this file small: it holds " + Notation.List(rulers
            .Where(ruler => lattice[ruler.Number].Count < ruler.Axis.Count)
            .Select(ruler => $"{lattice[ruler.Number].Count} of the {Text.Count(ruler.Axis.Count)} values of {ruler.Name}"))
                + ". The summary covers every point.";

    public byte[] ToJson(Sampler sampler) => Json.Object(json =>
    {
        json.WriteIntegers("opening", roles.X is { } x ? roles.Y is { } y ? [x, y] : [x] : []);
        json.WriteStrings("sequential", ColourScale.Sequential(RampSteps).Select(colour => colour.Css));
        WriteEach(json, "axes", rulers, ruler => WriteAxis(json, ruler));
        WriteEach(json, "arrays", arrays, array => WriteArray(json, array, sampler));

        Field? winners = hasWinner ? sampler.Sample(new Subjects(run.Plan).Winner(run.Contest.Strategies), lattice) : null;
        if (winners is not null)
        {
            json.WriteBase64String("winners", Deflated(MemoryMarshal.AsBytes(winners.Codes.AsSpan())));
            WriteOutcomes(json, "outcomes", Categories.OfWinners([winners], run.Plan, run.Contest.Strategies));
        }

        var gaps = new Field(GridIndex.Of(7), hasValues: false);
        ((uint[])[Field.Tie, Field.Undefined, Field.AlwaysWins, Field.NeverWins, WinnerCode.Infeasible, WinnerCode.Failed, WinnerCode.NotComputed])
            .CopyTo(gaps.Codes, 0);
        WriteOutcomes(json, "gaps", Categories.OfValues([gaps], run.Plan, "none"));
    });

    private static void WriteEach<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static byte[] Deflated(ReadOnlySpan<byte> bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, level))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }

    private long Values(GridIndex shape) => arrays.Sum(array => shape.Keep(array.Spec.Axes, 1).Volume);

    private void WriteOutcomes(Utf8JsonWriter json, string name, Categories categories)
    {
        WriteEach(json, name, categories.Codes, code =>
        {
            (string label, Fill? fill, _) = categories[code]!.Value;
            json.WriteNumber("code", code);
            json.WriteString("label", label);
            json.WriteString("detail", name == "outcomes" && Categories.IsTie(code) ? Categories.TieLabel(code, run.Contest, run.Contest.Strategies) : label);
            json.WriteString("colour", fill!.Value.Colour.Css);
            json.WriteString("hatch", fill.Value.Hatch == Hatch.None ? null : fill.Value.HatchColour.Css);
        });
    }

    private void WriteAxis(Utf8JsonWriter json, RunAxis ruler)
    {
        Picks picks = lattice[ruler.Number];
        var cells = new CellAxis(ruler, picks, ruler.IsLog);
        json.WriteString("name", ruler.Name);
        json.WriteString("symbol", ruler.Symbol);
        json.WriteString("label", ruler.Label);

        // At the usual cost, zero, the map would open in a single colour.
        json.WriteNumber(
            "usual",
            ruler.Name == Parameter.Cost.Name() ? picks.Count / 2 : Enumerable.Range(0, picks.Count).MinBy(i => Math.Abs(picks[i] - ruler.Usual)));
        json.WriteStrings("values", Enumerable.Range(0, picks.Count).Select(i => ruler.ValueText(picks[i], least: 7)));
        json.WriteIntegers("cells", cells.Cells);
        json.WriteBase64String("edges", Deflated(MemoryMarshal.AsBytes(cells.Edges.AsSpan())));
        WriteEach(json, "ticks", Ticks.Of(cells.Scale, MapSide, horizontal: true).Where(tick => tick.Label is not null), tick =>
        {
            json.WriteNumber("at", tick.Position);
            json.WriteString("label", tick.Label);
        });
    }

    private void WriteArray(Utf8JsonWriter json, StoredArray array, Sampler sampler)
    {
        (Strategy strategy, OutputSpec output) = (array.Spec.Job!.Strategy, array.Spec.Output!);

        // An array that lacks r12 and r13 is read where they are feasible.
        Field field = sampler.Sample(new Subjects(run.Plan).Value(array.Spec), lattice.Keep(array.Spec.Axes, axis => rulers[axis].Nearest(0)));
        bool doubles = Values(lattice.Shape) * sizeof(double) <= MostValueBytes;
        float[] singles = new float[doubles ? 0 : field.Values.Length];
        TensorPrimitives.ConvertTruncating<double, float>(field.Values.AsSpan(0, singles.Length), singles);
        json.WriteString("name", array.Name);
        json.WriteString("label", output == OutputSpec.Phi ? $"φ, {strategy.Label}" : $"{strategy.Label}: {output.Description}");
        json.WriteString("colour", Palette.Of(strategy, run.Contest.Strategies).Css);
        json.WriteBoolean("log", !array.Spec.Job.Competes);
        json.WriteIntegers("strides", [.. rulers.Select(ruler => field.Shape.Strides().Keep(array.Spec.Axes, 0)[ruler.Number])]);
        json.WriteNumber("bytes", doubles ? sizeof(double) : sizeof(float));
        json.WriteBase64String(
            "values",
            Deflated(doubles ? MemoryMarshal.AsBytes(field.Values.AsSpan()) : MemoryMarshal.AsBytes(singles.AsSpan()), CompressionLevel.NoCompression));
        json.WriteBase64String("codes", Deflated(Array.ConvertAll(field.Codes, code => (byte)code)));
    }
}
