using YeastSweep.Equations;

namespace YeastSweep.Compiler;

/// <summary>
/// Makes nodes, shares those that are alike, and simplifies as it goes. It never reorders a sum, so no simplification can cause
/// cancellation. It takes 0·x as 0, and gathers the fixed factors of a product so that they are multiplied once for each point.
/// </summary>
internal sealed class Graph
{
    private readonly HashSet<Node> nodes = new(new SameOperation());

    /// <summary>How many nodes there are. Every <see cref="Node.Id"/> is below it.</summary>
    public int Count => nodes.Count;

    /// <summary>How many rows have been set aside.</summary>
    public int Rows { get; private set; }

    public Node Zero => Constant(0);

    /// <summary>The mask that holds in every lane.</summary>
    public Node True => Bits(-1);

    public Node Constant(double value) => Intern(new(this, Code.Constant, [], value) { IsFixed = true });

    public Node Bits(long pattern) => Constant(BitConverter.Int64BitsToDouble(pattern));

    /// <summary>Sets aside a row of every frame, and gives the node that reads it.</summary>
    /// <param name="isFixed">Whether the row holds a parameter.</param>
    public Node NewRow(bool isFixed = false) => Load(Reserve(1), isFixed);

    /// <summary>Sets aside consecutive rows.</summary>
    public Node[] NewRows(int count, bool isFixed = false)
    {
        var rows = new Node[count];
        for (int i = 0; i < count; i++)
        {
            rows[i] = NewRow(isFixed);
        }

        return rows;
    }

    /// <summary>Sets aside consecutive rows, and gives the number of the first.</summary>
    public int Reserve(int count) => (Rows += count) - count;

    public Node Load(int row, bool isFixed = false) => Intern(new(this, Code.Load, [], index: row) { IsFixed = isFixed });

    /// <summary>Lets go of the nodes, so that each lives only until the passes that use it are compiled. No more may be made.</summary>
    public void Close()
    {
        nodes.Clear();
        nodes.TrimExcess();
    }

    public Node Call(Op function, params Node[] operands) => Apply(Code.Call, operands, (int)function);

    public Node Apply(Code code, Node[] operands, int index = 0) => code switch
    {
        Code.Add => Add(operands[0], operands[1]),
        Code.Subtract => Add(operands[0], Negate(operands[1])),
        Code.Multiply => Multiply(operands[0], operands[1]),
        Code.Divide => Divide(operands[0], operands[1]),
        Code.Negate => Negate(operands[0]),
        Code.Abs when operands[0].Code == Code.Constant => Constant(Math.Abs(operands[0].Value)),
        Code.Abs when operands[0].Code is Code.Negate or Code.Abs => Node.Abs(operands[0].A),
        Code.Select when operands[1] == operands[2] || operands[0] == True => operands[1],
        Code.Select when operands[0] == Zero => operands[2],
        Code.And when operands[0] == True => operands[1],
        _ => Make(code, operands, index),
    };

    /// <summary>Copies nodes with some replaced, and simplifies the copies. A fixed value is replaced whole or not at all.</summary>
    /// <param name="roots">The nodes to copy.</param>
    /// <param name="replacement">What stands for a node; null to keep it.</param>
    public Node[] Substitute(Node[] roots, Func<Node, Node?> replacement)
    {
        var copies = new Dictionary<Node, Node>();
        Converter<Node, Node> copyOf = node => copies[node];
        foreach (Node node in Node.InOrder(roots))
        {
            Node[] operands = node.IsFixed ? node.Operands : Array.ConvertAll(node.Operands, copyOf);
            copies[node] = replacement(node) ?? (operands.SequenceEqual(node.Operands) ? node : Apply(node.Code, operands, node.Index));
        }

        return Array.ConvertAll(roots, copyOf);
    }

    private static bool AreConstants(Node a, Node b) => a.Code == Code.Constant && b.Code == Code.Constant;

    private static bool HasFixedFactor(Node node) => !node.IsFixed && node.Code == Code.Multiply && node.A.IsFixed;

    // Signs move outwards until a sum absorbs them.
    private Node Add(Node a, Node b) =>
        AreConstants(a, b) ? Constant(a.Value + b.Value)
        : a.Is(0) ? b
        : b.Is(0) ? a
        : a.Code == Code.Negate && b.Code == Code.Negate ? Negate(Add(a.A, b.A))
        : a.Code == Code.Negate ? Make(Code.Subtract, [b, a.A])
        : b.Code == Code.Negate ? Make(Code.Subtract, [a, b.A])
        : Make(Code.Add, a.Id < b.Id ? [a, b] : [b, a]);

    private Node Negate(Node a) => a.Code == Code.Constant ? Constant(-a.Value) : a.Code == Code.Negate ? a.A : Make(Code.Negate, [a]);

    private Node Multiply(Node a, Node b)
    {
        // Constants come first, then other fixed factors, then products that have one.
        static int Rank(Node node) => node.Code == Code.Constant ? 0 : node.IsFixed ? 1 : HasFixedFactor(node) ? 2 : 3;
        (a, b) = Rank(a) < Rank(b) || (Rank(a) == Rank(b) && a.Id < b.Id) ? (a, b) : (b, a);
        return AreConstants(a, b) ? Constant(a.Value * b.Value)
            : a.Is(0) ? Zero
            : a.Is(1) ? b
            : a.Is(-1) ? Negate(b)
            : a.Code == Code.Negate ? Negate(Multiply(a.A, b))
            : b.Code == Code.Negate ? Negate(Multiply(a, b.A))
            : a.IsFixed && HasFixedFactor(b) ? Multiply(Multiply(a, b.A), b.B)
            : a.IsFixed && b.Code == Code.Multiply && HasFixedFactor(b.A) ? Multiply(Multiply(a, b.A), b.B)
            : Make(Code.Multiply, [a, b]);
    }

    private Node Divide(Node a, Node b) =>
        AreConstants(a, b) ? Constant(a.Value / b.Value)
        : a.Is(0) || b.Is(1) ? a
        : a.Code == Code.Negate ? Negate(Divide(a.A, b))
        : Make(Code.Divide, [a, b]);

    private Node Make(Code code, Node[] operands, int index = 0) =>
        Intern(new(this, code, operands, index: index) { IsFixed = Array.TrueForAll(operands, operand => operand.IsFixed) });

    private Node Intern(Node node)
    {
        if (nodes.TryGetValue(node, out Node? known))
        {
            return known;
        }

        node.Id = nodes.Count;
        nodes.Add(node);
        return node;
    }

    private sealed class SameOperation : IEqualityComparer<Node>
    {
        public bool Equals(Node? a, Node? b) =>
            a!.Code == b!.Code && a.Index == b.Index && Pattern(a) == Pattern(b) && a.Operands.SequenceEqual(b.Operands);

        public int GetHashCode(Node node)
        {
            int hash = (((Pattern(node).GetHashCode() * 31) + node.Index) * 31) + (int)node.Code;
            foreach (Node operand in node.Operands)
            {
                hash = (hash * 1_000_003) + operand.Id;
            }

            return hash;
        }

        private static long Pattern(Node node) => BitConverter.DoubleToInt64Bits(node.Value);
    }
}
