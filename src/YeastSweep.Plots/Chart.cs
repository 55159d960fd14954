using SkiaSharp;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;

namespace YeastSweep.Plots;

/// <summary>
/// Lines and markers from data in memory, in one or several panels with one legend. In any text, <c>_{…}</c> marks a subscript
/// and <c>^{…}</c> a superscript.
/// </summary>
internal sealed record Chart(params IReadOnlyList<ChartPanel> Panels)
{
    public string? Title { get; init; }

    public string? Caption { get; init; }

    /// <summary>The panels in a row; chosen from their number if null.</summary>
    public int? Columns { get; init; }

    /// <summary>Whether all panels get the range and the axes of the first, labelled once.</summary>
    public bool SharedAxes { get; init; }

    /// <summary>Saves as PNG, PDF or SVG, by the extension.</summary>
    public void Save(string path) => ToFigure().Save(new PictureFile(path));

    /// <summary>Refuses a path that <see cref="Save"/> would refuse. Call it before the work.</summary>
    public static void CheckPath(string path) => _ = new PictureFile(path);

    public Figure ToFigure()
    {
        // Series with one label look alike in every panel.
        Series[] all = [.. Panels.SelectMany(panel => panel.Series)];
        List<string> labels = [.. all.Select(series => series.Label).Where(label => label.Length > 0).Distinct()];
        Pen PenOf(Series series) => series.Pen(Math.Max(0, labels.IndexOf(series.Label)));

        var panels = new List<Panel>();
        foreach (ChartPanel panel in Panels)
        {
            (ChartPanel axes, IReadOnlyList<Series> span) = SharedAxes ? (Panels[0], all) : (panel, panel.Series);
            panels.Add(new CurvePanel(panel, axes.X.Fit(span, horizontal: true), axes.Y.Fit(span, horizontal: false), PenOf));
        }

        int columns = Math.Clamp(Columns ?? Figure.ColumnsFor(panels.Count), 1, panels.Count);
        return new Figure(panels, columns, columns switch { 1 => new SKSize(340, 220), 2 => new(230, 165), _ => new(160, 125) })
        {
            Title = Title,
            Caption = Caption,
            SharesX = SharedAxes,
            SharesY = SharedAxes,
            Legend =
            [
                .. labels.Select(label => new LegendItem(label, Pen: PenOf(all.First(series => series.Label == label)))),
                .. Panels.SelectMany(panel => panel.Bands)
                    .Where(band => !labels.Contains(band.Label))
                    .Select(band => new LegendItem(band.Label, band.Fill))
                    .Distinct(),
            ],
        };
    }
}

/// <summary>One pair of axes of a chart, with its series.</summary>
internal sealed record ChartPanel(ChartAxis X, ChartAxis Y, params IReadOnlyList<Series> Series)
{
    public string? Title { get; init; }

    public IReadOnlyList<Band> Bands { get; init; } = [];

    /// <summary>A value of y to rule across the panel, such as the zero of a difference.</summary>
    public double? Baseline { get; init; }
}

/// <summary>A stretch of x, shaded behind the series, or marked by a strip along the top.</summary>
internal sealed record Band(string Label, double From, double To, Fill Fill, bool IsStrip = false);

/// <summary>An axis of a chart. A logarithmic y axis leaves out what is not positive; a logarithmic x axis shows zero apart.</summary>
internal sealed record ChartAxis(string Label, bool Log = false)
{
    /// <summary>The lower end; fitted to the data if null.</summary>
    public double? Minimum { get; init; }

    /// <summary>The upper end; fitted to the data if null.</summary>
    public double? Maximum { get; init; }

    /// <summary>A share of the axis to leave free at its upper end.</summary>
    public double Headroom { get; init; }

    public Scale Fit(IReadOnlyList<Series> all, bool horizontal)
    {
        double margin = !horizontal || all.Any(series => series.Markers) ? 0.05 : 0;
        var scale = Scale.Fit(all.SelectMany(series => horizontal ? series.X : series.Y), Log, margin, Minimum, Maximum, slotForZero: horizontal);
        return Maximum is null ? scale with { To = scale.To + (Headroom * (scale.To - scale.From)) } : scale;
    }
}

/// <summary>Points joined in order. A NaN leaves a gap, and an empty label no legend entry.</summary>
internal sealed record Series(string Label, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>Use <see cref="Palette.Of"/> for a strategy. If null, the next of <see cref="Palette.At"/>.</summary>
    public Colour? Colour { get; init; }

    public bool Line { get; init; } = true;

    public bool Markers { get; init; }

    /// <summary>0 solid, 1 dashed, 2 dotted, 3 dash-dotted.</summary>
    public int Dash { get; init; }

    public Pen Pen(int index) => new(Colour ?? Palette.At(index), Line ? Dash : null, Markers ? index : null);
}
