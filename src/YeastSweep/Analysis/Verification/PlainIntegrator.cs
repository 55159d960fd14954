using MathNet.Numerics.Providers.LinearAlgebra;

namespace YeastSweep.Analysis.Verification;

/// <summary>
/// Follows one trajectory of a stiff system by the linearly implicit midpoint rule, extrapolated to steps of zero length
/// (Bader and Deuflhard 1983). It has no tableau to mistype, needs only a rough Jacobian, and samples the rates at both ends
/// of a step, so that it sees a jump in them.
/// </summary>
internal sealed class PlainIntegrator
{
    // The usual 14 in place of 16 would give every row the same error from a jump at a quarter of the step, and so hide it.
    private static readonly int[] Substeps = [2, 6, 10, 16, 22];

    private readonly int states, size;
    private readonly double tolerance;
    private readonly CancellationToken cancellation;

    // The states, then the time, then the growth ∫φ dt.
    private readonly double[] x, peaks, floors, weights, startRates, rates, change, jacobian, matrix;
    private readonly double[][] table;
    private readonly int[] pivots;
    private double stepsLeft, step = 1e-6;

    /// <param name="system">Gives the start.</param>
    /// <param name="tolerance">The relative error allowed in a step.</param>
    /// <param name="cancellation">Stops it.</param>
    public PlainIntegrator(PlainSystem system, double tolerance, CancellationToken cancellation)
    {
        (this.tolerance, this.cancellation) = (tolerance, cancellation);
        x = [.. system.Start, 0, 0];
        (states, size) = (x.Length - 2, x.Length);
        peaks = Array.ConvertAll(x, Math.Abs);
        floors = Array.ConvertAll(x, value => value == 0 ? system.Negligible : 0);
        (weights, startRates, rates, change) = (new double[size], new double[size], new double[size], new double[size]);
        (jacobian, matrix, pivots) = (new double[size * size], new double[size * size], new int[size]);
        table = Array.ConvertAll(Substeps, _ => new double[size]);

        // A second or two, whatever the size.
        stepsLeft = 5000 + (3e6 / (size * size));
    }

    public ReadOnlySpan<double> State => x.AsSpan(0, states);

    /// <summary>The greatest size that each state has had.</summary>
    public ReadOnlySpan<double> Peaks => peaks.AsSpan(0, states);

    public double Time => x[states];

    public double Growth
    {
        get => x[states + 1];
        set => x[states + 1] = value;
    }

    /// <summary>How far the state is from an earlier one, in units of the error that a step may make.</summary>
    public double DistanceFrom(ReadOnlySpan<double> earlier)
    {
        double most = 0;
        for (int i = 0; i < states; i++)
        {
            most = Math.Max(most, Math.Abs(x[i] - earlier[i]) / ((tolerance * (Math.Abs(x[i]) + (0.01 * peaks[i]))) + floors[i]));
        }

        return most;
    }

    public void MoveTo(ReadOnlySpan<double> state) => state.CopyTo(x);

    /// <returns>False if the steps ran out.</returns>
    public bool Advance(PlainSystem system, double duration)
    {
        double began = Time, longest = system.LongestGap * Substeps[^1] / 2;
        stepsLeft += Math.Min(duration / longest, 1e6);
        for (double done = 0; done < duration;)
        {
            cancellation.ThrowIfCancellationRequested();
            Differentiate(system);
            double length, error;
            do
            {
                length = Math.Min(Math.Min(step, longest), duration - done);
                if (--stepsLeft < 0 || done + length == done)
                {
                    return false;
                }

                // No step across a jump meets the tolerance in a state that is still zero, but one this short does no harm.
                error = Try(system, length);
                error = length < 1e-13 * Time && double.IsFinite(error) ? 0 : error;
                double next = length * (double.IsNaN(error) ? 0.1 : Math.Clamp(0.8 * Math.Pow(error, -1.0 / 8), 0.1, 5));
                step = error <= 1 && next > length ? Math.Max(step, next) : next;
            }
            while (!(error <= 1));

            table[0].CopyTo(x, 0);
            done = length == duration - done ? duration : done + length;
            x[states] = began + done;
            for (int i = 0; i < size; i++)
            {
                peaks[i] = Math.Max(peaks[i], Math.Abs(x[i]));
            }
        }

        return true;
    }

    private void Rates(PlainSystem system, double[] at, double[] result)
    {
        result[states + 1] = system.Rates(at[states], at.AsSpan(0, states), result.AsSpan(0, states));
        result[states] = 1;
    }

    /// <summary>The Jacobian by central differences, column by column.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Differentiate(PlainSystem system)
    {
        Rates(system, x, startRates);
        for (int j = 0; j <= states; j++)
        {
            double value = x[j], shift = 1e-5 * (Math.Abs(value) + (1e-6 * peaks[j]) + Math.Abs(1e-3 * step * startRates[j])) + floors[j];
            x[j] = value + shift;
            Rates(system, x, rates);
            x[j] = value - shift;
            Rates(system, x, change);
            x[j] = value;
            for (int i = 0; i < size; i++)
            {
                // Beside a jump, or where a root or a logarithm has no value, only the gentler side counts.
                double above = (rates[i] - startRates[i]) / shift, below = (startRates[i] - change[i]) / shift;
                double gentler = double.MinMagnitudeNumber(above, below), mean = (above + below) / 2;
                double slope = Math.Abs(mean) <= 2 * Math.Abs(gentler) ? mean : gentler;
                jacobian[(j * size) + i] = double.IsFinite(slope) ? slope : 0;
            }
        }
    }

    /// <summary>Leaves the end of a step in the first row of the table.</summary>
    /// <returns>Its error over the error allowed.</returns>
    [MethodImpl(AggressiveOptimization)]
    private double Try(PlainSystem system, double length)
    {
        for (int row = 0; row < Substeps.Length; row++)
        {
            Midpoints(system, length / Substeps[row], Substeps[row], table[row]);

            // Aitken and Neville's scheme in the square of the substep, in place: the first row ends as the most extrapolated.
            for (int k = row - 1; k >= 0; k--)
            {
                double ratio = (double)Substeps[row] / Substeps[k];
                for (int i = 0; i < size; i++)
                {
                    table[k][i] = table[k + 1][i] + ((table[k + 1][i] - table[k][i]) / ((ratio * ratio) - 1));
                }
            }
        }

        double error = 0;
        for (int i = 0; i < size; i++)
        {
            double scale = Math.Max(Math.Abs(x[i]), Math.Abs(table[0][i])) + (1e-4 * peaks[i]) + (i >= states ? 1e-4 * length : 0);
            double overshoot = i < states && x[i] > 0 && table[0][i] < 0 && !CanFallBelowZero(system, i) ? -table[0][i] : 0;
            error = Math.Max(error, (Math.Abs(table[0][i] - table[1][i]) + overshoot) / ((tolerance * scale) + floors[i]));
            table[0][i] = overshoot > 0 || Math.Abs(table[0][i]) < 1e-290 ? 0 : table[0][i];
        }

        return error;
    }

    /// <summary>A saturated rate such as s/(k + s) looks smooth to a step that leaps past s = 0, where in truth the state stops.</summary>
    private bool CanFallBelowZero(PlainSystem system, int state)
    {
        table[0].CopyTo(change, 0);
        change[state] = 0;
        Rates(system, change, rates);
        return rates[state] < 0;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Midpoints(PlainSystem system, double h, int count, double[] y)
    {
        // I − hJ, with each state in units of its own size, so that the rounding of large states does not swamp small ones.
        for (int i = 0; i < size; i++)
        {
            weights[i] = Math.Abs(x[i]) + Math.Abs(h * startRates[i]) + (1e-6 * peaks[i]) + floors[i];
        }

        for (int j = 0; j < size; j++)
        {
            for (int i = 0; i < size; i++)
            {
                matrix[(j * size) + i] = (i == j ? 1 : 0) - (h * jacobian[(j * size) + i] * weights[j] / weights[i]);
            }
        }

        ManagedLinearAlgebraProvider.Instance.LUFactor(matrix, size, pivots);
        x.CopyTo(y, 0);
        startRates.CopyTo(rates, 0);
        Array.Clear(change);

        // Δ_k = Δ_(k−1) + 2 (I − hJ)⁻¹ (h f(y_k) − Δ_(k−1)).
        // The first step lacks the 2; the last, which smooths, also lacks Δ_(k−1).
        for (int k = 0; k <= count; k++)
        {
            if (k > 0)
            {
                Rates(system, y, rates);
            }

            for (int i = 0; i < size; i++)
            {
                rates[i] = ((h * rates[i]) - change[i]) / weights[i];
            }

            ManagedLinearAlgebraProvider.Instance.LUSolveFactored(1, matrix, size, pivots, rates);
            for (int i = 0; i < size; i++)
            {
                change[i] = k == 0 || k == count ? rates[i] * weights[i] : change[i] + (2 * rates[i] * weights[i]);
                y[i] += change[i];
            }
        }
    }
}
