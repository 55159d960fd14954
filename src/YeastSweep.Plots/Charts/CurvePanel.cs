using SkiaSharp;
using YeastSweep.Plots.Drawing;

namespace YeastSweep.Plots.Charts;

/// <summary>Draws the series of one panel of a chart.</summary>
internal sealed class CurvePanel(ChartPanel content, Scale x, Scale y, Pens pens)
    : Panel(x, content.X.Label, y, content.Y.Label, content.Title)
{
    private const float StripHeight = 5, PointWidth = 8, LeastHatchedWidth = 3, LeastStep = 0.1f;
    private const float MarkerRoom = 2.8f * Sheet.MarkerRadius;

    // Two lines lie on each other where they are nearer than this share of the panel's height.
    private const double Near = 0.004;

    public IReadOnlyList<Series> Series => content.Series;

    public IEnumerable<Band> VisibleBands => content.Bands.Where(band => !(X.Position(band.To) < 0 || X.Position(band.From) > 1));

    protected override bool HasGrid => content.Series.Count > 0;

    /// <summary>Whether some of a series lies within the frame.</summary>
    public bool Shows(Series series) => series.X.Where((_, i) => IsInside(series, i)).Any();

    /// <summary>Whether one line lies on another along a fifth of the points of it that are in view.</summary>
    public bool Hides(Series over, Series under)
    {
        int[] seen = [.. Enumerable.Range(0, under.Line ? under.X.Count : 0).Where(i => IsInside(under, i))];
        bool IsCovered(int i) =>
            i < over.X.Count && over.X[i] == under.X[i] && Math.Abs(Y.Position(over.Y[i]) - Y.Position(under.Y[i])) < Near;
        return seen.Count(IsCovered) > Math.Max(1, seen.Length / 5);
    }

    protected override void DrawBackground(Sheet sheet, SKRect area) => DrawBands(sheet, area, strips: false);

    protected override void DrawData(Sheet sheet, SKRect area)
    {
        DrawBands(sheet, area, strips: true);
        if (content.Baseline is { } baseline && Y.Position(baseline) is >= 0 and <= 1 and double level)
        {
            sheet.StraightLine(area.Left, YAt(area, level), area.Right, YAt(area, level), Palette.Muted);
            if (content.BaselineLabel is { } label)
            {
                sheet.Write(label, TextStyle.Body, area.Left + 5, YAt(area, level) - 4);
            }
        }

        using (sheet.Clip(area))
        {
            foreach (Series series in Series)
            {
                using SKPath shape = Shape(area, series);
                sheet.Tint(shape);
            }

            foreach (Series series in Series.Where(series => series.Line))
            {
                using SKPath line = Line(area, series);
                sheet.Line(line, pens[series]);
            }
        }

        DrawMarkers(sheet, area);
    }

    private void DrawBands(Sheet sheet, SKRect area, bool strips)
    {
        foreach (Band band in VisibleBands.Where(band => band.IsStrip == strips))
        {
            float At(double value) => XAt(area, Math.Clamp(X.Position(value), 0, 1));
            (float left, float right) = band.To == 0 && X.ZeroSlot > 0 ? (area.Left, XAt(area, X.ZeroSlot)) : (At(band.From), At(band.To));
            float width = Math.Max(right - left, band.From == band.To ? PointWidth : band.Fill.Hatch == Hatch.None ? 1 : LeastHatchedWidth);
            left = Math.Max(area.Left, Math.Min((left + right - width) / 2, area.Right - width));
            sheet.Area(SKRect.Create(left, area.Top, width, band.IsStrip ? StripHeight : area.Height), band.Fill);
        }
    }

    private bool IsInside(Series series, int i) =>
        X.Position(series.X[i]) is >= -1e-6 and <= 1 + 1e-6 && Y.Position(series.Y[i]) is >= -1e-6 and <= 1 + 1e-6;

    // Far outside the panel a point is pulled in, to stay within the range of a float.
    private SKPoint OnPage(SKRect area, double x, double y) =>
        new(XAt(area, Math.Clamp(X.Position(x), -100, 100)), YAt(area, Math.Clamp(Y.Position(y), -100, 100)));

    private bool HasPlace(Series series, int i) =>
        i >= 0 && i < series.X.Count && double.IsFinite(X.Position(series.X[i]) + Y.Position(series.Y[i]));

    /// <summary>Whether a line runs from a point to the next. None crosses the gap beside zero's slot.</summary>
    private bool JoinsNext(Series series, int i) => HasPlace(series, i) && HasPlace(series, i + 1)
        && !(X.ZeroSlot > 0 && series.X[i] == 0 != (series.X[i + 1] == 0))
        && !(Y.ZeroSlot > 0 && series.Y[i] == 0 != (series.Y[i + 1] == 0));

    private SKPath Shape(SKRect area, Series series)
    {
        var shape = new SKPath();
        foreach ((double X, double Y)[] polygon in series.Areas)
        {
            shape.AddPoly([.. polygon.Select(corner => OnPage(area, corner.X, corner.Y))]);
        }

        return shape;
    }

    private SKPath Line(SKRect area, Series series)
    {
        var line = new SKPath();
        SKPoint last = default;
        foreach (int i in Enumerable.Range(0, series.X.Count).Where(i => HasPlace(series, i)))
        {
            SKPoint point = OnPage(area, series.X[i], series.Y[i]);
            if (!JoinsNext(series, i - 1))
            {
                line.MoveTo(last = point);
            }
            else if (!JoinsNext(series, i) || SKPoint.Distance(last, point) >= LeastStep)
            {
                line.LineTo(last = point);
            }
        }

        return line;
    }

    /// <summary>A lone marker that would touch another moves aside, on a thread from its true place.</summary>
    private void DrawMarkers(Sheet sheet, SKRect area)
    {
        var marks = new List<(SKPoint At, Pen Pen)>();
        foreach (Series series in Series.OrderBy(series => !series.Line))
        {
            // A point with no neighbour would vanish from a line.
            Pen pen = pens[series];
            bool IsMarked(int i) => IsInside(series, i) && (series.Markers || !(JoinsNext(series, i - 1) || JoinsNext(series, i)));
            foreach (int i in Enumerable.Range(0, series.X.Count).Where(IsMarked))
            {
                SKPoint place = OnPage(area, series.X[i], series.Y[i]), at = place;
                while (!series.Line && marks.Exists(mark => mark.Pen != pen && SKPoint.Distance(mark.At, at) < MarkerRoom - 0.5f))
                {
                    at.X += place.X < area.MidX ? MarkerRoom : -MarkerRoom;
                }

                if (at != place)
                {
                    sheet.Line(place, at, new(Palette.Muted, Width: 0.5f));
                }

                marks.Add((at, pen));
            }
        }

        marks.ForEach(mark => sheet.Marker(mark.At, mark.Pen));
    }
}
