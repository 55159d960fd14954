using MathNet.Numerics.LinearAlgebra;

namespace YeastSweep.Analysis.Verification;

/// <summary>
/// Passes many cycles of the seasons at once, where each changes little. If one cycle moves the state by r and its Jacobian is J,
/// then m cycles move it by (I + J + … + J^(m−1)) r. Unlike Newton's method, this cannot settle on a cycle that repels.
/// </summary>
internal static class CycleLeap
{
    /// <param name="path">The trajectory, at the start of a cycle.</param>
    /// <param name="passCycle">Takes it through one cycle; false if it cannot.</param>
    /// <param name="most">The most cycles to pass.</param>
    /// <param name="stride">How far a state may move, as a share of its greatest size.</param>
    /// <returns>How many were passed; 0 if the integrator gave up.</returns>
    public static double Take(PlainIntegrator path, Func<bool> passCycle, double most, double stride)
    {
        Vector<double> start = Vector<double>.Build.Dense([.. path.State]), peaks = Vector<double>.Build.Dense([.. path.Peaks]);
        Vector<double>? After(Vector<double> state)
        {
            path.MoveTo(state.ToArray());
            return passCycle() ? Vector<double>.Build.Dense([.. path.State]) : null;
        }

        if (After(start) is not { } end)
        {
            return 0;
        }

        // How far the linear picture is trusted. A class that has always been empty stays out of it.
        Vector<double> reach = stride * (peaks + (0.01 * peaks.Maximum()));
        Matrix<double> power = Matrix<double>.Build.Dense(start.Count, start.Count);
        foreach (int j in Enumerable.Range(0, start.Count).Where(j => peaks[j] > 0))
        {
            Vector<double> shifted = start.Clone();
            shifted[j] += 1e-6 * (Math.Abs(start[j]) + Math.Min(reach[j], most * Math.Abs(end[j] - start[j])) + (1e-12 * reach[j]));
            if (After(shifted) is not { } moved)
            {
                return 0;
            }

            power.SetColumn(j, (moved - end) / (shifted[j] - start[j]));
        }

        Vector<double> leap = end - start;
        double cycles = 1;
        for (; 2 * cycles <= most && leap + (power * leap) is var twice && twice.PointwiseDivide(reach).InfinityNorm() <= 1; cycles *= 2)
        {
            (leap, power) = (twice, power * power);
        }

        path.MoveTo((start + leap).ToArray());
        return cycles;
    }
}
