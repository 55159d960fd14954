using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// A linearly implicit step. It counts as stable unless it is so long that it would damp a growing mode, which the error
/// estimate misses while that mode is small.
/// </summary>
internal sealed unsafe class RosenbrockStepper<T>(LaneBlock<T> block, RosenbrockTableau tableau) : IStepper
    where T : unmanaged, ILanes<T>
{
    private const int Row = Rows.Vectors, Line = Rows.MostVariables * Row;

    private readonly Rows<T> inverse = block.Take(Rows.OfMatrix), stages = block.Take(tableau.A.Length * Rows.MostVariables);
    private readonly Rows<T> rates = block.TakeState(), carried = block.TakeState(), perStep = block.Take(1);

    [MethodImpl(AggressiveOptimization)]
    public void Attempt()
    {
        Shift();
        PairInverse<T>.Invert(inverse, block.Size, block.Stable);
        Solve(block.Slope.First, block.Zero.First, stages.First);
        double[][] a = tableau.A, c = tableau.C;
        for (int stage = 1; stage <= a.Length; stage++)
        {
            Combine(a[stage - 1], c[stage - 1]);
            block.System.Rates(block.Candidate, rates);
            Solve(rates.First, carried.First, stage < a.Length ? stages.First + (stage * Line) : block.Error.First);
        }

        T* x = block.Candidate.First, last = block.Error.First;
        for (T* end = x + (block.Size * Row); x < end; x += 2, last += 2)
        {
            x[0] += last[0];
            x[1] += last[1];
        }
    }

    /// <summary>Forms I/γh − J.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Shift()
    {
        T* step = block.Step.First, per = perStep.First;
        for (nint v = 0; v < Row; v++)
        {
            per[v] = 1 / step[v];
        }

        T perGamma = 1 / tableau.Gamma;
        for (nint i = 0, size = block.Size; i < size; i++)
        {
            T* from = block.Jacobian.First + (i * Line), to = inverse.First + (i * Line), diagonal = to + (i * Row);
            for (T* end = to + (size * Row); to < end; from += Row, to += Row)
            {
                to[0] = -from[0];
                to[1] = -from[1];
                to[2] = -from[2];
                to[3] = -from[3];
            }

            for (nint v = 0; v < Row; v++)
            {
                diagonal[v] = T.Fma(perGamma, per[v], diagonal[v]);
            }
        }
    }

    /// <summary>Both weighted sums of the earlier stages. Eight sums at once keep the multipliers busy.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Combine(double[] a, double[] c)
    {
        T* x = block.State.First, point = block.Candidate.First, carry = carried.First, first = stages.First;
        ref double weightA = ref a[0], weightC = ref c[0];
        nint count = a.Length;
        for (T* end = x + (block.Size * Row); x < end; x += Row, point += Row, carry += Row, first += Row)
        {
            T x0 = x[0], x1 = x[1], x2 = x[2], x3 = x[3], c0 = default, c1 = default, c2 = default, c3 = default;
            T* k = first;
            nint j = 0;
            do
            {
                T toPoint = Unsafe.Add(ref weightA, j), toCarry = Unsafe.Add(ref weightC, j), k0 = k[0], k1 = k[1], k2 = k[2], k3 = k[3];
                x0 = T.Fma(toPoint, k0, x0);
                x1 = T.Fma(toPoint, k1, x1);
                x2 = T.Fma(toPoint, k2, x2);
                x3 = T.Fma(toPoint, k3, x3);
                c0 = T.Fma(toCarry, k0, c0);
                c1 = T.Fma(toCarry, k1, c1);
                c2 = T.Fma(toCarry, k2, c2);
                c3 = T.Fma(toCarry, k3, c3);
                k += Line;
            }
            while (++j < count);

            (point[0], point[1], point[2], point[3]) = (x0, x1, x2, x3);
            (carry[0], carry[1], carry[2], carry[3]) = (c0, c1, c2, c3);
        }
    }

    /// <summary>k = (I/γh − J)⁻¹(f + carry/h), unrolled for two and four variables.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Solve(T* f, T* carry, T* k)
    {
        T* m = inverse.First, per = perStep.First;
        nint size = block.Size;
        for (T* end = m + Row; m < end; m++, per++, f++, carry++, k++)
        {
            T perH = *per, b0 = T.Fma(carry[0], perH, f[0]), b1 = T.Fma(carry[Row], perH, f[Row]);
            if (size == 4)
            {
                T b2 = T.Fma(carry[2 * Row], perH, f[2 * Row]), b3 = T.Fma(carry[3 * Row], perH, f[3 * Row]);
                k[0] = Dot(m, b0, b1, b2, b3);
                k[Row] = Dot(m + Line, b0, b1, b2, b3);
                k[2 * Row] = Dot(m + (2 * Line), b0, b1, b2, b3);
                k[3 * Row] = Dot(m + (3 * Line), b0, b1, b2, b3);
            }
            else if (size == 2)
            {
                k[0] = Dot(m, b0, b1);
                k[Row] = Dot(m + Line, b0, b1);
            }
            else
            {
                for (nint i = 0; i < size; i++)
                {
                    T sum = default;
                    for (nint j = 0; j < size * Row; j += Row)
                    {
                        sum = T.Fma(m[(i * Line) + j], T.Fma(carry[j], perH, f[j]), sum);
                    }

                    k[i * Row] = sum;
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T Dot(T* line, T b0, T b1) => T.Fma(b1, line[Row], b0 * line[0]);

    [MethodImpl(AggressiveInlining)]
    private static T Dot(T* line, T b0, T b1, T b2, T b3) => T.Fma(b3, line[3 * Row], T.Fma(b2, line[2 * Row], Dot(line, b0, b1)));
}
