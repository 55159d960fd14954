using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A page: a title, panels of one size in rows, a colour bar on their right, then a legend and a caption.</summary>
internal sealed record Figure(IReadOnlyList<Panel> Panels, int Columns, SKSize PanelSize)
{
    public string? Title { get; init; }

    public string? Caption { get; init; }

    public IReadOnlyList<LegendItem> Legend { get; init; } = [];

    public ColourBar? ColourBar { get; init; }

    /// <summary>Whether all panels have the same x axis, which the bottom ones alone then label.</summary>
    public bool SharesX { get; init; }

    /// <summary>Whether all panels have the same y axis, which the left ones alone then label.</summary>
    public bool SharesY { get; init; }

    /// <summary>Columns that leave few places empty, in a block a little wider than tall.</summary>
    public static int ColumnsFor(int panels) => panels switch { <= 3 => panels, 4 => 2, 5 or 6 or 9 => 3, <= 16 => 4, <= 25 => 5, _ => 6 };

    /// <returns>The inside of each panel's frame, in points.</returns>
    public SKRect[] Save(PictureFile file)
    {
        var layout = new FigureLayout(this);
        file.Write(layout.Size, layout.Draw);
        return layout.Areas;
    }
}
