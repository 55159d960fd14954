using System.Diagnostics;
using YeastSweep.Compiler;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>An LU factorisation in loops, for large systems and for lanes that must exchange rows. Each lane exchanges its own.</summary>
/// <param name="graph">The graph.</param>
/// <param name="size">The number of equations.</param>
/// <param name="exchanges">A mask of the lanes that take the largest pivot of each column, and not the diagonal.</param>
internal sealed class DenseLu(Graph graph, int size, Node exchanges) : ILinearSolver
{
    private readonly Layout layout = new(size, graph.Reserve(size * size), graph.Reserve(size), graph.Reserve(1), graph.Reserve(1));

    private enum Job
    {
        Clear,
        Factorise,
        Solve,
    }

    public void Factorise(Sequence sequence, Node[][] matrix, Node leastPivot, Node sound)
    {
        sequence.Then("Rates", new Loops(layout, Job.Clear));
        for (int i = 0; i < size * size; i++)
        {
            if (matrix[i / size][i % size] is var entry && !entry.Is(0))
            {
                sequence.Assign(graph.Load(layout.Matrix + i), entry);
            }
        }

        sequence.Assign([graph.Load(layout.Exchanges), graph.Load(layout.LeastPivot)], [exchanges, leastPivot]);
        sequence.Then("Jacobian", new Loops(layout, Job.Factorise, sound.Index));
    }

    public void Solve(Sequence sequence, Node[] right, Node[] solution)
    {
        Debug.Assert(solution[^1].Index == solution[0].Index + size - 1);
        sequence.Assign(solution, right);
        sequence.Then("Stage", new Loops(layout, Job.Solve, solution[0].Index));
    }

    /// <summary>The first row of each thing in a frame. Swaps holds the line that was exchanged with each line in turn.</summary>
    private sealed record Layout(int Size, int Matrix, int Swaps, int Exchanges, int LeastPivot);

    private sealed unsafe class Loops(Layout layout, Job job, int result = 0) : IPass
    {
        public uint Run(Frames frames, int first, int count)
        {
            for (int f = first; f < first + count; f++)
            {
                switch (frames.Width)
                {
                    case SimdWidth.Bits512:
                        Run((Lanes512*)frames.Frame(f));
                        break;
                    case SimdWidth.Bits256:
                        Run((Lanes256*)frames.Frame(f));
                        break;
                    default:
                        Run((Lanes128*)frames.Frame(f));
                        break;
                }
            }

            return 0;
        }

        /// <summary>Crout's order: each entry is finished by one dot product. The diagonal is left as its reciprocal.</summary>
        [MethodImpl(AggressiveOptimization)]
        private static T Factorise<T>(T* m, nint n, T* swaps, T exchanges, T leastPivot)
            where T : unmanaged, ILanes<T>
        {
            T sound = ~default(T), largest = default;
            for (nint k = 0; k < n; k++)
            {
                T* line = m + (k * n);
                Eliminate(line + k, n, n - k, line, 1, m + k, n, k);
                T best = k, size = T.Abs(line[k]);
                for (nint i = k + 1; i < n && Lanes.Any(exchanges); i++)
                {
                    T entry = T.Abs(m[(i * n) + k]), better = exchanges & (entry > size);
                    (best, size) = (T.Select(better, i, best), T.Select(better, entry, size));
                }

                swaps[k] = best;
                Swap(m, n, n, k, best);
                sound &= line[k] > leastPivot;
                Eliminate(line + k + 1, 1, n - k - 1, m + k + 1, n, line, 1, k);
                T reciprocal = line[k] = 1 / line[k];
                for (nint i = k + 1; i < n; i++)
                {
                    largest = T.Max(largest, T.Abs((m[(i * n) + k] *= reciprocal) * (line[i] * reciprocal)));
                }
            }

            return exchanges | (sound & (largest < SparseLu.LargestProduct));
        }

        [MethodImpl(AggressiveOptimization)]
        private static void Solve<T>(T* m, nint n, T* swaps, T exchanges, T* x)
            where T : unmanaged, ILanes<T>
        {
            for (nint k = 0; k < n && Lanes.Any(exchanges); k++)
            {
                Swap(x, n, 1, k, swaps[k]);
            }

            for (nint k = 0; k < n - 1; k++)
            {
                T known = x[k];
                for (T* entry = m + ((k + 1) * n) + k, target = x + k + 1; target < x + n; entry += n, target++)
                {
                    *target = T.Fnma(*entry, known, *target);
                }
            }

            for (nint k = n - 1; k >= 0; k--)
            {
                T known = x[k] *= m[(k * n) + k];
                for (T* entry = m + ((k - 1) * n) + k, target = x + k - 1; target >= x; entry -= n, target--)
                {
                    *target = T.Fnma(*entry, known, *target);
                }
            }
        }

        /// <summary>target[i·across] −= Σ_j own[i·across + j·along]·shared[j·sharedAlong], four targets at a time.</summary>
        [MethodImpl(AggressiveOptimization)]
        private static void Eliminate<T>(T* target, nint across, nint targets, T* own, nint along, T* shared, nint sharedAlong, nint terms)
            where T : unmanaged, ILanes<T>
        {
            for (; targets > 0; targets -= 4, target += 4 * across, own += 4 * across)
            {
                // Past the last target, that one is worked again.
                nint i1 = Math.Min(1, targets - 1) * across, i2 = Math.Min(2, targets - 1) * across, i3 = Math.Min(3, targets - 1) * across;
                T s0 = target[0], s1 = target[i1], s2 = target[i2], s3 = target[i3];
                for (T* a = own, b = shared, end = own + (terms * along); a < end; a += along, b += sharedAlong)
                {
                    T factor = *b;
                    s0 = T.Fnma(a[0], factor, s0);
                    s1 = T.Fnma(a[i1], factor, s1);
                    s2 = T.Fnma(a[i2], factor, s2);
                    s3 = T.Fnma(a[i3], factor, s3);
                }

                (target[0], target[i1], target[i2], target[i3]) = (s0, s1, s2, s3);
            }
        }

        /// <summary>Exchanges line k with the line that each lane names.</summary>
        [MethodImpl(AggressiveOptimization)]
        private static void Swap<T>(T* m, nint lines, nint length, nint k, T other)
            where T : unmanaged, ILanes<T>
        {
            for (nint i = k + 1; i < lines && Lanes.Any(other >= i); i++)
            {
                T mask = T.Equal(other, i);
                for (T* a = m + (k * length), b = m + (i * length), end = a + length; a < end && Lanes.Any(mask); a++, b++)
                {
                    (*a, *b) = (T.Select(mask, *b, *a), T.Select(mask, *a, *b));
                }
            }
        }

        private void Run<T>(T* frame)
            where T : unmanaged, ILanes<T>
        {
            T* matrix = frame + layout.Matrix, swaps = frame + layout.Swaps;
            if (job == Job.Clear)
            {
                new Span<T>(matrix, layout.Size * layout.Size).Clear();
            }
            else if (job == Job.Factorise)
            {
                frame[result] = Factorise(matrix, layout.Size, swaps, frame[layout.Exchanges], frame[layout.LeastPivot]);
            }
            else
            {
                Solve(matrix, layout.Size, swaps, frame[layout.Exchanges], frame + result);
            }
        }
    }
}
