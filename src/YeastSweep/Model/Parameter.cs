namespace YeastSweep.Model;

/// <summary>The paper's parameters, in the order of a grid's first dimensions.</summary>
public enum Parameter
{
    /// <summary>The chance that a chromosome is copied without error.</summary>
    P,

    /// <summary>The fitness with one broken chromosome, κ_vu/κ_vv.</summary>
    Alpha,

    /// <summary>The chance that the two parent chromosomes go to the same cell.</summary>
    R12,

    /// <summary>The chance that a parent chromosome goes to the same cell as its own copy.</summary>
    R13,

    /// <summary>The cost of sex, κ_vv/(γρ).</summary>
    Cost,

    /// <summary>The growth rate of viable haploids, κ_v/κ_vv.</summary>
    Beta,
}

/// <summary>A set of parameters: bit n stands for the <see cref="Parameter"/> numbered n.</summary>
[Flags]
internal enum ParameterSet
{
    None = 0,
    P = 1,
    Alpha = 2,
    R12 = 4,
    R13 = 8,
    Cost = 16,
    Beta = 32,
    All = 63,
}
