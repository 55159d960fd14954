using YeastSweep.Equations;

namespace YeastSweep.Compiler;

/// <summary>
/// Finds the states that can never turn negative. A set of states stays at or above zero if it starts so, and the rate of each is
/// not negative where that state is zero and the rest of the set is not negative.
/// </summary>
internal static class Positivity
{
    /// <summary>Gives, for any value, a mask of the lanes where it is proved never to be negative.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="states">The states' rows.</param>
    /// <param name="rates">Their rates.</param>
    /// <param name="starts">Where they start.</param>
    public static Func<Node, Node> NeverNegative(this Graph graph, Node[] states, Node[] rates, Node[] starts)
    {
        var premises = new Dictionary<Node, List<Node>?>();
        for (int i = 0; i < states.Length; i++)
        {
            Node state = states[i];
            premises[state] = Premises(graph.Substitute([rates[i]], node => node == state ? graph.Zero : null)[0]);
        }

        return value =>
        {
            if (Premises(value) is not { } needed)
            {
                return graph.Zero;
            }

            var seen = new HashSet<Node>(needed);
            for (int i = 0; i < needed.Count; i++)
            {
                if (!needed[i].IsFixed)
                {
                    if (premises.GetValueOrDefault(needed[i]) is not { } more)
                    {
                        return graph.Zero;
                    }

                    needed.AddRange(more.FindAll(seen.Add));
                }
            }

            // In one order, so that states with the same premises share one mask.
            needed.Sort((a, b) => a.Id - b.Id);
            return needed.Aggregate(graph.True, (all, node) => all & ((node.IsFixed ? node : starts[Array.IndexOf(states, node)]) >= 0));
        };
    }

    /// <summary>Rows and fixed values such that, if none is negative, nor is the value. Null if the form of the value shows none.</summary>
    private static List<Node>? Premises(Node value)
    {
        List<Node> premises = [];
        var seen = new HashSet<Node>();
        var open = new Stack<Node>([value]);
        while (open.TryPop(out Node? node))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            if (node.Code == Code.Load || (node.IsFixed && node.Code != Code.Constant))
            {
                premises.Add(node);
                continue;
            }

            Node[]? parts = node.Code switch
            {
                Code.Constant when node.Value >= 0 => [],
                Code.Abs or Code.Sqrt => [],
                Code.Multiply when node.A == node.B => [],
                Code.Max when node.A.Is(0) || node.B.Is(0) => [],
                Code.Add or Code.Multiply or Code.Divide or Code.Min or Code.Max => node.Operands,
                Code.Select => node.Operands[1..],
                Code.Call when (Op)node.Index is Op.Exp or Op.Cosh => [],
                Code.Call when (Op)node.Index is Op.Power or Op.Tanh => [node.A],
                _ => null,
            };
            if (parts is null)
            {
                return null;
            }

            Array.ForEach(parts, open.Push);
        }

        return premises;
    }
}
