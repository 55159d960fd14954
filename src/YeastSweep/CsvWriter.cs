using System.Buffers;
using System.Globalization;

namespace YeastSweep;

/// <summary>Writes CSV whose numbers read back exactly, and whose text no spreadsheet takes for a formula.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    // Semicolons and tabs are quoted too: spreadsheets split on them in some locales.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private readonly List<Digits> lastNumbers = [];
    private int column;

    /// <summary>A whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    /// <summary>The shortest text that reads back as the same number. NaN and Inf are spelt as R, pandas and NumPy read them.</summary>
    public CsvWriter Number(double value)
    {
        while (lastNumbers.Count <= column)
        {
            lastNumbers.Add(new());
        }

        ReadOnlySpan<char> digits = double.IsInfinity(value) ? (value > 0 ? "Inf" : "-Inf") : lastNumbers[column].Of(value);
        Separate();
        output.Write(digits);
        return this;
    }

    /// <summary>Text that would start a formula gets an apostrophe before it.</summary>
    public CsvWriter Text(ReadOnlySpan<char> text)
    {
        Separate();
        bool quoted = text.ContainsAny(NeedQuotes);
        output.Write(quoted ? "\"" : "");
        output.Write(StartsFormula(text) ? "'" : "");
        for (int quote; (quote = text.IndexOf('"')) >= 0; text = text[(quote + 1)..])
        {
            output.Write(text[..(quote + 1)]);
            output.Write('"');
        }

        output.Write(text);
        output.Write(quoted ? "\"" : "");
        return this;
    }

    public void EndRow()
    {
        output.Write('\n');
        column = 0;
    }

    // A signed number, such as -0.5, is no formula and stays a number.
    private static bool StartsFormula(ReadOnlySpan<char> text) => text is ['\t' or '\r', ..] || text.TrimStart() switch
    {
        ['=' or '@' or '＝' or '＋' or '－' or '＠', ..] => true,
        ['+' or '-', ..] =>
            !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)),
        _ => false,
    };

    private void Separate()
    {
        if (column++ > 0)
        {
            output.Write(',');
        }
    }

    /// <summary>The text of a column's last number. Finding digits takes most of the time, and most columns of a grid repeat.</summary>
    private sealed class Digits
    {
        private readonly char[] text = new char[32];
        private long bits;
        private int length;

        public ReadOnlySpan<char> Of(double value)
        {
            if (length == 0 || bits != BitConverter.DoubleToInt64Bits(value))
            {
                bits = BitConverter.DoubleToInt64Bits(value);
                value.TryFormat(text, out length, default, CultureInfo.InvariantCulture);
                text.AsSpan(0, length).Replace('E', 'e');
            }

            return text.AsSpan(0, length);
        }
    }
}
