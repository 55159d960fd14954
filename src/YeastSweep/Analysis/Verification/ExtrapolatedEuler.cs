using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace YeastSweep.Analysis.Verification;

/// <summary>
/// A plain scalar integrator for stiff systems: linearly implicit Euler steps, extrapolated to zero length (Hairer and Wanner,
/// Solving Ordinary Differential Equations II, IV.9). It is slow, and has no tableau to mistype.
/// </summary>
internal static class ExtrapolatedEuler
{
    private const int Order = 6, MostSteps = 2000;
    private const double Tolerance = 1e-9, ImaginaryStep = 1e-100;

    /// <param name="rates">The derivative at a state.</param>
    /// <param name="start">The state at time 0.</param>
    /// <param name="end">The time to reach.</param>
    /// <param name="smallest">The size below which a component counts as zero.</param>
    /// <returns>Null if the steps ran out.</returns>
    public static double[]? Integrate(Func<Complex[], Complex[]> rates, double[] start, double end, double smallest)
    {
        Vector x = Vector.Build.DenseOfArray(start);
        double time = 0, step = smallest;
        for (int steps = 0; time < end; steps++)
        {
            if (steps == MostSteps)
            {
                return null;
            }

            step = Math.Min(step, end - time);
            (Vector next, Vector rougher) = Step(rates, x, step);
            double error = (next - rougher).PointwiseDivide(next.PointwiseAbs() + smallest).L1Norm() / Tolerance;
            if (error <= 1)
            {
                (x, time) = (next, step == end - time ? end : time + step);
            }

            step *= double.IsNaN(error) ? 0.1 : Math.Clamp(0.8 * Math.Pow(error, -1.0 / Order), 0.1, 5);
        }

        return [.. x];
    }

    private static (Vector Best, Vector Rougher) Step(Func<Complex[], Complex[]> rates, Vector x, double step)
    {
        var jacobian = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, x.Count).Select(column =>
            Array.ConvertAll(rates([.. x.Select((value, i) => new Complex(value, i == column ? ImaginaryStep : 0))]), rate => rate.Imaginary / ImaginaryStep)));
        var table = new Vector[Order];
        for (int parts = 1; parts <= Order; parts++)
        {
            double length = step / parts;
            LU<double> system = (Matrix<double>.Build.DenseIdentity(x.Count) - (length * jacobian)).LU();
            Vector y = x;
            for (int part = 0; part < parts; part++)
            {
                y += system.Solve(Vector.Build.DenseOfArray(Array.ConvertAll(rates([.. y]), rate => length * rate.Real)));
            }

            // Aitken and Neville's scheme, in place: the first entry ends as the most extrapolated.
            table[parts - 1] = y;
            for (int k = parts - 2; k >= 0; k--)
            {
                table[k] = table[k + 1] + ((table[k + 1] - table[k]) / (((double)parts / (k + 1)) - 1));
            }
        }

        return (table[0], table[1]);
    }
}
