namespace YeastSweep.Kernels;

/// <summary>Something that a strategy can be given by name: a parameter, or the start of a state.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Default">Null if there is none. A route that reads such a parameter needs it given.</param>
/// <param name="Minimum">The least value.</param>
/// <param name="Maximum">The greatest value.</param>
internal sealed record ParameterSpec(string Name, double? Default, double Minimum = double.MinValue, double Maximum = double.MaxValue)
{
    public bool IsWhole { get; init; }

    public bool IsStart { get; init; }

    /// <summary>A few words on what it is, for the message that asks for it.</summary>
    public string? Meaning { get; init; }

    /// <summary>The range in words. A least value of <see cref="double.Epsilon"/> stands for "above 0".</summary>
    public string Range => Minimum == double.MinValue ? "a finite number"
        : Minimum == double.Epsilon ? $"above 0 and at most {Text.Exact(Maximum)}"
        : Maximum == double.MaxValue ? $"a finite number, {Text.Exact(Minimum)} or more"
        : $"{(IsWhole ? "a whole number " : "")}from {Text.Exact(Minimum)} to {Text.Exact(Maximum)}";

    public void Check(double value)
    {
        if (!(value >= Minimum && value <= Maximum) || (IsWhole && value != Math.Floor(value)))
        {
            throw new BadInputException($"{Name} must be {Range}, but is {Text.Exact(value)}.");
        }
    }
}
