using YeastSweep.Compiler;
using YeastSweep.Equations;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// A model's equations dx/dt = f(t, x) as nodes over the rows of a frame. Whatever depends on parameters alone has a row of its own,
/// which is filled once for each point.
/// </summary>
internal sealed class OdeSystem
{
    /// <summary>Rates of more operations than this are compiled once and called, not copied into each stage of a step.</summary>
    private const int MostCopiedOperations = 200;

    private readonly Dictionary<Node, Node> constantRows = [];
    private readonly List<Assignment> bounds = [];
    private readonly Node[] stageRates, switches;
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
        Func<Node, Node> neverNegative = Graph.NeverNegative(State, rates, Starts);
        Rates = Hoist(rates);
        stageRates = Hoist(Graph.Substitute(rates, node => WithinDomain(node, neverNegative)));
        List<Node> terms = Node.InOrder(Rates);
        Signs = Array.ConvertAll(State, state => Bound(neverNegative(state), terms.Contains(Node.Sqrt(state)) ? 0 : -1, 1));
        switches = [.. terms.Where(node => node.Code is Code.Less or Code.LessOrEqual or Code.Floor)];
        ReadsClock = terms.Contains(Time) || (!goal.HasFlag(Goal.Steady) && State.Where((_, i) => IsClock(rates[i])).Any(terms.Contains));

        Expr[] auxiliaries = goal.HasFlag(Goal.States) ? Array.ConvertAll(model.Auxiliaries, auxiliary => auxiliary.Value) : [];
        Values = Hoist(Graph.Lower([model.Fitness ?? 0, .. auxiliaries, model.OnlySeemsSteady ?? 0], Leaf));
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

    /// <summary>
    /// For each state, a row with the factor for a negative value. It is 1 if the state can turn negative from <see cref="Starts"/>.
    /// Otherwise it is −1, or 0 for a state under a square root, which can reach zero in a finite time.
    /// </summary>
    public Node[] Signs { get; }

    public Node[] Rates { get; }

    /// <summary>Whether the rates read the time, or a state that stands for it by rising at a constant rate.</summary>
    public bool ReadsClock { get; }

    /// <summary>∂f/∂x.</summary>
    public Node[][] Jacobian { get; }

    /// <summary>∂f/∂t.</summary>
    public Node[] TimeSlopes { get; }

    /// <summary>The fitness, or 0 if there is none, then the auxiliary values, and last <see cref="OdeModel.OnlySeemsSteady"/>.</summary>
    public Node[] Values { get; }

    /// <summary>What must be assigned whenever a parameter has changed.</summary>
    public IEnumerable<Assignment> Constants => constantRows.Select(pair => new Assignment(pair.Value, pair.Key));

    /// <summary>What must be assigned whenever a parameter or a state has been changed from outside.</summary>
    public IEnumerable<Assignment> Bounds => bounds;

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
        if (called is null)
        {
            if (Node.InOrder(Rates).Sum(node => node.Code == Code.Call ? 5 : Math.Min(node.Operands.Length, 1)) <= MostCopiedOperations)
            {
                return At(stageRates, time, point);
            }

            (Node[] x, Node t, Node[] f) = (Graph.NewRows(Size), Graph.NewRow(), Graph.NewRows(Size));
            called = (x, t, f, new Pass("Rates", f.Zip(At(stageRates, t, x), (row, rate) => new Assignment(row, rate))));
        }

        sequence.Assign([.. called.Value.Point, called.Value.Time], [.. point, time]);
        sequence.Then("StagePoint", called.Value.Pass);
        return called.Value.Rates;
    }

    /// <summary>A mask of the lanes in which a rate may jump between here and another time and state; null if no rate can.</summary>
    public Node? JumpsBefore(Node time, Node[] point) =>
        switches.Length == 0 ? null : switches.Zip(At(switches, time, point), Differs).Aggregate((any, next) => any | next);

    private static Node Differs(Node a, Node b) => a.Code == Code.Floor ? ~Node.Equal(a, b) : (a & ~b) | (b & ~a);

    private static bool IsClock(Node rate) => rate.IsFixed && !rate.Is(0);

    private Node[] At(Node[] values, Node time, Node[] point) => Graph.Substitute(
        values, node => node == Time ? time : node.Code == Code.Load && Array.IndexOf(State, node) is >= 0 and int i ? point[i] : null);

    /// <summary>A stage of a step may overshoot zero, where a root or a power of what is truly never negative would be NaN.</summary>
    private Node? WithinDomain(Node node, Func<Node, Node> neverNegative) =>
        !node.IsFixed && (node.Code == Code.Sqrt || (node.Code == Code.Call && (Op)node.Index == Op.Power)) && !node.A.IsFixed
        && neverNegative(node.A) is var proved && proved != Graph.Zero
            ? Graph.Apply(node.Code, [Node.Max(Bound(proved, 0, double.NegativeInfinity), node.A), .. node.Operands[1..]], node.Index)
            : null;

    private Node Bound(Node proved, double ifProved, double otherwise)
    {
        bounds.Add(new(Graph.NewRow(), Node.Select(proved, Graph.Constant(ifProved), otherwise)));
        return bounds[^1].Row;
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
