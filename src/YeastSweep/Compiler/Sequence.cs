namespace YeastSweep.Compiler;

/// <summary>Builds a list of passes, which hand values to one another through rows.</summary>
internal sealed class Sequence(Graph graph)
{
    private readonly List<IPass> passes = [];
    private readonly List<Block> blocks = [];
    private readonly List<Assignment> pending = [];

    public IPass[] Passes => blocks.Count == 0 ? [.. passes] : [.. passes, new Pass([.. blocks])];

    /// <summary>Adds an assignment to the present pass.</summary>
    public void Assign(Node row, Node value) => pending.Add(new(row, value));

    public void Assign(Node[] rows, Node[] values)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            Assign(rows[i], values[i]);
        }
    }

    /// <summary>Stores a value in the present pass, and gives the node that stands for it in later ones.</summary>
    public Node Keep(Node value)
    {
        if (value.Code is Code.Constant or Code.Negate)
        {
            return value.Code == Code.Constant ? value : -Keep(value.A);
        }

        Assign(graph.NewRow(), value);
        return pending[^1].Row;
    }

    public Node[] Keep(Node[] values) => Array.ConvertAll(values, Keep);

    /// <summary>Ends the present pass.</summary>
    public void End(string name, Node? flag = null)
    {
        if (pending.Count > 0)
        {
            blocks.Add(new(name, [.. pending], flag));
            pending.Clear();
        }
    }

    /// <summary>Ends the present pass, and follows it with another.</summary>
    public void Then(string name, IPass next)
    {
        End(name);
        if (blocks.Count > 0)
        {
            passes.Add(new Pass([.. blocks]));
            blocks.Clear();
        }

        passes.Add(next);
    }
}
