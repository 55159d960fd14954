namespace YeastSweep.Compiler;

/// <summary>Computes a node, or stores it or reports it as the flag.</summary>
/// <param name="Node">The node.</param>
/// <param name="Operands">What it reads.</param>
internal sealed record Instruction(Node Node, Node[] Operands)
{
    /// <summary>The product that is fused into this sum or difference. Its factors are then the first two operands.</summary>
    public Node? Product { get; init; }

    /// <summary>The row to store the node in.</summary>
    public Node? Target { get; init; }

    public bool IsFlag { get; init; }

    public bool Computes => Target is null && !IsFlag;
}

/// <summary>
/// The instructions of a pass. Multiplications are fused into additions here, once, so every width rounds alike. A long pass is cut
/// into parts, because the JIT compiles long methods slowly and allocates their registers badly.
/// </summary>
internal sealed class Schedule
{
    private const int LongestPart = 120;

    private readonly Dictionary<Node, int> scratchRows = [];

    public Schedule(Block block)
    {
        Name = block.Name;
        List<Instruction> instructions = Order(block.Assignments, block.Flag);
        int parts = (instructions.Count + LongestPart - 1) / LongestPart;
        Parts = parts == 0 ? [] : [.. instructions.Chunk((instructions.Count + parts - 1) / parts)];
        PlaceInScratch();
    }

    /// <summary>What profiles and listings call the code.</summary>
    public string Name { get; }

    public Instruction[][] Parts { get; }

    public int ScratchRows { get; private set; }

    /// <summary>Where a value waits for the later parts that use it; −1 if none does.</summary>
    public int ScratchRow(Node node) => scratchRows.GetValueOrDefault(node, -1);

    private static List<Instruction> Order(Assignment[] assignments, Node? flag)
    {
        List<Node> roots = [.. assignments.Select(assignment => assignment.Value)];
        if (flag is not null)
        {
            roots.Insert(0, flag);
        }

        List<Node> order = Node.InOrder(roots, entersFixed: true);
        var used = new HashSet<Node>();
        var shared = new HashSet<Node>(roots);
        shared.UnionWith(order.SelectMany(node => node.Operands).Where(operand => !used.Add(operand)));
        Node? ProductOf(Node node) => node.Code is Code.Add or Code.Subtract
            ? Array.FindLast(node.Operands, operand => operand.Code == Code.Multiply && !shared.Contains(operand))
            : null;
        var fused = new HashSet<Node?>(order.Select(ProductOf));

        // A row that the pass also reads is written last, from a copy if its value is another such row.
        var read = new HashSet<Node>(order);
        Assignment[] late = Array.FindAll(assignments, assignment => read.Contains(assignment.Row));
        var copied = new HashSet<Node>(late.Select(assignment => assignment.Value));
        ILookup<Node, Assignment> early = assignments.Where(each => !read.Contains(each.Row)).ToLookup(each => each.Value);
        static Instruction Store(Assignment assignment) => new(assignment.Value, [assignment.Value]) { Target = assignment.Row };

        List<Instruction> instructions = [];
        foreach (Node node in order)
        {
            if (ProductOf(node) is { } product)
            {
                instructions.Add(new(node, [product.A, product.B, product == node.A ? node.B : node.A]) { Product = product });
            }
            else if (node.Operands.Length > 0 ? !fused.Contains(node) : copied.Contains(node))
            {
                instructions.Add(new(node, node.Operands));
            }

            instructions.AddRange(early[node].Select(Store));
            if (node == flag)
            {
                instructions.Add(new(node, [node]) { IsFlag = true });
            }
        }

        instructions.AddRange(late.Select(Store));
        return instructions;
    }

    private void PlaceInScratch()
    {
        var lastPart = new Dictionary<Node, int>();
        for (int part = 0; part < Parts.Length; part++)
        {
            foreach (Node operand in Parts[part].SelectMany(instruction => instruction.Operands))
            {
                lastPart[operand] = part;
            }
        }

        var free = new Stack<int>();
        List<Node> waiting = [];
        for (int part = 0; part < Parts.Length; part++)
        {
            foreach (Instruction instruction in Parts[part])
            {
                if (instruction.Computes && lastPart[instruction.Node] > part)
                {
                    scratchRows[instruction.Node] = free.TryPop(out int row) ? row : ScratchRows++;
                    waiting.Add(instruction.Node);
                }
            }

            waiting.FindAll(node => lastPart[node] == part).ForEach(node => free.Push(scratchRows[node]));
            waiting.RemoveAll(node => lastPart[node] == part);
        }
    }
}
