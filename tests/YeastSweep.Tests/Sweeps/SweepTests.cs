using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Sweeps;

public class SweepTests
{
    [Fact]
    public void Stored_cells_are_those_of_their_own_points()
    {
        using var folder = new TempFolder();
        var grid = new Grid(p: "0:1:13", alpha: "0:1:11", r12: "0:1:23", r13: "0:1:21", cost: "0,log:1e-3:10:9", beta: "0:1:3");

        RunFolder.Write(folder.Path, grid);

        double[] winners = RunFolder.Open(folder.Path)["winner"].Read();
        var evaluator = new Evaluator();
        for (int cell = 0; cell < winners.Length; cell += 997)
        {
            Point point = grid.PointAt(grid.Shape.PositionOf(cell));
            evaluator.Evaluate(point);
            Assert.Equal(evaluator.Winners[0], winners[cell]);
        }
    }
}
