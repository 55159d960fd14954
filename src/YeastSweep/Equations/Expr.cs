namespace YeastSweep.Equations;

/// <summary>A node of an expression graph. Nodes never change, and one node can be an operand of many.</summary>
internal sealed class Expr
{
    private Expr(Op op, Expr[] operands, double value = 0, string name = "") => (Op, Operands, Value, Name) = (op, operands, value, name);

    public static Expr Time { get; } = new(Op.Time, []);

    public Op Op { get; }

    public Expr[] Operands { get; }

    /// <summary>A constant's value.</summary>
    public double Value { get; }

    /// <summary>The name of a parameter or a state, in lower case.</summary>
    public string Name { get; }

    public static implicit operator Expr(double value) => new(Op.Constant, [], value);

    public static Expr operator +(Expr a, Expr b) => Apply(Op.Add, a, b);

    public static Expr operator -(Expr a, Expr b) => Apply(Op.Subtract, a, b);

    public static Expr operator *(Expr a, Expr b) => Apply(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) => Apply(Op.Divide, a, b);

    public static Expr operator -(Expr a) => Apply(Op.Negate, a);

    public static Expr operator <(Expr a, Expr b) => Apply(Op.Less, a, b);

    public static Expr operator >(Expr a, Expr b) => b < a;

    public static Expr operator <=(Expr a, Expr b) => Apply(Op.LessOrEqual, a, b);

    public static Expr operator >=(Expr a, Expr b) => b <= a;

    public static Expr Parameter(string name) => new(Op.Parameter, [], name: name);

    public static Expr State(string name) => new(Op.State, [], name: name);

    public static Expr Apply(Op op, params Expr[] operands) => new(op, operands);

    /// <summary>Every node under the roots, once, with operands before their users. It does not recurse, so depth is no limit.</summary>
    public static List<Expr> InOrder(params IEnumerable<Expr> roots)
    {
        var order = new List<Expr>();
        var seen = new HashSet<Expr>();
        var path = new Stack<(Expr Node, int Next)>();
        foreach (Expr root in roots)
        {
            if (seen.Add(root))
            {
                path.Push((root, 0));
            }

            while (path.TryPop(out (Expr Node, int Next) top))
            {
                if (top.Next == top.Node.Operands.Length)
                {
                    order.Add(top.Node);
                    continue;
                }

                path.Push((top.Node, top.Next + 1));
                if (seen.Add(top.Node.Operands[top.Next]))
                {
                    path.Push((top.Node.Operands[top.Next], 0));
                }
            }
        }

        return order;
    }

    /// <summary>The roots with some leaves replaced. What they shared, they still share.</summary>
    /// <param name="roots">The expressions.</param>
    /// <param name="replacement">What stands for a leaf; null to keep it.</param>
    public static Expr[] Substitute(Expr[] roots, Func<Expr, Expr?> replacement)
    {
        var copies = new Dictionary<Expr, Expr>();
        foreach (Expr node in InOrder(roots))
        {
            copies[node] = node.Operands.Length == 0
                ? replacement(node) ?? node
                : Apply(node.Op, Array.ConvertAll(node.Operands, operand => copies[operand]));
        }

        return Array.ConvertAll(roots, root => copies[root]);
    }
}
