using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace YeastSweep.Analysis.Stability;

/// <summary>The eigenvalues of the Jacobian on the simplex at a steady state, the slowest to decay first.</summary>
/// <param name="Eigenvalues">Empty where there is no single steady state to examine.</param>
internal readonly record struct Spectrum(Complex[] Eigenvalues)
{
    private const double Rounding = 1e-14;

    public static Spectrum Unknown => new([]);

    /// <summary>The time in which the slowest disturbance falls by a factor e; infinite if one does not fall exponentially.</summary>
    public double RelaxationTime => Eigenvalues switch
    {
        [] => double.NaN,
        [{ Real: < 0 } slowest, ..] => -1 / slowest.Real,
        _ => double.PositiveInfinity,
    };

    /// <param name="jacobian">The matrix.</param>
    /// <param name="phi">The mean fitness. It is subtracted along the diagonal, so a rate below its rounding counts as zero.</param>
    public static Spectrum Of(Matrix<double> jacobian, double phi)
    {
        if (BySize(jacobian) is not { } values)
        {
            return Unknown;
        }

        // The rates span up to 36 decades, and each comes with an error in proportion to the largest. The slow ones are
        // therefore taken from the inverse, where they are the large ones.
        double fastest = values[^1].Magnitude, negligible = Rounding * phi;
        if (BySize(jacobian.Inverse()) is { } reciprocals)
        {
            double middle = Math.Sqrt(fastest / reciprocals[^1].Magnitude);
            for (int i = 0; i < values.Length && values[i].Magnitude < 1e-3 * fastest && values[i].Magnitude < middle + (Rounding * fastest); i++)
            {
                values[i] = 1 / reciprocals[^(i + 1)];
            }
        }
        else
        {
            values[0] = 0;
        }

        return new([.. values
            .Select(value => new Complex(Math.Abs(value.Real) <= negligible ? 0 : value.Real, value.Imaginary + 0.0))
            .OrderByDescending(value => value.Real)
            .ThenByDescending(value => value.Imaginary)]);
    }

    private static Complex[]? BySize(Matrix<double> matrix)
    {
        // Scaling by a power of two is exact, and keeps the iteration's squares in range.
        double size = matrix.InfinityNorm();
        if (!double.IsFinite(size) || !matrix.ForAll(double.IsFinite))
        {
            return null;
        }

        double scale = double.IsNormal(size) ? Math.ScaleB(1, Math.ILogB(size)) : 1;
        try
        {
            return [.. (matrix / scale).Evd(Symmetricity.Asymmetric).EigenValues.Select(value => value * scale).OrderBy(value => value.Magnitude)];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
