using System.Globalization;
using YeastSweep.Model;

namespace YeastSweep.Tests.Support;

/// <summary>One row of a table in the Reference folder.</summary>
internal sealed class ReferenceRow(Dictionary<string, string> cells)
{
    public Point Point =>
        new(this["p"], this["alpha"], this["r12"], this["r13"], cells.ContainsKey("cost") ? this["cost"] : 0, this["beta"]);

    public IEnumerable<string> Columns => cells.Keys;

    /// <summary>An empty cell is NaN.</summary>
    public double this[string column] =>
        cells[column] is "" or "nan" ? double.NaN : double.Parse(cells[column], CultureInfo.InvariantCulture);

    public string Text(string column) => cells[column];
}

internal static class ReferenceTable
{
    public static ReferenceRow[] Read(string name) =>
        Array.ConvertAll(Csv.Rows(File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Reference", name))), row => new ReferenceRow(row));
}
