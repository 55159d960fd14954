using MathNet.Numerics.LinearAlgebra;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Analysis.Stability;

/// <summary>
/// A weighted sum of states that never changes gives the Jacobian an eigenvalue of zero, which says nothing of relaxation.
/// </summary>
internal static class ConservedSums
{
    private const double Rounding = 4e-15;

    /// <summary>
    /// The Jacobian of the independent states alone, once each state that a conserved sum fixes is written in terms of them.
    /// </summary>
    /// <returns>The same matrix if no sum is conserved, or if every state is.</returns>
    public static Matrix<double> Eliminate(Matrix<double> jacobian, Probe probe, double[] parameters, double[] state)
    {
        if (SampleRates(probe, parameters, state) is not { } rates)
        {
            return jacobian;
        }

        // A state is fixed by the earlier ones if its rate is the same weighted sum of theirs everywhere.
        var free = new List<int>();
        Matrix<double> weights = Matrix<double>.Build.Dense(state.Length, state.Length);
        for (int i = 0; i < state.Length; i++)
        {
            if (Combination([.. free.Select(rates.Column)], rates.Column(i)) is { } found)
            {
                weights.SetRow(i, 0, found.Count, found);
            }
            else if (rates.Column(i).InfinityNorm() > 0)
            {
                weights[i, free.Count] = 1;
                free.Add(i);
            }
        }

        return free.Count == 0 || free.Count == state.Length
            ? jacobian
            : Matrix<double>.Build.DenseOfRowVectors(free.Select(jacobian.Row)) * weights.SubMatrix(0, state.Length, 0, free.Count);
    }

    /// <summary>The weights by which some vectors add up to another, to rounding error; null if there are none.</summary>
    private static Vector<double>? Combination(Vector<double>[] parts, Vector<double> whole)
    {
        if (parts.Length == 0)
        {
            return null;
        }

        Matrix<double> basis = Matrix<double>.Build.DenseOfColumnVectors(parts);
        Vector<double> weights = basis.QR().Solve(whole);
        double size = whole.L2Norm() + (basis.PointwiseAbs() * weights.PointwiseAbs()).L2Norm();
        return ((basis * weights) - whole).L2Norm() <= Rounding * size ? weights : null;
    }

    /// <summary>A row of rates for each of some states scattered about the steady one; null if the rates are seldom finite there.</summary>
    private static Matrix<double>? SampleRates(Probe probe, double[] parameters, double[] state)
    {
        var random = new Random(1);
        var rows = new List<double[]>();
        int wanted = (2 * state.Length) + 4;
        for (int attempt = 0; attempt < 20 * wanted && rows.Count < wanted; attempt++)
        {
            probe.MoveTo(parameters, Array.ConvertAll(state, x => x == 0 ? random.NextDouble() : x * 2 * random.NextDouble()));
            double[] rates = [.. Enumerable.Range(0, state.Length).Select(probe.Rate)];
            if (Array.TrueForAll(rates, double.IsFinite))
            {
                rows.Add(rates);
            }
        }

        return rows.Count == wanted ? Matrix<double>.Build.DenseOfRowArrays(rows) : null;
    }
}
