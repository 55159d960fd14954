namespace YeastSweep.Compiler;

/// <summary>What a node does. A comparison gives a mask: all bits set in a lane where it holds.</summary>
internal enum Code
{
    Constant,
    Load,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Abs,
    Floor,
    Sqrt,

    /// <summary>a &lt; b ? a : b, so b when either is NaN.</summary>
    Min,

    /// <summary>a &gt; b ? a : b, so b when either is NaN.</summary>
    Max,
    Less,
    LessOrEqual,
    Equal,
    And,
    Or,
    Not,
    Select,

    /// <summary>Integer arithmetic on bit patterns, as are the next two.</summary>
    AddBits,
    SubtractBits,
    ShiftBits,

    /// <summary>An elementary function.</summary>
    Call,
}

/// <summary>
/// A value in every lane. A <see cref="Compiler.Graph"/> holds one node for each distinct operation on distinct operands.
/// </summary>
internal sealed class Node(Graph graph, Code code, Node[] operands, double value = 0, int index = 0)
{
    public Graph Graph => graph;

    public Code Code => code;

    public Node[] Operands => operands;

    /// <summary>A constant's value.</summary>
    public double Value => value;

    /// <summary>A load's row, a shift's length, or a call's <see cref="Equations.Op"/>.</summary>
    public int Index => index;

    /// <summary>The order of creation, so operands come before their users.</summary>
    public int Id { get; set; }

    /// <summary>Whether the value is made of constants and parameters alone, and so holds throughout an integration.</summary>
    public bool IsFixed { get; set; }

    public Node A => operands[0];

    public Node B => operands[1];

    public static Node operator +(Node a, Node b) => a.Graph.Apply(Code.Add, [a, b]);

    public static Node operator +(Node a, double b) => a + a.Graph.Constant(b);

    public static Node operator -(Node a, Node b) => a.Graph.Apply(Code.Subtract, [a, b]);

    public static Node operator -(double a, Node b) => b.Graph.Constant(a) - b;

    public static Node operator *(Node a, Node b) => a.Graph.Apply(Code.Multiply, [a, b]);

    public static Node operator *(double a, Node b) => b.Graph.Constant(a) * b;

    public static Node operator /(Node a, Node b) => a.Graph.Apply(Code.Divide, [a, b]);

    public static Node operator /(double a, Node b) => b.Graph.Constant(a) / b;

    public static Node operator -(Node a) => a.Graph.Apply(Code.Negate, [a]);

    public static Node operator <(Node a, Node b) => a.Graph.Apply(Code.Less, [a, b]);

    public static Node operator <(Node a, double b) => a < a.Graph.Constant(b);

    public static Node operator >(Node a, Node b) => b < a;

    public static Node operator >(Node a, double b) => a.Graph.Constant(b) < a;

    public static Node operator <=(Node a, Node b) => a.Graph.Apply(Code.LessOrEqual, [a, b]);

    public static Node operator <=(Node a, double b) => a <= a.Graph.Constant(b);

    public static Node operator >=(Node a, Node b) => b <= a;

    public static Node operator >=(Node a, double b) => a.Graph.Constant(b) <= a;

    public static Node operator &(Node a, Node b) => a.Graph.Apply(Code.And, [a, b]);

    public static Node operator |(Node a, Node b) => a.Graph.Apply(Code.Or, [a, b]);

    public static Node operator ~(Node a) => a.Graph.Apply(Code.Not, [a]);

    public static Node Abs(Node a) => a.Graph.Apply(Code.Abs, [a]);

    public static Node Sqrt(Node a) => a.Graph.Apply(Code.Sqrt, [a]);

    public static Node Min(Node a, Node b) => a.Graph.Apply(Code.Min, [a, b]);

    public static Node Min(Node a, double b) => Min(a, a.Graph.Constant(b));

    public static Node Max(Node a, Node b) => a.Graph.Apply(Code.Max, [a, b]);

    public static Node Max(Node a, double b) => Max(a, a.Graph.Constant(b));

    public static Node Equal(Node a, Node b) => a.Graph.Apply(Code.Equal, [a, b]);

    public static Node Select(Node mask, Node ifSet, Node ifClear) => mask.Graph.Apply(Code.Select, [mask, ifSet, ifClear]);

    public static Node Select(Node mask, Node ifSet, double ifClear) => Select(mask, ifSet, mask.Graph.Constant(ifClear));

    /// <summary>Every node under the roots, once, with operands before their users. It does not recurse, so depth is no limit.</summary>
    /// <param name="roots">Where to begin.</param>
    /// <param name="entersFixed">Whether to look inside fixed values too. Otherwise they count as leaves.</param>
    public static List<Node> InOrder(IEnumerable<Node> roots, bool entersFixed = false)
    {
        var order = new List<Node>();
        var seen = new HashSet<Node>();
        var path = new Stack<Node>();
        Predicate<Node> isNew = seen.Add;
        foreach (Node root in roots)
        {
            if (seen.Add(root))
            {
                path.Push(root);
            }

            while (path.TryPeek(out Node? top))
            {
                if ((entersFixed || !top.IsFixed) && Array.Find(top.Operands, isNew) is { } operand)
                {
                    path.Push(operand);
                }
                else
                {
                    order.Add(path.Pop());
                }
            }
        }

        return order;
    }

    public bool Is(double constant) => code == Code.Constant && value == constant;

    public override int GetHashCode() => Id;
}
