using System.Globalization;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>A row for each boundary: its place on every axis, then what happens there.</summary>
internal sealed class BoundaryCsv
{
    private readonly CsvWriter csv;
    private readonly int along;

    public BoundaryCsv(BoundarySearch search, TextWriter output)
    {
        (csv, along) = (new CsvWriter(output), search.Along);
        csv.Row([.. search.Grid.Names, "kind", "until", "leads_below", "leads_above", "error"]);
    }

    public static string Name(BoundaryKind kind) => kind.ToString().ToLowerInvariant();

    public void Write(BoundaryLine line)
    {
        foreach (Boundary boundary in line.Boundaries)
        {
            for (int axis = 0; axis < line.Coordinates.Count; axis++)
            {
                csv.Number(axis == along ? boundary.From : line.Coordinates[axis]);
            }

            csv.Text(Name(boundary.Kind)).Number(boundary.To).Text(boundary.Below?.Name).Text(boundary.Above?.Name);
            csv.Number(TwoDigitsUp(boundary.Error)).EndRow();
        }
    }

    // Rounding to two digits takes off a twentieth at most.
    private static double TwoDigitsUp(double bound) =>
        double.Parse((1.05 * bound).ToString("e1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
