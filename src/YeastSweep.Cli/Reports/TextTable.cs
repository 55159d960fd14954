namespace YeastSweep.Cli.Reports;

/// <summary>Aligned columns of plain text.</summary>
internal static class TextTable
{
    /// <param name="output">Where to write.</param>
    /// <param name="rows">The cells; a row may be short.</param>
    /// <param name="rightAligned">The columns that hold counts.</param>
    public static void Write(TextWriter output, List<string[]> rows, params ReadOnlySpan<int> rightAligned)
    {
        int[] widths = new int[rows[0].Length];
        foreach (string[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                widths[i] = Math.Max(widths[i], row[i].Length);
            }
        }

        foreach (string[] row in rows)
        {
            string line = "";
            for (int i = 0; i < row.Length; i++)
            {
                line += (rightAligned.Contains(i) ? row[i].PadLeft(widths[i]) : row[i].PadRight(widths[i])) + "  ";
            }

            output.WriteLine(line.TrimEnd());
        }
    }
}
