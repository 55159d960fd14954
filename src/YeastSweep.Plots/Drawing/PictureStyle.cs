namespace YeastSweep.Plots.Drawing;

/// <summary>What a user may set on any picture. Whatever is null is left to the picture, and an empty text is left out.</summary>
internal sealed record PictureStyle
{
    public const double PointsPerInch = 72, PointsPerMillimetre = PointsPerInch / 25.4;

    /// <summary>The width of the page in points.</summary>
    public double? Width { get; init; }

    /// <summary>The size in points of all text but the title and scripts.</summary>
    public double? FontSize { get; init; }

    /// <summary>Whether the panels are lettered a, b, c.</summary>
    public bool Letters { get; init; }

    public string? XLabel { get; init; }

    public string? YLabel { get; init; }

    public string? Title { get; init; }

    public string? Caption { get; init; }

    /// <summary>Pixels an inch: of a PNG, or of the colour fields inside a PDF or SVG.</summary>
    public int? Dpi { get; init; }

    /// <summary>Points for each unit of a layout. Layouts are made for one size of text, and lines and gaps grow with it.</summary>
    public float Zoom => (float)(FontSize ?? (Width is null ? TextStyle.BaseSize : 8)) / TextStyle.BaseSize;

    /// <summary>The width of the page in units of the layout.</summary>
    public float? LayoutWidth => (float?)Width / Zoom;
}
