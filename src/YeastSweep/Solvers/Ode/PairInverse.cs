using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Inverts a small matrix in each lane by Gauss-Jordan elimination on 2 × 2 blocks. Cramer's rule inside a block needs
/// no row exchanges, which lanes could not agree on, and one division for two variables.
/// </summary>
internal static unsafe class PairInverse<T>
    where T : unmanaged, ILanes<T>
{
    // Offsets in vectors: to the next column of a matrix, and to its next line.
    private const int Right = Rows.Vectors, Down = Rows.MostVariables * Rows.Vectors;

    /// <param name="matrix">Replaced by its inverse.</param>
    /// <param name="size">An even number of lines.</param>
    /// <param name="positive">Set where the eigenvalues of every pivot have positive real parts.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Invert(Rows<T> matrix, int size, Rows<T> positive)
    {
        T* m = matrix.First;
        for (nint k = 0; k < size; k += 2)
        {
            T* pivotLine = m + (k * Down), pivot = pivotLine + (k * Right);
            InvertPivot(pivot, positive.First, k == 0);
            for (nint j = 0; j < size; j += 2)
            {
                if (j != k)
                {
                    Multiply(pivot, pivotLine + (j * Right), pivotLine + (j * Right));
                }
            }

            for (nint i = 0; i < size; i += 2)
            {
                if (i == k)
                {
                    continue;
                }

                T* line = m + (i * Down), factor = line + (k * Right);
                for (nint j = 0; j < size; j += 2)
                {
                    if (j != k)
                    {
                        Subtract(factor, pivotLine + (j * Right), line + (j * Right), keep: true);
                    }
                }

                Subtract(factor, pivot, factor, keep: false);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void InvertPivot(T* m, T* positive, bool first)
    {
        for (T* end = m + Rows.Vectors; m < end; m++, positive++)
        {
            T a = m[0], b = m[Right], c = m[Down], d = m[Down + Right];
            T determinant = T.Fnma(b, c, a * d), scale = 1 / determinant, good = T.Min(a + d, determinant) > 0;
            *positive = first ? good : good & *positive;
            m[0] = d * scale;
            m[Right] = -b * scale;
            m[Down] = -c * scale;
            m[Down + Right] = a * scale;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Multiply(T* left, T* right, T* product)
    {
        for (T* end = left + Rows.Vectors; left < end; left++, right++, product++)
        {
            T a = right[0], b = right[Right], c = right[Down], d = right[Down + Right];
            product[0] = T.Fma(left[0], a, left[Right] * c);
            product[Right] = T.Fma(left[0], b, left[Right] * d);
            product[Down] = T.Fma(left[Down], a, left[Down + Right] * c);
            product[Down + Right] = T.Fma(left[Down], b, left[Down + Right] * d);
        }
    }

    /// <summary>Takes left·right from the target, or from zero if the target is not kept.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Subtract(T* left, T* right, T* target, bool keep)
    {
        for (T* end = left + Rows.Vectors; left < end; left++, right++, target++)
        {
            T a = left[0], b = left[Right], c = left[Down], d = left[Down + Right];
            target[0] = T.Fnma(a, right[0], T.Fnma(b, right[Down], keep ? target[0] : default));
            target[Right] = T.Fnma(a, right[Right], T.Fnma(b, right[Down + Right], keep ? target[Right] : default));
            target[Down] = T.Fnma(c, right[0], T.Fnma(d, right[Down], keep ? target[Down] : default));
            target[Down + Right] = T.Fnma(c, right[Right], T.Fnma(d, right[Down + Right], keep ? target[Down + Right] : default));
        }
    }
}
