using System.Text.RegularExpressions;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Project;

public class LayeringTests
{
    private static readonly string[] Layers =
        ["Simd", "Equations", "Compiler", "Solvers", "Kernels", "Model", "Grids", "Sweeps", "Storage", "Analysis"];

    [Fact]
    public void A_folder_of_the_library_uses_only_those_before_it()
    {
        string[] files = [.. Repository.Sources("src/YeastSweep")];
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            string[] parts = file.Split('/');
            int layer = Array.IndexOf(Layers, parts[2]);
            Assert.True(layer >= 0 || parts.Length == 3, $"{file} lies in no layer");
            foreach (string later in Layers[(layer + 1)..])
            {
                Assert.False(
                    Regex.IsMatch(Repository.Read(file), $@"YeastSweep\.{later}\b|(?<![\w.]){later}\.[A-Z]"), $"{file} uses {later}");
            }
        }
    }

    [Theory]
    [InlineData("src/YeastSweep")]
    [InlineData("src/YeastSweep.Cli")]
    public void Only_the_plots_project_knows_the_drawing_library(string project) =>
        Assert.All(Repository.Sources(project), file => Assert.DoesNotMatch("SkiaSharp", Repository.Read(file)));
}
