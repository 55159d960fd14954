using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>Solves (I/γh − J)k = b in every lane, as part of a sequence of passes.</summary>
internal interface ILinearSolver
{
    /// <summary>Factorises the matrix and ends the present pass.</summary>
    /// <param name="sequence">The step's passes.</param>
    /// <param name="matrix">I/γh − J.</param>
    /// <param name="leastPivot">The smallest pivot that is sound.</param>
    /// <param name="sound">The row for the mask of the lanes whose factors can be trusted.</param>
    void Factorise(Sequence sequence, Node[][] matrix, Node leastPivot, Node sound);

    /// <summary>Assigns the solution to some rows and ends the present pass.</summary>
    void Solve(Sequence sequence, Node[] right, Node[] solution);
}

/// <summary>
/// A linearly implicit step. Its pivots are taken along the diagonal, and must be well above zero. A shorter step always makes them
/// so, and it is the right cure for their usual cause, a growing mode that a long step would damp while it is too small to show in
/// the error. A lane that is held back time and again gets row exchanges instead.
/// </summary>
internal sealed class RosenbrockStep
{
    /// <summary>The setbacks from which a lane exchanges rows.</summary>
    public const double MostSetbacks = 64;

    /// <summary>The least pivot, as a fraction of 1/γh.</summary>
    private const double LeastPivot = 1.0 / 16;

    private readonly OdeSystem system;
    private readonly ControlRows rows;
    private readonly RosenbrockTableau tableau;
    private readonly Node[] point, error;
    private readonly Node sound;

    public RosenbrockStep(OdeSystem system, ControlRows rows, RosenbrockTableau tableau)
    {
        (this.system, this.rows, this.tableau) = (system, rows, tableau);
        (point, error, sound) = (system.Graph.NewRows(system.Size), system.Graph.NewRows(system.Size), system.Graph.NewRow());
        Exchanges = rows.Setbacks >= MostSetbacks;
        var sequence = new Sequence(system.Graph);
        var sparse = new SparseLu(system.Jacobian);
        Build(sequence, sparse.IsWorthwhile ? sparse : new DenseLu(system.Graph, system.Size, Exchanges), point, error, sound);
        Stepper = new(sequence.Passes, [.. point.Zip(error, (x, last) => x + last)], error) { Sound = sound };
        if (sparse.IsWorthwhile)
        {
            Fallback = BuildFallback();
        }
    }

    public Stepper Stepper { get; }

    /// <summary>A mask of the lanes that exchange rows.</summary>
    public Node Exchanges { get; }

    /// <summary>
    /// Takes the step again with row exchanges, for the lanes that need them; null if <see cref="Stepper"/> makes them itself.
    /// </summary>
    public IPass[]? Fallback { get; }

    private IPass[] BuildFallback()
    {
        Graph graph = system.Graph;
        var sequence = new Sequence(graph);
        (Node[] ownPoint, Node[] ownError, Node ownSound) = (graph.NewRows(system.Size), graph.NewRows(system.Size), graph.NewRow());
        Build(sequence, new DenseLu(graph, system.Size, Exchanges), ownPoint, ownError, ownSound);
        Node[] shared = [.. point, .. error, sound], own = [.. ownPoint, .. ownError, ownSound];
        sequence.Assign(shared, [.. shared.Zip(own, (kept, taken) => Node.Select(Exchanges, taken, kept))]);
        sequence.End("Fallback");
        return sequence.Passes;
    }

    private void Build(Sequence sequence, ILinearSolver solver, Node[] lastPoint, Node[] lastStage, Node isSound)
    {
        Graph graph = system.Graph;
        Node h = rows.TakenStep, shift = 1 / tableau.Gamma * (1 / h), perStep = sequence.Keep(1 / h);
        Node[] firstRates = sequence.Keep(system.Rates), drift = sequence.Keep(Array.ConvertAll(system.TimeSlopes, slope => h * slope));
        Node[][] matrix = [.. system.Jacobian.Select((line, i) => line.Select((slope, j) => i == j ? shift - slope : -slope).ToArray())];
        solver.Factorise(sequence, matrix, LeastPivot * shift, isSound);

        Node[] zeros = Array.ConvertAll(system.State, _ => graph.Zero);
        List<Node[]> stages = [];
        for (int s = 0; s < tableau.A.Length; s++)
        {
            // The last stages each add the stage before to the point before.
            Node[] at = tableau.Extends(s)
                ? Stepper.Combine(lastPoint, [1], [stages[^1]])
                : Stepper.Combine(system.State, tableau.A[s], stages);
            if (tableau.Extends(s) || tableau.Extends(s + 1))
            {
                sequence.Assign(lastPoint, at);
            }

            Node[] rates = s == 0 ? firstRates : system.RatesAt(sequence, system.Time + (tableau.Times[s] * h), at);
            rates = Stepper.Combine(rates, [tableau.Drifts[s]], [drift]);
            Node[] right = [.. rates.Zip(Stepper.Combine(zeros, tableau.C[s], stages), (rate, carried) => rate + (carried * perStep))];
            stages.Add(s == tableau.A.Length - 1 ? lastStage : graph.NewRows(system.Size));
            solver.Solve(sequence, right, stages[s]);
        }
    }
}
