using System.Globalization;

namespace YeastSweep.Grids;

/// <summary>Reads axes and numbers as users type them, and refuses what could mean two things.</summary>
internal static class AxisParser
{
    private const string Forms = "Write 0.5, 1/3, from:to:count, log:from:to:count, or a comma list of these.";

    public static AxisSegment[] Parse(string text)
    {
        if (text.Length > Limits.SpecificationBytes)
        {
            throw new BadInputException(
                $"the axis is longer than {Text.Count(Limits.SpecificationBytes)} characters. Write even stretches as from:to:count.");
        }

        string[] items = text.Trim().Split(',');
        if (items is [string whole, string rest] && !text.Contains('.', StringComparison.Ordinal) && CouldBeDecimals(whole, rest))
        {
            throw new BadInputException(
                $"{Text.Quote(text)} is ambiguous: the comma could be a decimal comma. "
                + $"Write {whole}.{rest} for that, or {whole}.0,{rest} for a list.");
        }

        CheckCommas(text, items);
        var segments = new AxisSegment[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            segments[i] = items[i].Trim() is { Length: > 0 } item
                ? ParseSegment(item, items.Length > 1)
                : throw new BadInputException(items.Length == 1
                    ? $"the axis is empty. {Forms}"
                    : $"the axis {Text.Quote(text)} has an empty item. Write a list with commas and no spaces, as in 0.1,0.2.");
        }

        return segments;
    }

    /// <summary>A finite decimal number or a fraction such as 1/3.</summary>
    public static double ParseNumber(string text) =>
        TryParseNumber(text, out double value)
            ? value
            : throw new BadInputException(
                $"{Text.Quote(text)} is not a finite number that a double can hold. Write it like 0.5, 1e-3 or 1/3.");

    public static bool TryParseNumber(ReadOnlySpan<char> text, out double value)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
        {
            return TryParseDecimal(text, out value);
        }

        bool parsed = TryParseDecimal(text[..slash], out value) & TryParseDecimal(text[(slash + 1)..], out double denominator);
        bool isZero = value == 0;
        value = (value / denominator) + 0.0;
        return parsed && double.IsFinite(value) && (value != 0 || isZero);
    }

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out double value)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            // A typeset minus, Fortran's 1.0D-1 and Mathematica's 1.*^-1.
            text = text.ToString().Replace('−', '-').Replace('D', 'e').Replace('d', 'e').Replace("*^", "e", StringComparison.Ordinal);
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            {
                return false;
            }
        }

        value += 0.0;

        // 1e-999 would silently become zero.
        int exponent = value == 0 ? text.IndexOfAny('e', 'E') : -1;
        return double.IsFinite(value) && !(exponent > 0 && text[..exponent].ContainsAnyInRange('1', '9')) && !text.Contains('\0');
    }

    /// <summary>Refuses 0,05,1 and 1,000,000, whose zeros lead no item, and "0,5, 1,5", which has commas of two kinds.</summary>
    private static void CheckCommas(string text, string[] items)
    {
        bool spacedAfterEachPair = items.Length >= 4 && items.Length % 2 == 0;
        for (int i = 1; i < items.Length; i++)
        {
            bool joinsDigits = items[i - 1] is [.., >= '0' and <= '9'] && items[i] is [>= '0' and <= '9', ..];
            spacedAfterEachPair &= i % 2 == 1 ? joinsDigits : items[i].StartsWith(' ');
            if (joinsDigits && items[i] is ['0', >= '0' and <= '9', ..])
            {
                throw new BadInputException(
                    $"{Text.Quote(text)} seems to have a decimal comma, or one between thousands. "
                    + "A comma separates items: write 0.05 and 1000.");
            }
        }

        if (spacedAfterEachPair && !text.Contains('.', StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{Text.Quote(text)} seems to have decimal commas. "
                + "Decimals take a point, as in 0.5,1.5; leave the spaces out of a list of whole numbers.");
        }
    }

    // Nobody writes 0.1e-3, so "0,1e-3" is a list.
    private static bool CouldBeDecimals(string whole, string rest)
    {
        ReadOnlySpan<char> number = rest.Split(':')[0];
        int exponent = number.IndexOfAny("eEdD*");
        return IsDigits(whole) && (exponent < 0 ? IsDigits(number) : IsDigits(number[..exponent]) && whole != "0");
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    private static AxisSegment ParseSegment(string item, bool inList)
    {
        string[] parts = item.Split(':', StringSplitOptions.TrimEntries);
        if (parts.Length == 1)
        {
            return AxisSegment.Single(ParseNumber(item));
        }

        bool logarithmic = parts[0].Equals("log", StringComparison.OrdinalIgnoreCase);
        if (parts.Length != (logarithmic ? 4 : 3))
        {
            string commas = inList ? " A comma separates items; decimals take a point." : "";
            throw new BadInputException($"{Text.Quote(item)} is not a range. {Forms}{commas}");
        }

        double from = ParseNumber(parts[^3]), to = ParseNumber(parts[^2]), count = ParseNumber(parts[^1]);
        if (count != Math.Floor(count) || count < 1 || (count == 1 && from != to))
        {
            throw new BadInputException(DescribeBadCount(item, from, to, count, logarithmic));
        }

        return Range(from, to, count, logarithmic);
    }

    public static AxisSegment Range(double from, double to, double count, bool logarithmic)
    {
        if (count > Limits.AxisValues)
        {
            throw TooManyValues(count);
        }

        if (count < 1 || (count == 1 && from != to))
        {
            throw new BadInputException($"a range from {Text.Exact(from)} to {Text.Exact(to)} needs a count of 2 or more.");
        }

        if (logarithmic && !(from > 0 && to > 0))
        {
            throw new BadInputException(
                "a log axis cannot reach or pass through zero. Give positive ends, and list zero apart, as in 0,log:1e-4:10:64.");
        }

        return new AxisSegment(from, to, (int)count, logarithmic);
    }

    public static BadInputException TooManyValues(double count) =>
        new($"{Text.Exact(count)} values are past the limit of {Text.Count(Limits.AxisValues)} on one axis. Use fewer.");

    private static string DescribeBadCount(string item, double from, double second, double third, bool logarithmic)
    {
        double steps = (third - from) / second;
        if (logarithmic || !(steps >= 1 && steps < Limits.AxisValues))
        {
            return $"the count in {Text.Quote(item)} must be a whole number, 2 or more. A range is from:to:count.";
        }

        string first = Text.Exact(from), step = Text.Exact(second), last = Text.Exact(third);
        return $"{Text.Quote(item)} looks like a MATLAB range, from:step:to, but a range here is from:to:count. "
            + $"Write {first}:{last}:{Text.Exact(Math.Round(steps) + 1)} for steps of {step} up to {last}, "
            + $"or {first}:{step}:11 for 11 values up to {step}.";
    }
}
