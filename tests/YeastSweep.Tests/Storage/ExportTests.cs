using System.Runtime.InteropServices;
using System.Text;
using CsCheck;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;
using YeastSweep.Storage.Export;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public sealed class ExportTests : IDisposable
{
    private static readonly Gen<Box> Slices = Gen.Int[0, 1000].Array[12].Select(numbers => Parameters.All.Aggregate(
        new Box(default, SmallRun.Grid.Shape),
        (box, axis) =>
        {
            int count = SmallRun.Grid[axis].Count, first = numbers[(int)axis], second = numbers[6 + (int)axis];
            int start = first % 2 * (first / 2 % count);
            return box.With((int)axis, start, count - start - (second % 2 * (second / 2 % (count - start))));
        }));

    private readonly TempFolder folder = new();
    private readonly Evaluator evaluator = new();

    public ExportTests() => SmallRun.Write(Run);

    private string Run => folder["run"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Any_slice_is_laid_out_in_row_major_order_with_each_chunk_decoded_once()
    {
        RunFolder run = RunFolder.Open(Run);
        foreach (var (slice, index, blockBytes) in Gen.Select(Slices, Gen.Int[0, run.Arrays.Count - 1], Gen.Int[8, 700]).Cases(100))
        {
            StoredArray array = run.Arrays[index];
            using (SafeFileHandle file = File.OpenHandle(folder["raw"], FileMode.Create, FileAccess.Write))
            {
                using ChunkReader reader = array.OpenReader();
                Assert.Equal(reader.PositionsIn(slice).Count(), RowMajorFile.Write(array, slice, file, 0, default, blockBytes));
            }

            byte[] bytes = File.ReadAllBytes(folder["raw"]);
            double[] found = array.Spec.IsCode ? [.. bytes] : [.. MemoryMarshal.Cast<byte, double>(bytes)];
            Assert.Equal(PointsOf(slice.Project(array.Spec.Axes)).Select(point => Solve(array.Name, point)), found);
        }
    }

    [Fact]
    public void Every_csv_row_holds_its_own_point_in_row_major_order()
    {
        RunFolder run = RunFolder.Open(Run);
        foreach (var (slice, slabRows) in Gen.Select(Slices, Gen.Int[1, 100]).Cases(10))
        {
            using var text = new StringWriter();
            CsvExport.Write(run.Grid, [.. run.Arrays], slice, text, folder.Path, default, slabRows);

            var table = new Outcome(0, Encoding.UTF8.GetBytes(text.ToString()), "");
            Point[] points = PointsOf(slice);
            Assert.All(Parameters.All, axis => Assert.Equal(points.Select(point => point[axis]), table.Column(axis.Name())));
            Assert.All(run.Arrays, array => Assert.Equal(points.Select(point => Solve(array.Name, point)), table.Column(array.Name)));
        }
    }

    [Fact]
    public void Csv_has_only_the_dimensions_of_its_arrays() =>
        Assert.Equal(
            "p,phi_selfing_selective\n0.5,0.25\n",
            Command.Run("export --array phi_selfing_selective --p 1/2 --cost 10", Run).Succeeds().Out);

    [Theory]
    [InlineData("0.333333", 2, 1)]
    [InlineData("0.166667:0.666666", 1, 4)]
    [InlineData("0.9:0.1", 1, 5)]
    [InlineData(":0.2", 0, 2)]
    [InlineData("0.5:", 3, 4)]
    public void Values_pick_their_indices(string text, int start, int count)
    {
        Box box = Selection.Narrow(default, SmallRun.Grid, 0, text);
        Assert.Equal((start, count), (box.Start[0], box.Extent[0]));
    }

    [Theory]
    [InlineData("log:1e-3:1:7", "0.00316", 1, 1)]
    [InlineData("log:1e-3:1:7", "3.162e-3", 1, 1)]
    [InlineData("log:1e-3:1:7", "0.00316:0.0316", 1, 3)]
    [InlineData("log:1e-3:1:7", "0.00317:0.0315", 2, 1)]
    [InlineData("-1:1:7", "-0.667", 1, 1)]
    [InlineData("-1:1:7", "-0.333333:", 2, 5)]
    [InlineData("0:1:10000", "0.5:", 5000, 5000)]
    [InlineData("log:1e-3:1:7", "0.003", 0, 0)]
    [InlineData("0:1:10000", "0.5", 0, 0)]
    public void A_value_is_found_as_a_picture_prints_it_unless_that_is_ambiguous(string axis, string text, int start, int count)
    {
        Box Narrow() => Selection.Narrow(default, Grid.Empty.With("k", axis), 0, text);

        if (count == 0)
        {
            Assert.Contains("The nearest is", Assert.Throws<BadInputException>(() => Narrow()).Message);
            return;
        }

        Assert.Equal((start, count), (Narrow().Start[0], Narrow().Extent[0]));
    }

    [Fact]
    public void A_npy_file_has_numpys_header()
    {
        Command.Run("export --array phi_selfing_selective --p 0.5:1", Run, "--out", folder["a.npy"]).Succeeds();

        byte[] bytes = File.ReadAllBytes(folder["a.npy"]);
        Assert.Equal(
            "\u0093NUMPY\u0001\0v\0" + "{'descr': '<f8', 'fortran_order': False, 'shape': (4, ), }".PadRight(117) + "\n",
            Encoding.Latin1.GetString(bytes[..128]));
        Assert.Equal(
            [9 / 36.0, 16 / 36.0, 25 / 36.0, 1],
            MemoryMarshal.Cast<byte, double>(bytes.AsSpan(128)).ToArray(),
            (left, right) => Math.Abs(left - right) < 1e-15);
    }

    [Theory]
    [InlineData("--p 0.4", "a.csv", "The nearest is 0.333")]
    [InlineData("--p 0.01:0.02", "a.csv", "no p within")]
    [InlineData("--p 0:1:7", "a.csv", "FROM:TO")]
    [InlineData("--mu 0", "a.csv", "sweeps p, not mu")]
    [InlineData("--array phi_rando", "a.csv", "phi_random")]
    [InlineData("--array ,", "a.csv", "No array")]
    [InlineData("", "a.npy", "one array")]
    [InlineData("", "a.txt", ".npy or .csv")]
    [InlineData("", "run/summary.json/a.csv", "is a file, not a folder")]
    public void Bad_requests_write_nothing(string options, string file, string cause)
    {
        Command.Run("export " + options, Run, "--out", folder[file]).IsRefused(cause);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void The_folder_of_the_file_is_made_if_need_be()
    {
        Command.Run("export --array phi_selfing_selective", Run, "--out", folder["new/tables/a.csv"]).Succeeds();

        Assert.Equal("1,1", File.ReadLines(folder["new/tables/a.csv"]).Last());
    }

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.npy")]
    public void A_file_is_replaced_only_on_request_and_only_by_a_whole_one(string name)
    {
        string[] export = ["export", Run, "--array", "winner", "--out", folder[name]];
        File.WriteAllText(folder[name], "mine");
        Command.Run(export).IsRefused("--overwrite");
        Assert.Equal(130, Command.Run([.. export, "--overwrite"], cancellation: new CancellationToken(canceled: true)).Code);
        SmallRun.FlipBit(folder["run/data.zarr/winner/2.1.1.0.1.0"], 9);
        Assert.Contains("is damaged", Command.Run([.. export, "--overwrite"]).Error);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));

        Outcome sound = Command.Run([.. export, "--overwrite", "--json", "--p", ":0.5"]).Succeeds();

        Assert.Equal([4, 5, 3, 2, 3, 1], sound.Json.GetProperty("shape").EnumerateArray().Select(length => length.GetInt32()));
        Assert.Equal(new FileInfo(Assert.Single(Directory.GetFiles(folder.Path))).Length, sound.Json.GetProperty("bytes").GetInt64());
    }

    [Fact]
    public void An_unfinished_run_prints_no_rows()
    {
        SmallRun.Write(folder["half"], new() { Shard = new(0, 2) });

        Outcome outcome = Command.Run("export", folder["half"]);

        Assert.Equal((1, ""), (outcome.Code, outcome.Out));
        Assert.Contains("not computed yet", outcome.Error);
    }

    private static Point[] PointsOf(Box box) =>
    [
        .. Enumerable.Range(0, SmallRun.Points)
            .Select(offset => SmallRun.Grid.Shape.PositionOf(offset))
            .Where(cell => new Box(cell, GridIndex.Ones).Intersect(box).Cells == 1)
            .Select(cell => SmallRun.Grid.PointAt(cell)),
    ];

    private double Solve(string array, Point point)
    {
        evaluator.Evaluate(point);
        return array == "winner" ? evaluator.Winners[0] : evaluator[array][0];
    }
}
