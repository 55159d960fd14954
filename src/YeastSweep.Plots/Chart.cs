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

    /// <summary>Whether all panels get the x axis of the first, with one range, labelled once.</summary>
    public bool SharesX { get; init; }

    /// <summary>The same for the y axis.</summary>
    public bool SharesY { get; init; }

    /// <returns>What the user should hear of.</returns>
    public IReadOnlyList<string> Save(PictureFile file) => ToFigure().Save(file).Remarks;

    public Figure ToFigure()
    {
        Series[] all = [.. Panels.SelectMany(panel => panel.Series)];
        Scale? sharedX = SharesX ? Panels[0].X.Fit(all, horizontal: true) : null;
        Scale? sharedY = SharesY ? Panels[0].Y.Fit(all, horizontal: false) : null;
        var pens = new Pens();
        CurvePanel[] panels =
        [
            .. Panels.Select(panel => new CurvePanel(
                panel,
                sharedX ?? panel.X.Fit(panel.Series, horizontal: true),
                sharedY ?? panel.Y.Fit(panel.Series, horizontal: false),
                pens)),
        ];
        pens.Choose(panels);

        int columns = Math.Clamp(Columns ?? Figure.ColumnsFor(panels.Length), 1, panels.Length);
        return new Figure(panels, columns, columns switch { 1 => new SKSize(340, 230), 2 => new(230, 165), _ => new(160, 130) })
        {
            Title = Title,
            Caption = Caption,
            SharesX = SharesX,
            SharesY = SharesY,
            Legend =
            [
                .. pens.Legend,
                .. panels.SelectMany(panel => panel.VisibleBands)
                    .Where(band => !pens.Legend.Exists(item => item.Label == band.Label))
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

    /// <summary>A value of y at which to draw a line across the panel, such as the zero of a difference.</summary>
    public double? Baseline { get; init; }

    /// <summary>What to write above that line.</summary>
    public string? BaselineLabel { get; init; }
}

/// <summary>A stretch of x, shaded behind the series, or marked by a strip along the top.</summary>
internal sealed record Band(string Label, double From, double To, Fill Fill, bool IsStrip = false);

/// <summary>An axis of a chart. A logarithmic y axis leaves out what is not positive; a logarithmic x axis shows zero apart.</summary>
internal sealed record ChartAxis(string Label, Spacing Spacing = default)
{
    /// <summary>The lower end; fitted to the data if null.</summary>
    public double? Minimum { get; init; }

    /// <summary>The upper end; fitted to the data if null.</summary>
    public double? Maximum { get; init; }

    /// <summary>A share of the axis to leave free at its upper end.</summary>
    public double Headroom { get; init; }

    /// <summary>Values to put the ticks at, with their labels, in place of round values.</summary>
    public IReadOnlyList<(double Value, string Label)>? Ticks { get; init; }

    /// <summary>Values that the axis must reach, whether or not a series does.</summary>
    public IReadOnlyList<double> Includes { get; init; } = [];

    public Scale Fit(IReadOnlyList<Series> all, bool horizontal)
    {
        double margin = !horizontal || all.Any(series => series.Markers) ? 0.05 : 0;
        IEnumerable<double> values = all.SelectMany(series => horizontal ? series.X : series.Y).Concat(Includes);
        var scale = Scale.Fit(values, Spacing, margin, Minimum, Maximum, slotForZero: horizontal || Includes.Contains(0));
        scale = Maximum is null ? scale with { To = scale.To + (Headroom * (scale.To - scale.From)) } : scale;
        return scale with { OwnTicks = Ticks?.Select(tick => new Tick(scale.Position(tick.Value), tick.Label)).ToArray() };
    }
}

/// <summary>Points joined in order. A NaN leaves a gap, and an empty label no legend entry. Series with one label look alike.</summary>
internal sealed record Series(string Label, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>Use <see cref="Palette.Of"/> for a strategy. If null, the next of <see cref="Palette.At"/>.</summary>
    public Colour? Colour { get; init; }

    public bool Line { get; init; } = true;

    public bool Markers { get; init; }

    /// <summary>0 is solid, 1 dashed, 2 dotted, and 3 to 5 other patterns. A line that would hide another gets one by itself.</summary>
    public int Dash { get; init; }

    /// <summary>Polygons to shade.</summary>
    public IReadOnlyList<(double X, double Y)[]> Areas { get; init; } = [];
}
