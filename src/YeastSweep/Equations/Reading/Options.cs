namespace YeastSweep.Equations.Reading;

/// <summary>The <c>@</c> lines. Most options concern XPPAUT's windows and integrators, and are passed over.</summary>
internal sealed class Options
{
    // The first letters of XPPAUT's methods for differential equations. With any other it iterates the equations as a map.
    private const string ContinuousMethods = "emragvqbsc582y";

    public double? Total { get; private set; }

    public double? Step { get; private set; }

    /// <summary>The place of an option that has XPPAUT wrap a state around a circle.</summary>
    public int? FoldAt { get; private set; }

    public void Add(Statement statement, int start)
    {
        string text = statement.Text;
        for (int sign = text.IndexOf('='); sign >= 0; start = sign + 1, sign = text.IndexOf('=', start))
        {
            ReadOnlySpan<char> before = text.AsSpan(start..sign).TrimEnd(), after = text.AsSpan(sign + 1).TrimStart();
            int nameStart = before.LastIndexOfAny(" \t,") + 1, at = start + nameStart;
            string name = before[nameStart..].ToString().ToLowerInvariant();
            ReadOnlySpan<char> value = after.IndexOfAny(" \t,;=") is >= 0 and int length ? after[..length] : after;
            if (name == "t0" && Grammar.Number(value) != 0)
            {
                throw statement.Error(at, "'@ t0' is not supported: time starts at 0. Remove it, and add its value to t in the formulas.");
            }

            if (name.StartsWith("meth", StringComparison.Ordinal)
                && value is [char first, ..] && !ContinuousMethods.Contains(char.ToLowerInvariant(first)))
            {
                throw ReadingException.Unsupported(statement.Place(at), "Maps", "@ meth=discrete");
            }

            FoldAt = name == "fold" ? statement.Place(at) : FoldAt;
            if (name is "total" or "dt")
            {
                double number = Grammar.Number(value) is > 0 and double positive
                    ? positive
                    : throw statement.Error(at, $"'@ {name}' needs a plain number above 0, as in @ {name}=10: time runs forwards.");
                Total = name == "total" ? number : Total;
                Step = name == "dt" ? number : Step;
            }
        }
    }
}
