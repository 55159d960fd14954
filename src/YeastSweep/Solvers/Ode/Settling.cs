using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Decides when a lane has reached a steady state. A small slope f proves nothing where the approach is slow, so the test
/// is on the distance that remains, −J⁻¹f. It must be small beside each variable, the fixed point must attract, and
/// rounding in f must be too weak to have moved it.
/// </summary>
internal sealed unsafe class Settling<T>(LaneBlock<T> block, double tolerance, double absoluteTolerance)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The distance that defines the settling time. It is fixed, so that the time does not depend on the solver.</summary>
    private const double Near = 1e-6;

    /// <summary>The share of the tolerance that the distance may be. An algebraic approach is several times farther than it looks.</summary>
    private const double Margin = 0.01;

    private const double Rounding = 4e-16;

    private readonly Rows<T> inverse = block.Take(Rows.OfMatrix), turnover = block.TakeState(), attracts = block.Take(1), extinct = block.Take(1);

    // The last visit beyond Near, and the visit after it.
    private readonly Rows<T> farTime = block.Take(1), farDistance = block.Take(1), nearTime = block.Take(1), nearDistance = block.Take(1);

    [MethodImpl(AggressiveOptimization)]
    public void Start(int lane, in Problem problem)
    {
        extinct.Lane(0, lane) = Math.Min(problem.Extinct, Margin * absoluteTolerance);
        farDistance.Lane(0, lane) = 0;
        nearTime.Lane(0, lane) = double.PositiveInfinity;
    }

    /// <returns>A bit for each lane of the linearised block that has settled.</returns>
    [MethodImpl(AggressiveOptimization)]
    public uint Check()
    {
        Prepare();
        PairInverse<T>.Invert(inverse, block.Size, attracts);
        uint settled = 0;
        for (int v = 0; v < Rows.Vectors; v++)
        {
            Rows<T> matrix = inverse.At(v), slope = block.Slope.At(v), gross = turnover.At(v);
            T good = attracts.First[v], farthest = default, total = default;
            for (int i = 0; i < block.Size; i++)
            {
                T distance = default, noise = default;
                for (int j = 0; j < block.Size; j++)
                {
                    distance = T.Fma(matrix[i, j], slope[j], distance);
                    noise = T.Fma(T.Abs(matrix[i, j]), gross[j], noise);
                }

                total += distance;
                distance = T.Abs(distance);
                farthest = T.Max(distance, farthest);
                noise *= Rounding;
                T relative = tolerance * block.State.At(v)[i];
                good &= (distance <= T.Fma(Margin, relative, noise + extinct.First[v])) & (noise + noise <= relative + absoluteTolerance);
            }

            // The total is the distance of whatever the variables leave of a conserved sum.
            Record(v, T.Min(T.Max(farthest, T.Abs(total)), 1));
            settled |= T.Bits(good) << (v * T.Count);
        }

        return settled;
    }

    /// <summary>When a settled lane last came within <see cref="Near"/>, taking the approach between two steps as exponential.</summary>
    public double Time(int lane)
    {
        double from = farTime.Lane(0, lane), to = nearTime.Lane(0, lane), far = farDistance.Lane(0, lane);
        if (far == 0 || double.IsInfinity(to))
        {
            return far == 0 ? 0 : from;
        }

        double share = PortableMath.Log10(far / Near) / PortableMath.Log10(far / Math.Max(nearDistance.Lane(0, lane), 1e-40));
        return share > 0 ? from + (share * (to - from)) : from;
    }

    /// <summary>Forms −J, and the size of the terms that cancel in each rate.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Prepare()
    {
        for (int v = 0; v < Rows.Vectors; v++)
        {
            Rows<T> x = block.State.At(v), jacobian = block.Jacobian.At(v), matrix = inverse.At(v);
            T atStart = T.Equal(block.Time.First[v], 0);
            for (int i = 0; i < block.Size; i++)
            {
                // What is absent and not being made stays absent, and a start at rest stays at rest, stable or not.
                T moves = ~(T.Equal(block.Slope.At(v)[i], 0) & (T.Equal(x[i], 0) | atStart)), gross = default;
                for (int j = 0; j < block.Size; j++)
                {
                    T entry = -jacobian[i, j] & moves;
                    matrix[i, j] = entry;
                    gross = T.Fma(T.Abs(entry), x[j], gross);
                }

                matrix[i, i] = T.Select(moves, matrix[i, i], 1);
                turnover.At(v)[i] = gross;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Record(nint v, T distance)
    {
        T time = block.Time.First[v], far = distance > Near, arrives = time < nearTime.First[v];
        farTime.First[v] = T.Select(far, time, farTime.First[v]);
        farDistance.First[v] = T.Select(far, distance, farDistance.First[v]);
        nearDistance.First[v] = T.Select(arrives, distance, nearDistance.First[v]);
        nearTime.First[v] = T.Select(far, double.PositiveInfinity, T.Min(time, nearTime.First[v]));
    }
}
