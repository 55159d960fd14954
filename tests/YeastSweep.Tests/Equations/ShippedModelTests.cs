using YeastSweep.Equations;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Equations;

public class ShippedModelTests
{
    [Fact]
    public void The_tool_lists_and_prints_every_file_of_the_repository()
    {
        string list = Command.Run("model").Succeeds().Out;
        string[] paths = Directory.GetFiles(Path.Combine(Repository.Root, "models"), "*.ode");

        Assert.Equal(paths.Length, list.Count('\n'));
        Assert.All(paths, path => Assert.Equal(File.ReadAllText(path), Command.Run("model", Path.GetFileName(path)).Succeeds().Out));
        Command.Run("model asexaul").IsRefused("Did you mean 'asexual'");
    }

    [Fact]
    public void Each_has_a_fitness_and_means_the_same_in_XPPAUT()
    {
        Assert.Contains("competition", ShippedModels.Names);
        Assert.All(ShippedModels.Names, name => Assert.True(ShippedModels.Read(name) is { Fitness: not null, Notes: [] }, name));
    }

    [Fact]
    public void Rare_sexuals_die_out_where_common_ones_take_over()
    {
        const string Point = "evaluate --p 0.6 --alpha 0.5 --cost 0.05 --csv";
        string model = Path.Combine(Repository.Root, "models", "competition.ode");
        Outcome together = Command.Run($"{Point} --set share=0.01,0.8,0.9,0.99 --fields phi,fractions --strategies", model).Succeeds();
        Outcome apart = Command.Run($"{Point} --strategies asexual,random").Succeeds();
        (double asexual, double random) = (apart.Column("phi_asexual")[0], apart.Column("phi_random")[0]);

        Assert.True(random > asexual);
        Assert.Equal([0, 0, 1, 1], together.Column("x_sexuals_competition"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal([asexual, asexual, random, random], together.Column("phi_competition"), (a, b) => Math.Abs(a - b) < 1e-9);
    }
}
