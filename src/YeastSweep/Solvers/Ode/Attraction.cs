using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace YeastSweep.Solvers.Ode;

/// <summary>What a small disturbance of a fixed point does.</summary>
internal enum Behaviour
{
    /// <summary>It dies away, or stays as it is.</summary>
    Holds,

    /// <summary>It goes round for ever.</summary>
    Circles,

    /// <summary>It grows.</summary>
    Repels,
}

/// <summary>
/// Judges a fixed point by the eigenvalues of its Jacobian. Routh's test on the characteristic polynomial clears nearly every stable
/// point cheaply, and only the rest have their eigenvalues computed.
/// </summary>
internal sealed class Attraction(int size)
{
    /// <summary>A real part is zero below this fraction of the terms that it came from.</summary>
    private const double Rounding = 1e-13;

    private readonly double[] matrix = new double[size * size], polynomials = new double[(size + 1) * (size + 1)];
    private readonly int[] coupled = new int[size];

    // The states that are left once those whose eigenvalues stand alone on the diagonal are set aside.
    private int n;

    /// <summary>The quick test, which may fail a stable point.</summary>
    /// <param name="lane">A lane that has been linearised at the fixed point.</param>
    /// <param name="rows">Where its Jacobian is.</param>
    /// <param name="nullity">How many eigenvalues are known to be zero.</param>
    /// <param name="margin">The fraction of its terms by which each diagonal entry may be too low.</param>
    [MethodImpl(AggressiveOptimization)]
    public bool IsStable(Lane lane, Linearisation rows, int nullity, double margin)
    {
        if (!SetAsideIsolated(lane, rows, ref nullity))
        {
            return false;
        }

        Read(lane, rows, margin);
        ReduceToHessenberg();
        return PassesRouthTest(CharacteristicPolynomial()[..(Math.Max(n - nullity, 0) + 1)]);
    }

    public Behaviour Judge(Lane lane, Linearisation rows, int nullity) =>
        IsStable(lane, rows, nullity, Rounding) ? Behaviour.Holds
        : SetAsideIsolated(lane, rows, ref nullity) ? ByEigenvalues(lane, rows, nullity)
        : Behaviour.Repels;

    /// <summary>Whether all the roots have negative real parts. It overwrites the coefficients, which begin with the leading 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool PassesRouthTest(Span<double> a)
    {
        for (int k = 0; k + 1 < a.Length; k++)
        {
            if (!(a[k + 1] > 0 && double.IsFinite(a[k + 1])))
            {
                return false;
            }

            double factor = a[k] / a[k + 1];
            for (int j = k + 2; j + 1 < a.Length; j += 2)
            {
                a[j] = (a[j] * (1 - 1e-10)) - (factor * a[j + 1]);
            }
        }

        return true;
    }

    /// <returns>False if one of those eigenvalues is positive.</returns>
    [MethodImpl(AggressiveOptimization)]
    private bool SetAsideIsolated(Lane lane, Linearisation rows, ref int nullity)
    {
        for (n = 0; n < size; n++)
        {
            coupled[n] = n;
        }

        while (FindIsolated(lane, rows) is >= 0 and int place)
        {
            int i = coupled[place];
            double eigenvalue = lane[rows.Jacobian[(i * size) + i]];
            double zero = (Rounding * lane[rows.DiagonalSizes[i]]) + NewtonStep.SlowestRate;
            if (eigenvalue > zero)
            {
                return false;
            }

            nullity -= eigenvalue >= -zero && nullity > 0 ? 1 : 0;
            coupled[place] = coupled[--n];
        }

        return true;
    }

    /// <summary>The place of a state that affects none of the others, or that none of them affects; −1 if there is none.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int FindIsolated(Lane lane, Linearisation rows)
    {
        for (int a = 0; a < n; a++)
        {
            bool affects = false, isAffected = false;
            for (int b = 0; b < n && !(affects && isAffected); b++)
            {
                affects |= a != b && lane[rows.Jacobian[(coupled[b] * size) + coupled[a]]] != 0;
                isAffected |= a != b && lane[rows.Jacobian[(coupled[a] * size) + coupled[b]]] != 0;
            }

            if (!affects || !isAffected)
            {
                return a;
            }
        }

        return -1;
    }

    [MethodImpl(AggressiveInlining)]
    private ref double At(int i, int j) => ref matrix[(i * n) + j];

    [MethodImpl(AggressiveOptimization)]
    private void Read(Lane lane, Linearisation rows, double margin)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                At(i, j) = lane[rows.Jacobian[(coupled[i] * size) + coupled[j]]];
            }

            At(i, i) += margin * lane[rows.DiagonalSizes[coupled[i]]];
        }
    }

    /// <summary>Clears all below the first subdiagonal, by eliminations that keep the eigenvalues.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ReduceToHessenberg()
    {
        for (int k = 1; k < n - 1; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < n; i++)
            {
                pivot = Math.Abs(At(i, k - 1)) > Math.Abs(At(pivot, k - 1)) ? i : pivot;
            }

            for (int j = 0; j < n && pivot != k; j++)
            {
                (At(k, j), At(pivot, j)) = (At(pivot, j), At(k, j));
            }

            for (int i = 0; i < n && pivot != k; i++)
            {
                (At(i, k), At(i, pivot)) = (At(i, pivot), At(i, k));
            }

            for (int i = k + 1; i < n; i++)
            {
                if (At(i, k - 1) != 0)
                {
                    double factor = At(i, k - 1) / At(k, k - 1);
                    for (int j = k; j < n; j++)
                    {
                        At(i, j) -= factor * At(k, j);
                    }

                    for (int j = 0; j < n; j++)
                    {
                        At(j, k) += factor * At(j, i);
                    }
                }
            }
        }
    }

    /// <summary>det(λI − H), highest power first, from the polynomials of H's leading blocks (La Budde's recurrence).</summary>
    [MethodImpl(AggressiveOptimization)]
    private Span<double> CharacteristicPolynomial()
    {
        Span<double> Of(int order) => polynomials.AsSpan(order * (size + 1), order + 1);
        polynomials[0] = 1;
        for (int k = 0; k < n; k++)
        {
            Span<double> next = Of(k + 1), last = Of(k);
            for (int j = 0; j <= k + 1; j++)
            {
                next[j] = j <= k ? last[j] : 0;
            }

            double chain = 1;
            for (int i = k; i >= 0; chain *= i > 0 ? At(i, i - 1) : 0, i--)
            {
                Span<double> earlier = Of(i);
                double factor = chain * At(i, k);
                for (int j = 0; j <= i; j++)
                {
                    next[k + 1 - i + j] -= factor * earlier[j];
                }
            }
        }

        return Of(n);
    }

    private Behaviour ByEigenvalues(Lane lane, Linearisation rows, int nullity)
    {
        Read(lane, rows, 0);
        Matrix<double> jacobian = Matrix<double>.Build.Dense(n, n, (i, j) => At(i, j));
        Balance(jacobian);
        Complex[] values;
        try
        {
            values = [.. (jacobian / jacobian.InfinityNorm()).Evd(Symmetricity.Asymmetric).EigenValues];
        }
        catch (NonConvergenceException)
        {
            return Behaviour.Repels;
        }

        // Rounding moves a repeated zero by its square root.
        values = [.. values.OrderBy(value => value.Magnitude).Skip(nullity).Where(value => nullity == 0 || value.Magnitude > 1e-7)];
        return Array.Exists(values, value => value.Real > Rounding) ? Behaviour.Repels
            : Array.Exists(values, value => value.Real > -Rounding && value.Imaginary > 1e-7) ? Behaviour.Circles
            : Behaviour.Holds;
    }

    /// <summary>Rescales the states so that each line is about as large as its column, and no choice of units inflates the norm.</summary>
    private static void Balance(Matrix<double> m)
    {
        for (int sweep = 0; sweep < 4 * m.RowCount; sweep++)
        {
            int i = sweep % m.RowCount;
            double diagonal = m[i, i];
            m[i, i] = 0;
            double factor = Math.Sqrt(m.Row(i).L1Norm()) / Math.Sqrt(m.Column(i).L1Norm());
            if (double.IsNormal(factor))
            {
                m.SetRow(i, m.Row(i) / factor);
                m.SetColumn(i, m.Column(i) * factor);
            }

            m[i, i] = diagonal;
        }
    }
}
