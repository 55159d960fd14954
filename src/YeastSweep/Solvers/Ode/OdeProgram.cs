using YeastSweep.Compiler;
using YeastSweep.Equations;
using static YeastSweep.Compiler.Node;

namespace YeastSweep.Solvers.Ode;

/// <summary>The passes that integrate one model by one method. A process builds them once, for all threads, widths and tolerances.</summary>
internal sealed class OdeProgram
{
    private static readonly ConditionalWeakTable<OdeModel, OdeProgram?[]> Built = [];

    private OdeProgram(OdeModel model, Solver solver, Goal goal)
    {
        bool isSteady = goal.HasFlag(Goal.Steady);
        System = new OdeSystem(model, goal, needsJacobian: isSteady || solver == Solver.Rosenbrock);
        Rows = new ControlRows(System);
        Stepper stepper;
        if (solver == Solver.Rosenbrock)
        {
            var step = new RosenbrockStep(System, Rows, RosenbrockTableau.Rodas5P);
            (stepper, Fallback) = (step.Stepper, step.Fallback);
            NeedsFallback = Fallback is null ? null : new Pass("NeedsFallback", [], step.Exchanges);
        }
        else
        {
            stepper = ExplicitStep.Build(System, Rows, solver == Solver.Rk4 ? ExplicitTableau.Rk4 : ExplicitTableau.Dopri5);
        }

        var controller = new StepController(System, Rows, stepper, isSteady);
        (Attempt, Control) = (stepper.Passes, solver == Solver.Rk4 ? controller.Fixed() : controller.Adaptive());
        Prepare = new Pass("Prepare", Preparation());
        Observe = new Pass("Observe", Rows.Values.Zip(System.Values, (row, value) => new Assignment(row, value)));
        Linearisation = new Linearisation(System);
    }

    public OdeSystem System { get; }

    public ControlRows Rows { get; }

    /// <summary>Readies the lanes that have changed, and leaves the others as they are.</summary>
    public IPass Prepare { get; }

    public IPass[] Attempt { get; }

    /// <summary>Flags the lanes whose attempt <see cref="Fallback"/> must repeat; null if there can be none.</summary>
    public IPass? NeedsFallback { get; }

    public IPass[]? Fallback { get; }

    public IPass Control { get; }

    /// <summary>Fills <see cref="ControlRows.Values"/>.</summary>
    public IPass Observe { get; }

    public Linearisation Linearisation { get; }

    public static OdeProgram For(OdeModel model, Solver solver, Goal goal)
    {
        const int Solvers = Solver.Rk4 - Solver.Rosenbrock + 1;
        OdeProgram?[] programs = Built.GetValue(model, _ => new OdeProgram?[Solvers * Goals.Count]);
        lock (programs)
        {
            return programs[((solver - Solver.Rosenbrock) * Goals.Count) + (int)goal] ??= new(model, solver, goal);
        }
    }

    private List<Assignment> Preparation()
    {
        Graph graph = System.Graph;
        List<Assignment> assignments = [.. System.Constants, new(Rows.Starting, graph.Zero), new(Rows.Changed, graph.Zero)];
        void AssignWhere(Node mask, Node row, Node value) => assignments.Add(new(row, Select(mask, value, row)));

        // A rare class may take over, and when it does depends on its own digits. So a state that starts small, or starts at
        // zero among others that are all small, has its absolute tolerance cut to match.
        Node largest = System.Starts.Select(Abs).Aggregate(Max);
        for (int i = 0; i < System.Size; i++)
        {
            Node start = System.Starts[i], scale = Select(Abs(start) > 0, Abs(start), Select(largest > 0, largest, double.PositiveInfinity));
            AssignWhere(Rows.Starting, System.State[i], start);
            AssignWhere(Rows.Starting, Rows.AbsoluteTolerances[i], Min(Rows.GivenTolerance, Max(Rows.RelativeTolerance * scale, 1e-307)));
            AssignWhere(Rows.Changed, Rows.Signs[i], Select(System.NeverNegative[i], graph.Constant(-1), 1));
        }

        AssignWhere(Rows.Starting, Rows.StartSize, Max(largest, 1));
        return assignments;
    }
}
