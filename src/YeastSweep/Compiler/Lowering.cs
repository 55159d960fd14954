using YeastSweep.Equations;

namespace YeastSweep.Compiler;

/// <summary>Turns expressions into nodes.</summary>
internal static class Lowering
{
    /// <summary>Whole powers up to this one are multiplied out.</summary>
    private const int MostMultipliedPower = 64;

    /// <param name="graph">Where the nodes go.</param>
    /// <param name="roots">The expressions.</param>
    /// <param name="leaf">The node for a parameter, a state or the time.</param>
    public static Node[] Lower(this Graph graph, Expr[] roots, Func<Expr, Node> leaf)
    {
        var nodes = new Dictionary<Expr, Node>();
        var ofStates = new HashSet<Expr>();
        foreach (Expr expr in Expr.InOrder(roots))
        {
            if (expr.Op == Op.State || Array.Exists(expr.Operands, ofStates.Contains))
            {
                ofStates.Add(expr);
            }

            // A state is multiplied by a reciprocal, which is far quicker. The time is not, so that flr(t/period) stays exact.
            Node[] x = Array.ConvertAll(expr.Operands, operand => nodes[operand]);
            nodes[expr] = expr.Op switch
            {
                Op.Constant => graph.Constant(expr.Value),
                Op.Parameter or Op.State or Op.Time => leaf(expr),
                Op.Add => x[0] + x[1],
                Op.Subtract => x[0] - x[1],
                Op.Multiply => x[0] * x[1],
                Op.Divide => x[1].IsFixed && ofStates.Contains(expr) ? x[0] * (1 / x[1]) : x[0] / x[1],
                Op.Power => Power(x[0], x[1]),
                Op.Min => Node.Min(x[0], x[1]),
                Op.Max => Node.Max(x[0], x[1]),
                Op.Less => Truth(x[0] < x[1]),
                Op.LessOrEqual => Truth(x[0] <= x[1]),
                Op.Equal => Truth(Node.Equal(x[0], x[1])),
                Op.Negate => -x[0],
                Op.Abs => Node.Abs(x[0]),
                Op.Floor => graph.Apply(Code.Floor, x),
                Op.Sqrt => Node.Sqrt(x[0]),
                Op.If when x[0] is { Code: Code.Select, Operands: [Node mask, Node one, Node zero] } && one.Is(1) && zero.Is(0) =>
                    Node.Select(mask, x[1], x[2]),
                Op.If => Node.Select(Node.Equal(x[0], graph.Zero), x[2], x[1]),
                _ => graph.Call(expr.Op, x),
            };
        }

        return Array.ConvertAll(roots, root => nodes[root]);
    }

    public static Node Power(Node x, Node exponent) =>
        exponent.Is(0.5) ? Node.Sqrt(x)
        : exponent.Is(Math.Round(exponent.Value)) && Math.Abs(exponent.Value) <= MostMultipliedPower ? WholePower(x, (int)exponent.Value)
        : x.Graph.Call(Op.Power, x, exponent);

    private static Node WholePower(Node x, int exponent) => exponent switch
    {
        < 0 => 1 / WholePower(x, -exponent),
        0 => x.Graph.Constant(1),
        1 => x,
        _ => WholePower(x, exponent / 2) * WholePower(x, exponent - (exponent / 2)),
    };

    private static Node Truth(Node mask) => Node.Select(mask, mask.Graph.Constant(1), 0);
}
