using YeastSweep.Equations;

namespace YeastSweep.Kernels;

/// <summary>A parameter that is given by a formula of others.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Formula">The formula as it is saved and shown.</param>
/// <param name="Value">The formula as read.</param>
internal sealed record TiedParameter(string Name, string Formula, Expr Value)
{
    private const int MostLetters = 1000;

    public static TiedParameter Read(string name, string formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        if (formula.Length > MostLetters)
        {
            throw new BadInputException($"The formula for {name} is longer than {MostLetters} characters. Put it in a model file.");
        }

        Expr value;
        try
        {
            value = OdeReader.Formula(formula);
        }
        catch (BadInputException exception)
        {
            throw new BadInputException($"{name}: {exception.Message}");
        }

        return new(name, string.Concat(formula.Where(letter => !char.IsWhiteSpace(letter))).ToLowerInvariant(), value);
    }

    public override string ToString() => $"{Name}={Formula}";
}
