using System.Diagnostics;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// Tests whether a steady state attracts, at a small part of the cost of its eigenvalues. A disturbance grows for each time that the
/// determinant of the <see cref="Linearization{T}"/> winds round zero as s runs along the imaginary axis (Nyquist's criterion). The
/// determinant is the product of the pivots, so its windings are the sum of theirs.
/// </summary>
internal sealed unsafe class NyquistTest<T>
    where T : unmanaged, ILanes<T>
{
    // The tangent of the most that a pivot may turn between two frequencies, 20°, and the bounds on their ratio.
    private const double MostTurn = 0.36, WidestRatio = 3, NarrowestRatio = 1.0001;
    private const int MostFrequencies = 400;

    private readonly Scratch<T> scratch = new();
    private readonly Linearization<T> linear;
    private readonly int size;
    private readonly Complex* matrix, pivots, previous, atRest;

    public NyquistTest(Linearization<T> linear)
    {
        (this.linear, size) = (linear, linear.Size);
        matrix = (Complex*)scratch.Take(2 * size * size);
        pivots = (Complex*)scratch.Take(2 * size);
        previous = (Complex*)scratch.Take(2 * size);
        atRest = (Complex*)scratch.Take(2 * size);
    }

    /// <param name="wanted">The lanes to test.</param>
    /// <param name="births">The fixed point.</param>
    /// <param name="phi">Its mean fitness.</param>
    /// <param name="fastestBirth">The highest rate at which any cell gives birth. Nothing can grow much faster.</param>
    /// <returns>The lanes that attract, and those in which an oscillation grows. The others are in doubt.</returns>
    [MethodImpl(AggressiveOptimization)]
    public (T Attracts, T Oscillates) Judge(T wanted, T* births, T phi, T fastestBirth)
    {
        linear.Update(births, phi);
        T frequency = 8 * fastestBirth, ratio = WidestRatio, finished = 0, windings = 0;
        Factorize(births, 0, atRest);
        Factorize(births, frequency, previous);
        T active = wanted & AreRightOfZero(atRest) & AreRightOfZero(previous);
        for (int i = 0; i < MostFrequencies && Lanes.Any(active); i++)
        {
            Factorize(births, frequency / ratio, pivots);
            T resolved = TurnsLessThan(MostTurn), isEasy = TurnsLessThan(MostTurn / 2);
            active &= resolved | (ratio > NarrowestRatio);
            windings += Crossings() & active & resolved;
            frequency = T.Select(resolved, frequency / ratio, frequency);
            ratio = T.Select(isEasy, T.Min(ratio * ratio, WidestRatio), T.Select(resolved, ratio, T.Sqrt(ratio)));
            finished |= active & resolved & (frequency < phi) & IsAtRest();
            active &= ~finished;
            for (int p = 0; p < size; p++)
            {
                previous[p] = new(T.Select(resolved, pivots[p].Re, previous[p].Re), T.Select(resolved, pivots[p].Im, previous[p].Im));
            }
        }

        return (finished & T.Equal(windings, 0), finished & (windings > 0));
    }

    [MethodImpl(AggressiveOptimization)]
    private T AreRightOfZero(Complex* values)
    {
        T right = T.Equal(0, 0);
        for (int p = 0; p < size; p++)
        {
            right &= values[p].Re > 0;
        }

        return right;
    }

    /// <summary>How many pivots have just crossed the negative axis anticlockwise, less those that have crossed it clockwise.</summary>
    [MethodImpl(AggressiveOptimization)]
    private T Crossings()
    {
        T crossings = 0;
        for (int p = 0; p < size; p++)
        {
            crossings += (((pivots[p].Im < 0) & 1) - ((previous[p].Im < 0) & 1)) & (pivots[p].Re < 0);
        }

        return crossings;
    }

    [MethodImpl(AggressiveOptimization)]
    private T TurnsLessThan(double tangent)
    {
        T less = T.Equal(0, 0);
        for (int p = 0; p < size; p++)
        {
            Complex turn = pivots[p] * new Complex(previous[p].Re, -previous[p].Im);
            less &= T.Abs(turn.Im) < tangent * turn.Re;
        }

        return less;
    }

    [MethodImpl(AggressiveOptimization)]
    private T IsAtRest()
    {
        T near = T.Equal(0, 0);
        for (int p = 0; p < size; p++)
        {
            near &= T.Abs(pivots[p].Re - atRest[p].Re) + T.Abs(pivots[p].Im) < 0.25 * atRest[p].Re;
        }

        return near;
    }

    /// <summary>The pivots at s = iω, each divided by its class's own 1 + s·lag.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Factorize(T* births, T frequency, Complex* result)
    {
        Assemble(births, frequency);
        for (int p = size - 1; p >= 0; p--)
        {
            Complex* pivotRow = matrix + (p * size);
            result[p] = pivotRow[p] * new Complex(1, frequency * linear.Lags[p]).Inverse();
            Eliminate(pivotRow, p, pivotRow[p].Inverse());
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Eliminate(Complex* pivotRow, nint p, Complex inverse)
    {
        Debug.Assert(p < size && pivotRow == matrix + (p * size));
        for (Complex* row = matrix; row < pivotRow; row += size)
        {
            Complex factor = row[p] * inverse;
            for (Complex* to = row, from = pivotRow; to < row + p; to++, from++)
            {
                T re = from->Re, im = from->Im;
                to->Re = T.Fma(factor.Im, im, T.Fnma(factor.Re, re, to->Re));
                to->Im = T.Fnma(factor.Im, re, T.Fnma(factor.Re, im, to->Im));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Assemble(T* births, T frequency)
    {
        Complex delay = new Complex(1, frequency * linear.BrokenLag).Inverse();
        for (int i = 0; i < size; i++)
        {
            Complex* row = matrix + (i * size);
            T* direct = linear.Row(linear.Direct, i), delayed = linear.Row(linear.Delayed, i);
            for (int k = 0; k < size; k++)
            {
                // φ is the sum of the births, so its column is shared out among theirs.
                T weight = k < size - 2 ? births[k] : 0, late = T.Fma(delayed[-1], weight, delayed[k]);
                row[k].Re = T.Fma(late, delay.Re, T.Fma(direct[-1], weight, direct[k]));
                row[k].Im = late * delay.Im;
            }

            row[i].Im = T.Fma(frequency, linear.Lags[i], row[i].Im);
        }
    }

    [method: MethodImpl(AggressiveInlining)]
    private struct Complex(T re, T im)
    {
        public T Re = re, Im = im;

        [MethodImpl(AggressiveInlining)]
        public static Complex operator *(Complex a, Complex b) => new(T.Fnma(a.Im, b.Im, a.Re * b.Re), T.Fma(a.Im, b.Re, a.Re * b.Im));

        [MethodImpl(AggressiveInlining)]
        public readonly Complex Inverse()
        {
            T scale = 1 / T.Fma(Re, Re, Im * Im);
            return new(Re * scale, -(Im * scale));
        }
    }
}
