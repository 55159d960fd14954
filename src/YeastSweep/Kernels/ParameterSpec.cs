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

    /// <summary>Whether a run has an axis for it even if none is given.</summary>
    public bool IsDimension { get; init; }

    /// <summary>Whether only quick kernels depend on it, so that tiles which differ in it share their costly solves.</summary>
    public bool IsCheap { get; init; }

    /// <summary>A few words on what it is, for the message that asks for it.</summary>
    public string? Meaning { get; init; }

    /// <summary>The range in words. A least value of <see cref="double.Epsilon"/> stands for "above 0".</summary>
    public string Range => Minimum == double.MinValue ? "a finite number"
        : Minimum == double.Epsilon ? $"above 0 and at most {Text.Exact(Maximum)}"
        : Maximum == double.MaxValue ? $"a finite number, {Text.Exact(Minimum)} or more"
        : $"{(IsWhole ? "a whole number " : "")}from {Text.Exact(Minimum)} to {Text.Exact(Maximum)}";

    /// <summary>A value within the range.</summary>
    public double Example => Default ?? Math.Clamp(1, Minimum, Maximum);

    public BadInputException Missing() => new($"{Name} is missing. Give {Name}, {Meaning ?? Range}.");

    /// <summary>Why the parameter cannot take a value; null if it can.</summary>
    public string? Fault(double value) => value >= Minimum && value <= Maximum && (!IsWhole || value == Math.Floor(value))
        ? null
        : $"{Name} must be {Range}, but is {Text.Exact(value)}.";

    public void Check(double value)
    {
        if (Fault(value) is { } fault)
        {
            throw new BadInputException(fault);
        }
    }
}
