using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Stability;

/// <summary>How fast a steady state draws a disturbed population back.</summary>
public sealed class Spectrum
{
    private const double Rounding = 1e-14;

    private Spectrum(Complex[] eigenvalues) => Eigenvalues = eigenvalues;

    /// <summary>
    /// The eigenvalues of the Jacobian, the slowest to decay first, without the zero of a conserved sum. There are none where no
    /// steady state was found.
    /// </summary>
    public IReadOnlyList<Complex> Eigenvalues { get; }

    /// <summary>The time in which the slowest disturbance falls by a factor e; infinite if one does not fall exponentially.</summary>
    public double RelaxationTime => Eigenvalues switch
    {
        [] => double.NaN,
        [{ Real: < 0 } slowest, ..] => -1 / slowest.Real,
        _ => double.PositiveInfinity,
    };

    internal static Spectrum Unknown { get; } = new([]);

    /// <summary>The spectrum at the steady state that a strategy reaches.</summary>
    /// <param name="strategy">How the population reproduces.</param>
    /// <param name="point">A grid with one value on each axis.</param>
    /// <param name="settings">The tolerances and the start, as a contest whose strategies and fields are not used.</param>
    /// <exception cref="BadInputException">The grid is not one point, does not suit the strategy, or has times or seasons.</exception>
    public static Spectrum Of(Strategy strategy, Grid point, Contest? settings = null)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        ArgumentNullException.ThrowIfNull(point);
        point.RequireOnePoint();
        var solver = new PointSolver(point, (settings ?? new()) with { Strategies = [strategy], Fields = Fields.Fractions });
        var stability = new StabilityEvaluator(solver.Binding);
        solver.Resize(1);
        stability.Evaluate(solver);
        return stability.Of(strategy, 0);
    }

    /// <param name="jacobian">The matrix.</param>
    /// <param name="phi">The mean fitness. It is subtracted along the diagonal, so a rate below its rounding counts as zero.</param>
    internal static Spectrum Of(Matrix<double> jacobian, double phi)
    {
        // A state that affects no other, or that no other affects, has its eigenvalue on the diagonal, free of the iteration's rounding.
        List<int> coupled = [.. Enumerable.Range(0, jacobian.RowCount)];
        List<Complex> diagonal = [];
        bool StandsAlone(int i) =>
            coupled.TrueForAll(j => j == i || jacobian[i, j] == 0) || coupled.TrueForAll(j => j == i || jacobian[j, i] == 0);
        while (coupled.FindIndex(StandsAlone) is >= 0 and int place)
        {
            diagonal.Add(jacobian[coupled[place], coupled[place]]);
            coupled.RemoveAt(place);
        }

        Complex[]? others = coupled.Count == 0
            ? []
            : Solve(Matrix<double>.Build.Dense(coupled.Count, coupled.Count, (i, j) => jacobian[coupled[i], coupled[j]]));
        if (others is null || !diagonal.TrueForAll(Complex.IsFinite))
        {
            return Unknown;
        }

        Complex Rounded(Complex value) => new(Math.Abs(value.Real) <= Rounding * Math.Abs(phi) ? 0 : value.Real, value.Imaginary + 0.0);
        return new([.. diagonal.Concat(others).Select(Rounded).OrderByDescending(value => (value.Real, value.Imaginary))]);
    }

    private static Complex[]? Solve(Matrix<double> jacobian)
    {
        if (BySize(jacobian) is not { } values)
        {
            return null;
        }

        // The rates span up to 36 decades, and each comes with an error in proportion to the largest. The slow ones are
        // therefore taken from the inverse, where they are the large ones.
        double fastest = values[^1].Magnitude;
        if (BySize(jacobian.Inverse()) is { } reciprocals)
        {
            double middle = Math.Sqrt(fastest / reciprocals[^1].Magnitude);
            double slow = Math.Min(1e-3 * fastest, middle + (Rounding * fastest));
            for (int i = 0; i < values.Length && values[i].Magnitude < slow; i++)
            {
                values[i] = 1 / reciprocals[^(i + 1)];
            }
        }
        else
        {
            values[0] = 0;
        }

        return values;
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
            IEnumerable<Complex> scaled = (matrix / scale).Evd(Symmetricity.Asymmetric).EigenValues;
            return [.. scaled.Select(value => value * scale).OrderBy(value => value.Magnitude)];
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
