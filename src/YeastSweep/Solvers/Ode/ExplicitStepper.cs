using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>An explicit Runge-Kutta step, which watches the Jacobian for stiffness.</summary>
/// <param name="block">The lanes.</param>
/// <param name="tableau">The method.</param>
/// <param name="mayShorten">Whether to shorten a step that would be unstable, or to report it.</param>
internal sealed unsafe class ExplicitStepper<T>(LaneBlock<T> block, ExplicitTableau tableau, bool mayShorten) : IStepper
    where T : unmanaged, ILanes<T>
{
    private const int Row = Rows.Vectors, Line = Rows.MostVariables * Row;

    private readonly Rows<T> laterSlopes = block.Take(tableau.A.Length * Rows.MostVariables);

    /// <summary>The longest step that was stable at the last attempt.</summary>
    public Rows<T> LongestStep { get; } = block.Take(1);

    [MethodImpl(AggressiveOptimization)]
    public void Attempt()
    {
        LimitStep();
        for (int stage = 0; stage < tableau.A.Length; stage++)
        {
            Combine(block.State.First, tableau.A[stage], block.Candidate.First);
            block.System.Rates(block.Candidate, laterSlopes.From(stage * Rows.MostVariables));
        }

        Combine(block.Zero.First, tableau.Error, block.Error.First);
    }

    // The squared eigenvalues add up to Σ J_ij·J_ji, which unlike a norm does not depend on the variables' scales.
    [MethodImpl(AggressiveOptimization)]
    private void LimitStep()
    {
        for (nint v = 0; v < Row; v++)
        {
            Rows<T> jacobian = block.Jacobian.At(v);
            T squares = default;
            for (int i = 0; i < block.Size; i++)
            {
                for (int j = 0; j < block.Size; j++)
                {
                    squares += T.Abs(jacobian[i, j] * jacobian[j, i]);
                }
            }

            T longest = tableau.StableReach / T.Sqrt(squares), step = block.Step.First[v];
            step = mayShorten ? T.Min(longest, step) : step;
            LongestStep.First[v] = longest;
            block.Step.First[v] = step;
            block.Stable.First[v] = step <= longest;
        }
    }

    /// <summary>sum = origin + h·Σ weight·slope.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Combine(T* origin, double[] weights, T* sum)
    {
        T* step = block.Step.First;
        for (nint row = 0; row < block.Size * Row; row += Row, origin += Row, sum += Row)
        {
            T* k = block.Slope.First + row, next = laterSlopes.First + row;
            T s0 = default, s1 = default, s2 = default, s3 = default;
            foreach (double value in weights)
            {
                T weight = value;
                s0 = T.Fma(weight, k[0], s0);
                s1 = T.Fma(weight, k[1], s1);
                s2 = T.Fma(weight, k[2], s2);
                s3 = T.Fma(weight, k[3], s3);
                k = next;
                next += Line;
            }

            sum[0] = T.Fma(step[0], s0, origin[0]);
            sum[1] = T.Fma(step[1], s1, origin[1]);
            sum[2] = T.Fma(step[2], s2, origin[2]);
            sum[3] = T.Fma(step[3], s3, origin[3]);
        }
    }
}
