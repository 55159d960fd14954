using System.Globalization;
using System.Text.RegularExpressions;

namespace YeastSweep.Plots;

/// <summary>Symbols and numbers as pictures print them. <c>_{…}</c> marks a subscript and <c>^{…}</c> a superscript.</summary>
internal static partial class Notation
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["p"] = "copying fidelity, p",
        ["mu"] = "errors per copy, μ",
        ["alpha"] = "fitness if damaged, α",
        ["r12"] = "co-segregation, r_{12}",
        ["r13"] = "co-segregation, r_{13}",
        ["cost"] = "cost of sex, c",
        ["beta"] = "haploid growth, β",
        ["chromosomes"] = "pairs of chromosomes",
        ["sex"] = "rate of sex",
        ["selfing"] = "rate of selfing",
        ["stress_sex"] = "rate of sex under stress",
        ["period"] = "period of the seasons",
        ["stress_share"] = "share of time under stress",
        ["slowdown"] = "growth rate under stress",
        ["t"] = "time, t",
    };

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["mu"] = "μ",
        ["alpha"] = "α",
        ["beta"] = "β",
        ["r12"] = "r_{12}",
        ["r13"] = "r_{13}",
    };

    /// <summary>What stands for a parameter in an equation: <c>alpha</c> gives α, and most stand for themselves.</summary>
    public static string Symbol(string name) => Symbols.GetValueOrDefault(name, name);

    /// <summary>The label of an axis, by its name: <c>cost</c> gives "cost of sex, c".</summary>
    public static string AxisLabel(string name) => Labels.GetValueOrDefault(name, name);

    /// <summary>A user's formula, with symbols for its names. Its own braces are dropped, so nothing in it is taken for a script.</summary>
    public static string Formula(string text) => Names().Replace(text.Replace("{", "").Replace("}", ""), name => Symbol(name.Value));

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
            ? decimal.Parse(rounded, NumberStyles.Float, CultureInfo.InvariantCulture)
                .ToString("0.####################", CultureInfo.InvariantCulture)
            : (mantissa == "1" ? "" : mantissa == "-1" ? "-" : mantissa + "×") + PowerOfTen(exponent);
        return text.Replace('-', '−');
    }

    public static string PowerOfTen(int exponent) => $"10^{{{exponent.ToString(CultureInfo.InvariantCulture).Replace('-', '−')}}}";

    public static string Capitalised(string text) => text.Length > 0 && char.IsAsciiLetterLower(text[0])
        ? char.ToUpperInvariant(text[0]) + text[1..]
        : text;

    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };

    /// <summary>A sentence that lists some items; none if there are none.</summary>
    public static string[] Sentence(string opening, IEnumerable<string> items) => List(items) is [_, ..] list ? [$"{opening} {list}."] : [];

    [GeneratedRegex(@"\b[a-z]\w*")]
    private static partial Regex Names();
}
