using System.Buffers;
using System.Globalization;

namespace YeastSweep;

/// <summary>Writes CSV whose numbers read back exactly, and whose text no spreadsheet takes for a formula.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    // Semicolons and tabs are quoted too: spreadsheets split on them in some locales.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private bool rowStarted;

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
        Span<char> digits = stackalloc char[32];
        value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        digits[..length].Replace('E', 'e');
        Separate();
        output.Write(double.IsInfinity(value) ? (value > 0 ? "Inf" : "-Inf") : digits[..length]);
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
        rowStarted = false;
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
        if (rowStarted)
        {
            output.Write(',');
        }

        rowStarted = true;
    }
}
