using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>One attempted step of a method: the passes that take it, and the nodes that hold its outcome after them.</summary>
/// <param name="Passes">The passes, in order.</param>
/// <param name="Candidate">Where the step ends.</param>
/// <param name="Error">The estimated error of <paramref name="Candidate"/>.</param>
internal sealed record Stepper(IPass[] Passes, Node[] Candidate, Node[] Error)
{
    /// <summary>For an implicit method, a mask of the lanes whose linear algebra was sound.</summary>
    public Node? Sound { get; init; }

    /// <summary>For an explicit method, the longest step that would have been stable. NaN sets no limit.</summary>
    public Node? StableStep { get; init; }

    /// <summary>start + Σ weight·term, in every state.</summary>
    public static Node[] Combine(Node[] start, double[] weights, List<Node[]> terms)
    {
        Node[] sums = [.. start];
        for (int j = 0; j < weights.Length; j++)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += weights[j] * terms[j][i];
            }
        }

        return sums;
    }
}
