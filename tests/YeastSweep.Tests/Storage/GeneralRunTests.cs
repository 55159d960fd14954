using System.Text.Json;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

/// <summary>Runs of model files, variants, tied parameters and time.</summary>
public sealed class GeneralRunTests : IDisposable
{
    // x = b·(1 − exp(−k·t)). The comment holds what TOML, JSON, a shell and a spreadsheet would each act on.
    private const string Model = "# =cmd() \"\"\" ../é \u0001 $(x)\npar k=1, b=1\nx'=k*(b-x)\naux fitness=x\n";

    private readonly TempFolder folder = new();

    public GeneralRunTests() => File.WriteAllText(ModelFile, Model);

    private string Run => folder["run"];

    private string ModelFile => folder["mine.ode"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_run_keeps_its_model_and_resumes_without_the_file_but_an_edited_model_is_another_run()
    {
        Outcome Sweep(params string[] more) => Command.Run(
            "sweep --set b=-1:1:3 --set k=1+b*b --t-end 0:2:3 --no-plots --json --strategies",
            [$"{ModelFile},twice={ModelFile}(b=2)", .. more]);
        Sweep("--out", folder["unbroken"]).Succeeds();
        Sweep("--out", Run, "--shard", "1/2").Succeeds();

        File.WriteAllText(ModelFile, Model.Replace("b-x", "b-2*x"));
        Sweep("--out", Run).IsRefused("its model mine has another text");
        File.Delete(ModelFile);
        Command.Run("sweep --no-plots", folder["run/spec.toml"], "--out", Run).Succeeds();

        Assert.Equal(SmallRun.Snapshot(folder["unbroken"]), SmallRun.Snapshot(Run));
        Outcome slice = Command.Run("export --set b=-1 --t-end 1:", Run).Succeeds();
        Assert.Equal([1, 2], slice.Column("t"));
        Assert.Equal([Math.Exp(-2) - 1, Math.Exp(-4) - 1], slice.Column("phi_mine"), (left, right) => Math.Abs(left - right) < 1e-6);
        Assert.Contains("k = 1+b*b", Command.Run("status", Run).Out);
        Command.Run("export --set k=2", Run).IsRefused("ties k", "--set b, --t-end");
        Command.Run("export --p 1", Run).IsRefused("no axis 'p'");
    }

    [Fact]
    public void Twelve_strategies_over_twelve_axes_store_wide_winners_and_overwriting_removes_their_pictures()
    {
        string[] names = [.. "abcdefghijkl".Select(letter => "k" + letter)];
        File.WriteAllText(
            ModelFile,
            $"par w=0, {string.Join(", ", names.Select(name => name + "=0"))}\nx'=w+{string.Join('+', names)}-x\naux fitness=x\n");
        string strategies = string.Join(',', names.Select((name, i) => $"s{name}={ModelFile}(w={i})"));
        string axes = string.Join(' ', names.Select((name, i) => $"--set {name}={(i < 3 ? "0:1:2" : "0.5")}"));

        Outcome swept = Command.Run($"sweep {axes} --no-plots --json --strategies", strategies, "--out", Run).Succeeds();

        Assert.Equal(8, swept.Json.GetProperty("wins").GetProperty("skl").GetInt32());
        Assert.Equal(
            Enumerable.Repeat(128.0 * (1 << 11), 4), Command.Run("export --array winner --set kb=1", Run).Succeeds().Column("winner"));
        File.WriteAllText(folder["run/advantage-skl.pdf"], "stale");
        Command.Run("sweep --p 0.5 --alpha 0.5 --no-plots --overwrite --out", Run).Succeeds();
        Assert.False(File.Exists(folder["run/advantage-skl.pdf"]));
    }

    [Fact]
    public void A_model_without_a_fitness_is_stored_even_with_no_axis()
    {
        File.WriteAllText(ModelFile, "par k=4\nx'=1-k*x\n");

        Command.Run("sweep --no-plots --strategies", ModelFile, "--out", Run).Succeeds();

        Assert.Equal(0.25, Assert.Single(RunFolder.Open(Run)["x_x_mine"].Read()), tolerance: 1e-12);
        Assert.Equal("x_x_mine,status_mine", Command.Run("export", Run).Out.Split('\n')[0]);
        Assert.True(Command.Run("status --json", Run).Json.GetProperty("finished").GetBoolean());
        JsonElement summary = JsonElement.Parse(File.ReadAllText(folder["run/summary.json"]));
        Assert.Equal(JsonValueKind.Null, summary.GetProperty("mean_phi").GetProperty("mine").ValueKind);
    }

    [Theory]
    [InlineData("x'=sin(t)-k*x\naux fitness=x", "--t-end 1")]
    [InlineData("x'=1-k*x\naux fitness=x", "--t-end 0:1:5 --judge growth")]
    [InlineData("x'=1-k*x", "")]
    public void Any_kind_of_model_is_estimated(string equations, string options)
    {
        File.WriteAllText(folder["other.ode"], $"par k=1\n{equations}\n");
        Outcome Sweep(params string[] more) => Command.Run(
            $"sweep --set k=1:2:40 --set b=0:1:40 {options} --strategies", [$"{ModelFile},{folder["other.ode"]}", .. more]).Succeeds();

        double estimate = Sweep("--dry-run", "--json").Json.GetProperty("estimated_bytes").GetDouble();

        Sweep("--no-plots", "--out", Run);
        FileInfo[] chunks =
            [.. RunFolder.Open(Run).Arrays.SelectMany(array => new DirectoryInfo(folder["run/data.zarr/" + array.Name]).GetFiles())];
        Assert.InRange(estimate / chunks.Where(file => file.Name[0] != '.').Sum(file => Disk.InWholeBlocks(file.Length)), 0.5, 2);
    }
}
