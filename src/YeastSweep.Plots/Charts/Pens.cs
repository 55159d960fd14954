using YeastSweep.Plots.Drawing;

namespace YeastSweep.Plots.Charts;

/// <summary>How each series of a chart is drawn, and the legend of those that can be seen.</summary>
internal sealed class Pens
{
    private readonly Dictionary<string, Pen> byLabel = [];

    public List<LegendItem> Legend { get; } = [];

    public Pen this[Series series] => byLabel.TryGetValue(series.Label, out Pen pen) ? pen : Own(series, 0);

    public void Choose(IReadOnlyList<CurvePanel> panels)
    {
        var drawn = from panel in panels from series in panel.Series where series.Label.Length > 0 select (Panel: panel, Series: series);
        foreach (var alike in drawn.GroupBy(each => each.Series.Label))
        {
            // A line on top of others takes dashes that none of them has, so that they show through its gaps.
            int?[] beneath =
            [
                .. from each in alike
                   from other in each.Panel.Series
                   where byLabel.ContainsKey(other.Label) && each.Panel.Hides(each.Series, other)
                   select byLabel[other.Label].Dash,
            ];
            Pen pen = Own(alike.First().Series, byLabel.Count);
            while (pen.Dash is not null && beneath.Length > 0 && (pen.Dash == 0 || beneath.Contains(pen.Dash)))
            {
                pen = pen with { Dash = pen.Dash + 1 };
            }

            byLabel[alike.Key] = pen;
            Legend.AddRange(alike.Any(each => each.Panel.Shows(each.Series)) ? [new(alike.Key, Pen: pen)] : []);
        }
    }

    private static Pen Own(Series series, int index) => new(
        series.Colour ?? Palette.At(index),
        !series.Line ? null : series.Dash + (series.Colour is null ? Palette.DashAt(index) : 0),
        series.Markers ? index : null);
}
