using System.Text.Json;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Report;

/// <summary>The JSON that a report's script draws from: samples of the run, with their names and colours.</summary>
internal sealed class ReportData(Sampler sampler, ReportLattice lattice)
{
    private const int RampSteps = 64;

    private readonly SweepPlan plan = sampler.Plan;
    private readonly Subjects subjects = new(sampler.Plan);
    private readonly bool isAllSolved = sampler.CountFailed() == 0;
    private readonly HashSet<uint> reasons = [Field.Tie, WinnerCode.Infeasible, WinnerCode.Failed, WinnerCode.NotComputed];

    private IReadOnlyList<Strategy> Strategies => plan.Contest.Strategies;

    /// <param name="folder">The run's folder, as a command names it.</param>
    public byte[] ToJson(string folder) => Json.Object(json =>
    {
        json.WriteString("folder", folder);
        json.WriteNumber("tie", plan.Contest.ResolvedTie);
        json.WriteString("score", subjects.Measure.Name);
        json.WriteBoolean("ranks", subjects.StoresScores);
        json.WriteString("winnerCaption", Caption(plan.Contest.Judge == Judge.Growth ? Shown.Growth : Shown.Winner));
        json.WriteString("baseline", subjects.Baseline.Name);
        json.WriteIntegers("opening", [.. new[] { lattice.Opening.X, lattice.Opening.Y }.OfType<int>()]);
        json.WriteNumber("differences", Packing.Differences);
        json.WriteStrings("sequential", ColourScale.Sequential(RampSteps).Select(colour => colour.Css));
        WriteEach(json, "strategies", Strategies, WriteStrategy);
        WriteEach(json, "axes", lattice.Axes, WriteAxis);
        WriteEach(json, "quantities", lattice.Arrays.Select(array => array.Output).OfType<OutputSpec>().Distinct(), WriteQuantity);
        WriteEach(json, "arrays", lattice.Arrays, WriteArray);

        json.WriteStartObject("feasibility");
        WriteCells(json, sampler, new Feasibility(lattice.FeasibilityAxes), lattice.FeasibilityAxes);
        json.WriteEndObject();

        var seen = new Field(GridIndex.Of(reasons.Count), hasValues: false);
        reasons.CopyTo(seen.Codes);
        Categories categories = Categories.OfValues([seen], plan, "none");
        WriteEach(json, "reasons", categories.Codes, (json, code) =>
        {
            json.WriteNumber("code", code);
            WriteFill(json, categories[code]!.Value.Label, categories[code]!.Value.Fill!.Value);
        });
    });

    private static void WriteEach<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteFill(Utf8JsonWriter json, string label, Fill fill)
    {
        json.WriteString("label", label);
        json.WriteString("colour", fill.Colour.Css);
        json.WriteString("hatch", fill.Hatch == Hatch.None ? null : fill.Hatch.ToString());
        json.WriteString("hatchColour", fill.HatchColour.Css);
    }

    private string Caption(Shown shown) => string.Join(' ', Assumptions.Of(plan.Binding, Strategies, shown));

    private void WriteStrategy(Utf8JsonWriter json, Strategy strategy)
    {
        json.WriteString("name", strategy.Name);
        json.WriteNumber("bit", plan.Contest.BitOf(strategy));
        json.WriteNumber("dash", Palette.PatternOf(strategy, Strategies));
        json.WriteBoolean("isPapers", Strategy.All.Contains(strategy));
        WriteFill(json, strategy.Label, Palette.FillOf(strategy, Strategies));
    }

    private void WriteAxis(Utf8JsonWriter json, RunAxis axis)
    {
        Picks picks = lattice.Points[axis.Number];
        var cells = new CellAxis(axis, picks, axis.IsLog);
        json.WriteString("name", axis.Name);
        json.WriteString("symbol", axis.Symbol);
        json.WriteString("label", axis.Label);
        json.WriteNumber("count", axis.Axis.Count);
        json.WriteBoolean("isLog", axis.IsLog);
        json.WriteBoolean("isList", picks.Count <= RunAxis.ShortList);

        // The option of 'plot' that picks its values; null where that is --set.
        bool hasOption = SpecificationJson.IsPaperAxis(axis.Name) && !axis.IsUsers;
        json.WriteString("option", axis.Name == Question.Time ? "--t-end" : hasOption ? "--" + axis.Name : null);

        // At the usual cost, zero, the map would open in a single colour.
        int usual = Math.Clamp(axis.Usual, picks.First, picks.Last);
        json.WriteNumber("usual", axis.Name == Parameter.Cost.Name() ? picks.Count / 2 : picks.Nearest(usual));
        json.WriteStrings("exact", picks.ValuesOn(axis.Axis).Select(Text.Exact));
        json.WriteStrings("texts", Enumerable.Range(0, picks.Count).Select(i => axis.ValueText(picks[i], least: 4)));
        json.WriteIntegers("cells", cells.Cells);
        json.WriteStrings("edges", cells.Edges.Select(Text.Exact));
        json.WriteStrings("centres", cells.Centres.Select(Text.Exact));
    }

    private void WriteQuantity(Utf8JsonWriter json, OutputSpec output)
    {
        Shown shown = output.Kind switch
        {
            OutputKind.Phi => Shown.Phi,
            OutputKind.Growth => Shown.Growth,
            OutputKind.SettleTime => Shown.SettleTime,
            OutputKind.CriticalCost => Shown.CriticalCost,
            _ => Shown.Fractions,
        };
        json.WriteString("name", output.Name + output.Suffix);
        json.WriteString("label", shown == Shown.Fractions ? "state " + output.Name["x_".Length..] : output.Description);
        json.WriteString("show", shown == Shown.Fractions ? output.Name : shown.Name());
        json.WriteBoolean("isLog", shown is Shown.SettleTime or Shown.CriticalCost);
        json.WriteString("caption", Caption(shown));
    }

    private void WriteArray(Utf8JsonWriter json, ArraySpec array)
    {
        json.WriteString("name", array.Name);
        if (array is not { Job: { } job, Output: { } output })
        {
            WriteCells(json, sampler, subjects.Winner(Strategies), array.Axes);
            return;
        }

        // The array lacks some axes of the grid, so it can only be told where its own strategy is infeasible.
        json.WriteString("strategy", job.Strategy.Name);
        json.WriteString("quantity", output.Name + output.Suffix);
        reasons.UnionWith(WriteCells(json, sampler with { Feasible = job.Feasible }, subjects.Value(array), array.Axes).Codes);
    }

    private Field WriteCells(Utf8JsonWriter json, Sampler source, Quantity quantity, AxisSet axes)
    {
        Lattice points = lattice.Points.Keep(axes, _ => 0);
        Field field = source.Sample(quantity, points);
        GridIndex strides = field.Shape.Strides().Keep(axes, 0);
        json.WriteIntegers("strides", strides[..points.Rank]);
        json.WriteBase64String("codes", Packing.OfCodes(field.Codes));
        if (quantity.HasValues)
        {
            int stride = axes.Members().OrderBy(axis => field.Shape[axis]).Select(axis => strides[axis]).LastOrDefault(1);
            json.WriteNumber("stride", stride);
            json.WriteBase64String("values", Packing.OfNumbers(field.Values, stride));
        }

        // Each point without a result is marked at the nearest one that the page holds, so that thinning hides none.
        Lattice whole = new Lattice([.. lattice.Axes.Select(axis => new Picks(0, axis.Axis.Count))]).Keep(axes, _ => 0);
        if (!isAllSolved && !whole.Shape.SameAs(points.Shape) && quantity is not Feasibility)
        {
            var nearby = new Field(points.Shape, hasValues: false);
            source.MarkUnsolved(quantity, whole, points, nearby);
            json.WriteBase64String("nearby", Packing.OfCodes(nearby.Codes));
        }

        return field;
    }

    /// <summary>Nothing but the marks that a sampler puts on infeasible points.</summary>
    private sealed class Feasibility(AxisSet axes) : Quantity(axes, hasValues: false)
    {
        public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
        {
            codes.Clear();
            return true;
        }
    }
}
