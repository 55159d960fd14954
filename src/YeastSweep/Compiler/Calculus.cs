using YeastSweep.Equations;
using static YeastSweep.Compiler.Node;

namespace YeastSweep.Compiler;

/// <summary>Derivatives of nodes, and the size of their rounding errors.</summary>
internal static class Calculus
{
    /// <summary>Entry [i][j] is the derivative of value i by variable j. One that vanishes everywhere is the constant 0.</summary>
    public static Node[][] Jacobian(this Graph graph, Node[] values, Node[] variables)
    {
        List<Node> order = InOrder(values);
        Node zero = graph.Zero, one = graph.Constant(1);
        Node[][] jacobian = Array.ConvertAll(values, _ => new Node[variables.Length]);
        Node[] slopes = new Node[graph.Count], inner = new Node[3];
        Array.Fill(slopes, zero);
        order.RemoveAll(node => node.IsFixed);
        for (int j = 0; j < variables.Length; j++)
        {
            foreach (Node node in order)
            {
                bool varies = false;
                for (int k = 0; k < node.Operands.Length; k++)
                {
                    varies |= !(inner[k] = slopes[node.Operands[k].Id]).Is(0);
                }

                slopes[node.Id] = node == variables[j] ? one : varies ? Chain(node, inner) : zero;
            }

            for (int i = 0; i < values.Length; i++)
            {
                jacobian[i][j] = slopes[values[i].Id];
            }
        }

        return jacobian;
    }

    /// <summary>What each value would be if none of its terms cancelled. Its rounding error is about 1e-16 of that.</summary>
    public static Node[] Magnitudes(this Graph graph, Node[] values)
    {
        var sizes = new Node[graph.Count];
        foreach (Node node in InOrder(values))
        {
            Node[] inner = Array.ConvertAll(node.Operands, operand => sizes[operand.Id]);
            sizes[node.Id] = node.IsFixed ? Abs(node) : node.Code switch
            {
                Code.Add or Code.Subtract => inner[0] + inner[1],
                Code.Multiply => inner[0] * inner[1],
                Code.Divide => inner[0] / Abs(node.B),
                Code.Negate or Code.Abs => inner[0],
                Code.Select => Select(node.A, inner[1], inner[2]),
                _ => Abs(node),
            };
        }

        return Array.ConvertAll(values, value => sizes[value.Id]);
    }

    /// <summary>The derivative of a node, from those of its operands.</summary>
    private static Node Chain(Node node, Node[] d) => node.Code switch
    {
        Code.Add => d[0] + d[1],
        Code.Subtract => d[0] - d[1],
        Code.Multiply when node.A == node.B => 2 * node.A * d[0],
        Code.Multiply => (d[0] * node.B) + (node.A * d[1]),
        Code.Divide => (d[0] - (node * d[1])) * (1 / node.B),
        Code.Negate => -d[0],
        Code.Abs => Select(node.A < 0, -d[0], d[0]),
        Code.Sqrt => Finite(0.5 / node) * d[0],
        Code.Min => Select(node.A < node.B, d[0], d[1]),
        Code.Max => Select(node.A > node.B, d[0], d[1]),
        Code.Select => Select(node.A, d[1], d[2]),
        Code.Call => OfFunction(node, node.A, d),
        _ => node.Graph.Zero,
    };

    private static Node OfFunction(Node y, Node x, Node[] d) => (Op)y.Index switch
    {
        Op.Power => (Finite(y.B * Lowering.Power(x, y.B + -1)) * d[0]) + (Finite(y * y.Graph.Call(Op.Ln, x)) * d[1]),
        Op.Atan2 => Finite(1 / ((x * x) + (y.B * y.B))) * ((y.B * d[0]) - (x * d[1])),
        Op.Exp => y * d[0],
        Op.Ln => Finite(1 / x) * d[0],
        Op.Sin => y.Graph.Call(Op.Cos, x) * d[0],
        Op.Cos => -y.Graph.Call(Op.Sin, x) * d[0],
        Op.Tan => ((y * y) + 1) * d[0],
        Op.Asin => Finite(1 / Sqrt(1 - (x * x))) * d[0],
        Op.Acos => -Finite(1 / Sqrt(1 - (x * x))) * d[0],
        Op.Atan => 1 / ((x * x) + 1) * d[0],
        Op.Sinh => y.Graph.Call(Op.Cosh, x) * d[0],
        Op.Cosh => y.Graph.Call(Op.Sinh, x) * d[0],
        Op.Tanh => (1 - (y * y)) * d[0],
        _ => throw new ArgumentException("The node calls no elementary function.", nameof(y)),
    };

    // A slope that is infinite at one point, like that of √x at 0, counts as 0 there. The next step starts beside that point.
    private static Node Finite(Node slope) => Select(Abs(slope) <= double.MaxValue, slope, 0);
}
