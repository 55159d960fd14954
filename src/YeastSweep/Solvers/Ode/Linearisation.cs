using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>The pass that gives the rates and the Jacobian at the lanes' states, and the rows where it puts them.</summary>
internal sealed class Linearisation
{
    /// <param name="system">The equations. If they have no Jacobian, only the rates are given.</param>
    public Linearisation(OdeSystem system)
    {
        Graph graph = system.Graph;
        var sequence = new Sequence(graph);
        Node zero = graph.NewRow();
        int[] RowsOf(Node[] values) => Array.ConvertAll(values, value =>
        {
            Node row = value.Is(0) ? zero : graph.NewRow();
            if (row != zero)
            {
                sequence.Assign(row, value);
            }

            return row.Index;
        });

        (Rates, RateSizes) = (RowsOf(system.Rates), RowsOf(graph.Magnitudes(system.Rates)));
        Jacobian = RowsOf([.. system.Jacobian.SelectMany(line => line)]);
        DiagonalSizes = RowsOf(graph.Magnitudes([.. system.Jacobian.Select((line, i) => line[i])]));
        sequence.Assign(zero, graph.Zero);
        sequence.End("Linearise");
        Pass = sequence.Passes[0];
    }

    public IPass Pass { get; }

    public int[] Rates { get; }

    /// <summary>What each rate would be if none of its terms cancelled.</summary>
    public int[] RateSizes { get; }

    /// <summary>Line by line.</summary>
    public int[] Jacobian { get; }

    /// <summary>What each diagonal entry would be if none of its terms cancelled.</summary>
    public int[] DiagonalSizes { get; }
}
