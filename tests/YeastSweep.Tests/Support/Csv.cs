namespace YeastSweep.Tests.Support;

internal static class Csv
{
    /// <summary>The rows of a table that has no quoted cells, each by its header.</summary>
    public static Dictionary<string, string>[] Rows(IEnumerable<string> lines)
    {
        string[][] cells = [.. lines.Select(line => line.Split(','))];
        return [.. cells.Skip(1).Select(row => cells[0].Zip(row).ToDictionary())];
    }
}
