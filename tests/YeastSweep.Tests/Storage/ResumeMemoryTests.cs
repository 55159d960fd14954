using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public class ResumeMemoryTests
{
    [Fact]
    public void A_resumed_run_shares_the_grid_that_it_was_given()
    {
        using var folder = new TempFolder();
        SmallRun.Write(folder.Path);

        FolderContents contents = FolderContents.Of(new RunLayout(folder.Path), SmallRun.Plan(), overwrite: false);

        Assert.Same(SmallRun.Grid["p"], contents.Run!.Plan.Grid["p"]);
    }
}
