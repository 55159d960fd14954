using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A page: a title, panels of one size in rows, a colour bar, a legend and a caption.</summary>
/// <param name="Panels">The panels, row by row.</param>
/// <param name="Columns">The panels in a row, unless the page is too narrow for them.</param>
/// <param name="PanelSize">Their size, unless the page has a given width.</param>
internal sealed record Figure(IReadOnlyList<Panel> Panels, int Columns, SKSize PanelSize)
{
    public string? Title { get; init; }

    public string? Caption { get; init; }

    public IReadOnlyList<LegendItem> Legend { get; init; } = [];

    public ColourBar? ColourBar { get; init; }

    /// <summary>Whether all panels have the same x axis, which is then labelled once.</summary>
    public bool SharesX { get; init; }

    /// <summary>Whether all panels have the same y axis, which is then labelled once.</summary>
    public bool SharesY { get; init; }

    /// <summary>Whether the panels keep their height at any width, as strips and bars do. Others keep their shape.</summary>
    public bool KeepsHeight { get; init; }

    /// <summary>Columns that leave few places empty, in a block a little wider than tall.</summary>
    public static int ColumnsFor(int panels) =>
        panels switch { <= 3 => panels, 4 => 2, 5 or 6 or 9 => 3, <= 16 => 4, <= 25 => 5, _ => 6 };

    public SavedFigure Save(PictureFile file)
    {
        var layout = new FigureLayout(this, file.Style);
        IReadOnlyList<PlacedText> texts = file.Write(layout.Size, layout.Draw);
        string[] missing = [.. texts.SelectMany(text => text.Style.Missing(text.Text)).Distinct()];
        string characters = Notation.List(missing.Take(8).Select(letter => $"{letter} (U+{char.ConvertToUtf32(letter, 0):X4})"));
        string note = $"The built-in typeface has no glyph for {characters}{(missing.Length > 8 ? ", among others" : "")}. "
            + (file.Format == PictureFormat.Svg
                ? "A viewer of the SVG will take it from another typeface."
                : "The picture shows a placeholder there; change the text, or save it as SVG.");
        return new(layout.Size, layout.Areas, texts, missing.Length == 0 ? [] : [note]);
    }
}

/// <summary>Where the parts of a saved figure lie, in units of its layout.</summary>
/// <param name="Size">The page.</param>
/// <param name="Areas">The inside of each panel's frame.</param>
/// <param name="Texts">Every line of text.</param>
/// <param name="Remarks">What the user should hear of.</param>
internal sealed record SavedFigure(SKSize Size, SKRect[] Areas, IReadOnlyList<PlacedText> Texts, IReadOnlyList<string> Remarks);
