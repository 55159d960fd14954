using YeastSweep.Compiler;
using YeastSweep.Equations;
using YeastSweep.Simd;
using static YeastSweep.Compiler.Node;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// The passes that integrate one model by one method at one width. A process builds them once for all threads and tolerances.
/// </summary>
internal sealed class OdeProgram
{
    private static readonly ConditionalWeakTable<OdeModel, Dictionary<int, OdeProgram>> Built = [];

    private readonly SimdWidth width;
    private readonly int rowCount;

    private OdeProgram(OdeModel model, Solver solver, Goal goal, SimdWidth width)
    {
        bool isSteady = goal.HasFlag(Goal.Steady);
        var system = new OdeSystem(model, goal, needsJacobian: isSteady || solver == Solver.Rosenbrock);
        (System, ReadsClock) = (new(system.Parameters, system.State, system.Time, system.StateNames), system.ReadsClock);
        (Rows, this.width) = (new ControlRows(system), width);
        Stepper stepper;
        if (solver == Solver.Rosenbrock)
        {
            var step = new RosenbrockStep(system, Rows, RosenbrockTableau.Rodas5P);
            (stepper, Fallback) = (step.Stepper, step.Fallback);
            NeedsFallback = Fallback is null ? null : new Pass("NeedsFallback", [], step.Exchanges);
        }
        else
        {
            stepper = ExplicitStep.Build(system, Rows, solver == Solver.Rk4 ? ExplicitTableau.Rk4 : ExplicitTableau.Dopri5);
        }

        var controller = new StepController(system, Rows, stepper, isSteady);
        (Attempt, Control) = (stepper.Passes, solver == Solver.Rk4 ? controller.Fixed() : controller.Adaptive());
        Prepare = new Pass("Prepare", Preparation(system));
        Observe = new Pass("Observe", Rows.Values.Zip(system.Values, (row, value) => new Assignment(row, value)));
        Linearisation = isSteady || solver == Solver.Rk4 ? new Linearisation(system) : null;
        rowCount = system.Graph.Rows;
        system.Graph.Close();
    }

    public SystemRows System { get; }

    /// <inheritdoc cref="OdeSystem.ReadsClock"/>
    public bool ReadsClock { get; }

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

    /// <summary>Null unless the goal is the steady state or the steps are fixed.</summary>
    public Linearisation? Linearisation { get; }

    public static OdeProgram For(OdeModel model, Solver solver, Goal goal, SimdWidth width)
    {
        width = Frames.WidthFor(width);
        int key = ((int)width << 16) | ((int)solver << 8) | (int)goal;
        Dictionary<int, OdeProgram> programs = Built.GetOrCreateValue(model);
        lock (programs)
        {
            return programs.TryGetValue(key, out OdeProgram? known) ? known : programs[key] = new(model, solver, goal, width);
        }
    }

    public Frames NewFrames(int count) => new(width, rowCount, count);

    private List<Assignment> Preparation(OdeSystem system)
    {
        Graph graph = system.Graph;
        List<Assignment> assignments = [.. system.Constants, new(Rows.Starting, graph.Zero), new(Rows.Changed, graph.Zero)];
        void AssignWhere(Node mask, Node row, Node value) => assignments.Add(new(row, Select(mask, value, row)));

        // A rare class may take over, and when it does depends on its own digits. So a state that starts small, or starts at
        // zero among others that are all small, has its absolute tolerance cut to match.
        Node largest = system.Starts.Select(Abs).Aggregate(Max);
        for (int i = 0; i < System.Size; i++)
        {
            Node start = system.Starts[i];
            Node scale = Select(Abs(start) > 0, Abs(start), Select(largest > 0, largest, double.PositiveInfinity));
            AssignWhere(Rows.Starting, System.State[i], start);
            AssignWhere(Rows.Starting, Rows.AbsoluteTolerances[i], Min(Rows.GivenTolerance, Max(Rows.RelativeTolerance * scale, 1e-307)));
        }

        foreach (Assignment bound in system.Bounds)
        {
            AssignWhere(Rows.Changed, bound.Row, bound.Value);
        }

        AssignWhere(Rows.Starting, Rows.StartSize, Max(largest, 1));
        return assignments;
    }
}
