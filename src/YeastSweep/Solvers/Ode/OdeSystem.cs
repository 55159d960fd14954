using YeastSweep.Compiler;
using YeastSweep.Equations;

namespace YeastSweep.Solvers.Ode;

/// <summary>What an integration is to give. The fitness always comes with it, if the model has one.</summary>
[Flags]
internal enum Goal
{
    /// <summary>The fitness alone, so that states which do not affect it can be left out.</summary>
    Fitness = 0,

    /// <summary>Every state and auxiliary value.</summary>
    States = 1,

    /// <summary>∫φ dt, as one more state after the others.</summary>
    Growth = 2,

    /// <summary>Every state and auxiliary value at the steady state.</summary>
    Steady = 4 | States,
}

internal static class Goals
{
    /// <summary>Every <see cref="Goal"/> is below it.</summary>
    public const int Count = 8;
}

/// <summary>
/// A model's equations dx/dt = f(t, x) as nodes over the rows of a frame. Whatever depends on parameters alone has a row of its own,
/// which is filled once for each point.
/// </summary>
internal sealed class OdeSystem
{
    /// <summary>Rates of more operations than this are compiled once and called, not copied into each stage of a step.</summary>
    private const int MostCopiedOperations = 200;

    private readonly Dictionary<Node, Node> constantRows = [];
    private (Node[] Point, Node Time, Node[] Rates, Pass Pass)? called;

    public OdeSystem(OdeModel model, Goal goal, bool needsJacobian)
    {
        bool grows = goal.HasFlag(Goal.Growth);
        StateVariable[] own = goal.HasFlag(Goal.States) ? model.States : StatesBehindFitness(model);
        StateVariable[] states = grows ? [.. own, new("", 0, model.Fitness!)] : own;
        Parameters = Graph.NewRows(model.Parameters.Length, isFixed: true);
        (State, Time) = (Graph.NewRows(states.Length), Graph.NewRow());
        StateNames = Array.ConvertAll(own, state => state.Name);
        Node Leaf(Expr leaf) => leaf.Op switch
        {
            Op.Parameter => Parameters[Array.FindIndex(model.Parameters, parameter => parameter.Name == leaf.Name)],
            Op.State => State[Array.IndexOf(StateNames, leaf.Name)],
            _ => Time,
        };

        // A start that was left as NaN comes from the model.
        Node[] starts = Graph.Lower(Array.ConvertAll(states, state => state.Start), Leaf);
        Starts = [.. State.Zip(starts, (given, start) => Node.Select(Node.Equal(given, given), given, start))];
        Node[] rates = Graph.Lower(Array.ConvertAll(states, state => state.Rate), Leaf);
        NeverNegative = Graph.NeverNegative(State, rates, Starts);
        Rates = Hoist(rates);
        UsesTime = Node.InOrder(Rates).Contains(Time);

        Expr[] auxiliaries = goal.HasFlag(Goal.States) ? Array.ConvertAll(model.Auxiliaries, auxiliary => auxiliary.Value) : [];
        Values = Hoist(Graph.Lower([model.Fitness ?? 0, .. auxiliaries], Leaf));
        Node[][] slopes = needsJacobian ? Array.ConvertAll(Graph.Jacobian(rates, [.. State, Time]), Hoist) : [];
        Jacobian = Array.ConvertAll(slopes, row => row[..^1]);
        TimeSlopes = Array.ConvertAll(slopes, row => row[^1]);
    }

    public Graph Graph { get; } = new();

    public Node[] Parameters { get; }

    public Node[] State { get; }

    public Node Time { get; }

    public int Size => State.Length;

    /// <summary>The model's states that are integrated, in the model's order.</summary>
    public string[] StateNames { get; }

    public Node[] Starts { get; }

    /// <summary>For each state, a mask of the lanes in which it cannot turn negative from <see cref="Starts"/>.</summary>
    public Node[] NeverNegative { get; }

    public Node[] Rates { get; }

    public bool UsesTime { get; }

    /// <summary>∂f/∂x.</summary>
    public Node[][] Jacobian { get; }

    /// <summary>∂f/∂t.</summary>
    public Node[] TimeSlopes { get; }

    /// <summary>The fitness, or 0 if there is none, and then the auxiliary values.</summary>
    public Node[] Values { get; }

    /// <summary>What must be assigned whenever a parameter has changed.</summary>
    public IEnumerable<Assignment> Constants => constantRows.Select(pair => new Assignment(pair.Value, pair.Key));

    /// <summary>The states that the fitness depends on, directly or through others; all of them if it depends on none.</summary>
    public static StateVariable[] StatesBehindFitness(OdeModel model)
    {
        HashSet<string> names = [];
        StateVariable[] found = [];
        for (int before = -1; found.Length > before;)
        {
            before = found.Length;
            List<Expr> nodes = Expr.InOrder([model.Fitness ?? 0, .. found.Select(state => state.Rate)]);
            names.UnionWith(nodes.Where(node => node.Op == Op.State).Select(node => node.Name));
            found = Array.FindAll(model.States, state => names.Contains(state.Name));
        }

        return found.Length > 0 ? found : model.States;
    }

    /// <summary>The rates at another time and state. They hold in the present pass of the sequence, which this may have ended.</summary>
    public Node[] RatesAt(Sequence sequence, Node time, Node[] point)
    {
        Node[] At(Node t, Node[] x) => Graph.Substitute(
            Rates, node => node == Time ? t : node.Code == Code.Load && Array.IndexOf(State, node) is >= 0 and int i ? x[i] : null);
        if (called is null)
        {
            if (Node.InOrder(Rates).Sum(node => node.Code == Code.Call ? 5 : Math.Min(node.Operands.Length, 1)) <= MostCopiedOperations)
            {
                return At(time, point);
            }

            (Node[] x, Node t, Node[] f) = (Graph.NewRows(Size), Graph.NewRow(), Graph.NewRows(Size));
            called = (x, t, f, new Pass("Rates", f.Zip(At(t, x), (row, rate) => new Assignment(row, rate))));
        }

        sequence.Assign([.. called.Value.Point, called.Value.Time], [.. point, time]);
        sequence.Then("StagePoint", called.Value.Pass);
        return called.Value.Rates;
    }

    private Node[] Hoist(Node[] roots)
    {
        foreach (Node node in Node.InOrder(roots).Where(node => !node.IsFixed).SelectMany(node => node.Operands).Concat(roots))
        {
            if (node.IsFixed && node.Operands.Length > 0 && !constantRows.ContainsKey(node))
            {
                constantRows[node] = Graph.NewRow();
            }
        }

        return Graph.Substitute(roots, constantRows.GetValueOrDefault);
    }
}
