using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>An LDU factorisation in straight-line code, which leaves out every operation on an entry that is always zero.</summary>
internal sealed class SparseLu : ILinearSolver
{
    /// <summary>Beyond this many operations in a step, loops are quicker to compile and no slower to run.</summary>
    private const int MostOperations = 6000;

    /// <summary>
    /// A multiplier beyond the root of this would swamp the entries that it is added to. It is taken as the product of an entry of L
    /// and its mirror image in U, which the units of the states do not change.
    /// </summary>
    public const double LargestProduct = 1e16;

    private readonly int[] order;
    private Node[][] factors = [];

    /// <summary>Orders the pivots by the rule of Markowitz (1957): next comes the one that updates the fewest entries.</summary>
    public SparseLu(Node[][] jacobian)
    {
        bool[][] filled = Array.ConvertAll(jacobian, line => Array.ConvertAll(line, entry => !entry.Is(0)));
        List<int> left = [.. Enumerable.Range(0, filled.Length)];
        order = new int[filled.Length];
        int operations = 0;
        for (int k = 0; k < order.Length; k++)
        {
            List<int> Below(int pivot) => left.FindAll(i => i != pivot && filled[i][pivot]);
            List<int> Beside(int pivot) => left.FindAll(j => j != pivot && filled[pivot][j]);

            // A diagonal that has only 1/γh on it waits until it has been filled in.
            int Cost(int pivot) => Below(pivot).Count * Beside(pivot).Count * (filled[pivot][pivot] ? 1 : 10_000);
            List<int> costs = left.ConvertAll(Cost);
            order[k] = left[costs.IndexOf(costs.Min())];
            List<int> below = Below(order[k]), beside = Beside(order[k]);
            below.ForEach(i => beside.ForEach(j => filled[i][j] = true));
            operations += (below.Count * beside.Count) + (9 * (below.Count + beside.Count));
            left.Remove(order[k]);
        }

        IsWorthwhile = operations <= MostOperations;
    }

    public bool IsWorthwhile { get; }

    public void Factorise(Sequence sequence, Node[][] matrix, Node leastPivot, Node sound)
    {
        Node[][] m = Array.ConvertAll(order, i => Array.ConvertAll(order, j => matrix[i][j]));
        Node good = sound.Graph.True, squares = sound.Graph.Zero;
        for (int k = 0; k < m.Length; k++)
        {
            good &= m[k][k] > leastPivot;
            m[k][k] = 1 / m[k][k];
            for (int i = k + 1; i < m.Length; i++)
            {
                m[i][k] *= m[k][k];
                for (int j = k + 1; j < m.Length && !m[i][k].Is(0); j++)
                {
                    m[i][j] -= m[i][k] * m[k][j];
                }
            }

            for (int j = k + 1; j < m.Length; j++)
            {
                m[k][j] *= m[k][k];
                squares += (m[k][j] * m[j][k]) * (m[k][j] * m[j][k]);
            }
        }

        factors = Array.ConvertAll(m, sequence.Keep);
        sequence.Assign(sound, good & (squares < LargestProduct * LargestProduct));
        sequence.End("Factorise");
    }

    public void Solve(Sequence sequence, Node[] right, Node[] solution)
    {
        Node[] x = Array.ConvertAll(order, i => right[i]);
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                x[i] -= factors[i][j] * x[j];
            }
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] *= factors[i][i];
            for (int j = x.Length - 1; j > i; j--)
            {
                x[i] -= factors[i][j] * x[j];
            }

            sequence.Assign(solution[order[i]], x[i]);
        }

        sequence.End("Stage");
    }
}
