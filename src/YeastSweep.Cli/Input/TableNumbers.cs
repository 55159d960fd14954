using System.Text.RegularExpressions;
using YeastSweep.Grids;

namespace YeastSweep.Cli.Input;

/// <summary>
/// Reads a table's numbers with either decimal mark. 1,234 and 1.234 could be thousands, so the table's other numbers must settle them.
/// </summary>
internal sealed partial class TableNumbers
{
    private bool decimalPoints, decimalCommas;
    private (long Line, string Text)? doubtfulPoint, doubtfulComma;

    /// <param name="cell">The text.</param>
    /// <param name="line">Its line.</param>
    /// <param name="mayBeThousands">Whether the column's range reaches 1000.</param>
    /// <param name="value">The number.</param>
    public bool TryRead(ReadOnlySpan<char> cell, long line, bool mayBeThousands, out double value)
    {
        int mark = cell.IndexOfAny('.', ',');
        bool comma = mark >= 0 && cell[mark] == ',';
        if (!(comma ? TryReadComma(cell, out value) : AxisParser.TryParseNumber(cell, out value)))
        {
            return TryReadDecorated(cell.ToString(), line, mayBeThousands, out value);
        }

        if (mayBeThousands && mark is >= 1 and <= 3 && cell.Length == mark + 4 && cell[0] != '0'
            && !cell[(mark + 1)..].ContainsAnyExceptInRange('0', '9'))
        {
            ref (long, string)? doubtful = ref comma ? ref doubtfulComma : ref doubtfulPoint;
            doubtful ??= (line, cell.ToString());
        }
        else
        {
            decimalCommas |= comma;
            decimalPoints |= mark >= 0 && !comma;
        }

        return true;
    }

    /// <summary>The first number so far that could be read in two ways.</summary>
    public (long Line, string Text)? Ambiguity(char separator) =>
        (decimalCommas && !decimalPoints ? null : doubtfulComma)
        ?? (decimalCommas || (separator == ';' && !decimalPoints) ? doubtfulPoint : null);

    private static bool TryReadComma(ReadOnlySpan<char> cell, out double value)
    {
        Span<char> pointed = cell.Length <= 64 ? stackalloc char[cell.Length] : new char[cell.Length];
        cell.Replace(pointed, ',', '.');
        return AxisParser.TryParseNumber(pointed, out value);
    }

    private static char ToAscii(char letter) => letter is >= '＋' and <= '９' ? (char)(letter - '０' + '0') : letter;

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?<group>[.,'\s])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    /// <summary>Percentages, full-width digits, and digits in groups as in 1 234,5 or 1,234,567.</summary>
    private bool TryReadDecorated(string cell, long line, bool mayBeThousands, out double value)
    {
        string plain = cell.EndsWith('%') ? cell[..^1].TrimEnd() + "e-2"
            : Grouped().Match(cell) is { Success: true } match ? cell.Replace(match.Groups["group"].Value, "", StringComparison.Ordinal)
            : string.Concat(cell.Select(ToAscii));
        value = double.NaN;
        return plain != cell && TryRead(plain, line, mayBeThousands && plain.Length == cell.Length, out value);
    }
}
