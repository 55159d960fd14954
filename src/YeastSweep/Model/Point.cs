namespace YeastSweep.Model;

/// <summary>One value of each <see cref="Parameter"/>.</summary>
/// <param name="P">The chance that a chromosome is copied without error, 0 to 1.</param>
/// <param name="Alpha">The fitness with one broken chromosome, 0 to 1.</param>
/// <param name="R12">The chance that the two parent chromosomes co-segregate.</param>
/// <param name="R13">The chance that a parent chromosome co-segregates with its copy.</param>
/// <param name="Cost">The cost of sex, 0 to 1e9.</param>
/// <param name="Beta">The growth rate of viable haploids, 0 to 100.</param>
public readonly record struct Point(
    double P, double Alpha, double R12 = Parameters.DefaultR12, double R13 = 0, double Cost = 0, double Beta = 0)
{
    // Held as its difference in bits from the default, so that a point which no constructor made has the default too.
    private readonly long r12 = Pack(R12);

    /// <summary>The chance that the two parent chromosomes co-segregate; 0.5 unless it is given.</summary>
    public double R12
    {
        get => BitConverter.Int64BitsToDouble(r12 ^ BitConverter.DoubleToInt64Bits(Parameters.DefaultR12));
        init => r12 = Pack(value);
    }

    /// <summary>False where r12 + r13 exceeds 1.</summary>
    public bool IsFeasible => Parameters.IsFeasible(R12, R13);

    /// <summary>The value of one parameter.</summary>
    public double this[Parameter parameter] => parameter switch
    {
        Parameter.P => P,
        Parameter.Alpha => Alpha,
        Parameter.R12 => R12,
        Parameter.R13 => R13,
        Parameter.Cost => Cost,
        Parameter.Beta => Beta,
        _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
    };

    /// <summary>The parameters, in order.</summary>
    public override string ToString() =>
        $"Point {{ P = {P}, Alpha = {Alpha}, R12 = {R12}, R13 = {R13}, Cost = {Cost}, Beta = {Beta}, IsFeasible = {IsFeasible} }}";

    private static long Pack(double r12) =>
        BitConverter.DoubleToInt64Bits(r12 + 0.0) ^ BitConverter.DoubleToInt64Bits(Parameters.DefaultR12);
}
