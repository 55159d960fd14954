using SkiaSharp;
using YeastSweep.Plots.Drawing;

namespace YeastSweep.Plots.Charts;

/// <summary>Draws the series of one panel of a chart.</summary>
internal sealed class CurvePanel(ChartPanel content, Scale x, Scale y, Func<Series, Pen> penOf) : Panel(x, content.X.Label, y, content.Y.Label, content.Title)
{
    private const float StripHeight = 5, LeastBandWidth = 1, LeastStep = 0.1f;

    protected override bool HasGrid => true;

    protected override void DrawData(Sheet sheet, SKRect area)
    {
        foreach (Band band in content.Bands)
        {
            float left = XAt(area, Math.Clamp(X.Position(band.From), 0, 1)), right = XAt(area, Math.Clamp(X.Position(band.To), 0, 1));
            if (band.To == 0 && X.ZeroSlot > 0)
            {
                (left, right) = (area.Left, XAt(area, X.ZeroSlot));
            }

            left = Math.Min(left, area.Right - LeastBandWidth);
            sheet.Area(new SKRect(left, area.Top, Math.Max(right, left + LeastBandWidth), band.IsStrip ? area.Top + StripHeight : area.Bottom), band.Fill);
        }

        if (content.Baseline is { } baseline && Y.Position(baseline) is >= 0 and <= 1 and double level)
        {
            sheet.Rule(area.Left, YAt(area, level), area.Right, YAt(area, level), Palette.Muted, 0.6f);
        }

        foreach (Series series in content.Series)
        {
            DrawSeries(sheet, area, series, penOf(series));
        }
    }

    private void DrawSeries(Sheet sheet, SKRect area, Series series, Pen pen)
    {
        // Far outside the panel a point is pulled in, to stay within the range of a float.
        SKPoint? PointAt(int i) =>
            i >= 0 && i < series.X.Count && (X.Position(series.X[i]), Y.Position(series.Y[i])) is var (u, v) && double.IsFinite(u + v)
                ? new SKPoint(XAt(area, Math.Clamp(u, -100, 100)), YAt(area, Math.Clamp(v, -100, 100)))
                : null;
        bool Joined(int i) => PointAt(i) is not null && PointAt(i + 1) is not null && !(X.ZeroSlot > 0 && (series.X[i] == 0 || series.X[i + 1] == 0));

        using var path = new SKPath();
        var marks = new List<SKPoint>();
        SKPoint last = default;
        for (int i = 0; i < series.X.Count; i++)
        {
            if (PointAt(i) is not { } point)
            {
                continue;
            }

            bool fromLast = Joined(i - 1), toNext = Joined(i);
            if (!fromLast)
            {
                path.MoveTo(last = point);
            }
            else if (!toNext || SKPoint.Distance(last, point) >= LeastStep)
            {
                path.LineTo(last = point);
            }

            // A point with no neighbour would vanish from a line.
            if ((series.Markers || !(fromLast || toNext)) && SKRect.Inflate(area, 0.5f, 0.5f).Contains(point))
            {
                marks.Add(point);
            }
        }

        if (series.Line)
        {
            using IDisposable clip = sheet.Clip(area);
            sheet.Line(path, pen);
        }

        marks.ForEach(point => sheet.Marker(point, pen));
    }
}
