using System.Globalization;
using YeastSweep.Model;

namespace YeastSweep.Plots;

/// <summary>Symbols and numbers as pictures print them. <c>_{…}</c> marks a subscript and <c>^{…}</c> a superscript.</summary>
internal static class Notation
{
    private static readonly Dictionary<string, (string Symbol, string Meaning)> Axes = new()
    {
        [Parameter.P.Name()] = ("p", "copying fidelity"),
        [Parameters.Mu] = ("μ", "errors per copy"),
        [Parameter.Alpha.Name()] = ("α", "fitness if damaged"),
        [Parameter.R12.Name()] = ("r_{12}", "co-segregation"),
        [Parameter.R13.Name()] = ("r_{13}", "co-segregation"),
        [Parameter.Cost.Name()] = ("c", "cost of sex"),
        [Parameter.Beta.Name()] = ("β", "haploid growth"),
    };

    /// <summary>The symbol of an axis, by its name: <c>alpha</c> gives α.</summary>
    public static string Symbol(string axis) => Axes.TryGetValue(axis, out var known) ? known.Symbol : axis;

    /// <summary>The label of an axis, by its name: <c>cost</c> gives "cost of sex, c".</summary>
    public static string AxisLabel(string axis) => Axes.TryGetValue(axis, out var known) ? $"{known.Meaning}, {known.Symbol}" : axis;

    /// <summary>A number to so many significant digits, with a true minus sign and a power of ten where that is shorter.</summary>
    public static string Number(double value, int digits = 4)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : double.IsNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
        }

        string rounded = value.ToString("e" + (digits - 1), CultureInfo.InvariantCulture);
        string[] parts = rounded.Split('e');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        string mantissa = parts[0].Contains('.') ? parts[0].TrimEnd('0').TrimEnd('.') : parts[0];
        string text = exponent is >= -3 and <= 4
            ? decimal.Parse(rounded, NumberStyles.Float, CultureInfo.InvariantCulture).ToString("0.####################", CultureInfo.InvariantCulture)
            : (mantissa == "1" ? "" : mantissa == "-1" ? "-" : mantissa + "×") + PowerOfTen(exponent);
        return text.Replace('-', '−');
    }

    public static string PowerOfTen(int exponent) => $"10^{{{exponent.ToString(CultureInfo.InvariantCulture).Replace('-', '−')}}}";

    public static string Capitalised(string text) => text.Length > 0 && char.IsAsciiLetterLower(text[0]) ? char.ToUpperInvariant(text[0]) + text[1..] : text;

    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };
}
