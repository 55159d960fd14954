using System.Diagnostics;
using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>Hands problems to an <see cref="Integrator"/> as its lanes fall free, and takes their results.</summary>
internal interface IProblemQueue
{
    /// <summary>Gives a free lane its parameters and calls <see cref="Lane.Start"/>. False if there is no problem to give.</summary>
    bool TryStart(Lane lane);

    /// <summary>
    /// Takes the results of a lane that has reached its end or failed. The lane falls free unless this sends it on, by
    /// <see cref="Lane.Start"/>, <see cref="Lane.Continue"/> or <see cref="Lane.Extend"/>.
    /// </summary>
    void Finish(Lane lane, SolveStatus status);
}

/// <summary>One integration in progress.</summary>
internal sealed unsafe class Lane
{
    /// <summary>The time at which the search for a steady state ends. Implicit steps grow geometrically, so it costs few of them.</summary>
    private const double Horizon = 1e60;

    private readonly Integrator integrator;
    private readonly SystemRows system;
    private readonly ControlRows rows;
    private readonly double* first;
    private readonly nint stride;
    private readonly int firstParameter, firstState;
    private readonly double[] checkpoint;

    public Lane(Integrator integrator, OdeProgram program, Frames frames, int index)
    {
        (this.integrator, system, rows, Index, Frame) = (integrator, program.System, program.Rows, index, index / frames.Lanes);
        first = frames.Lane(index);
        stride = frames.Lanes;
        (firstParameter, firstState) = (system.Parameters is [Node parameter, ..] ? parameter.Index : 0, system.State[0].Index);
        checkpoint = new double[rows.Progress.Length];
    }

    /// <summary>Which of the integrator's lanes this is.</summary>
    public int Index { get; }

    public int Frame { get; }

    /// <summary>A queue may set it before <see cref="Continue"/>. Going back to 0 gives the next steps all their digits.</summary>
    public ref double Time => ref this[system.Time];

    /// <summary>The step that will be tried next. A queue may set it after <see cref="Continue"/>.</summary>
    public ref double Step => ref this[rows.Step];

    /// <summary>∫φ dt, if that is among the goals.</summary>
    public ref double Growth => ref State(system.Size - 1);

    public bool HasGrowth => system.Size > StateCount;

    /// <summary>The number of the model's states that are integrated.</summary>
    public int StateCount => system.StateNames.Length;

    /// <summary>A queue may set it before <see cref="Continue"/>. It lasts until it is set again.</summary>
    public ref double RelativeTolerance => ref this[rows.RelativeTolerance];

    /// <summary>The fitness when the lane stopped; 0 if the model has none.</summary>
    public double Fitness => this[rows.Values[0]];

    /// <summary>The time after which a lane that settled stayed near its steady state.</summary>
    public double SettleTime { get; set; }

    /// <summary>Whether the lane stands at or beyond the place from which <see cref="Extend"/> goes on.</summary>
    public bool HasCheckpoint { get; private set; }

    public ref double this[Node row] { [MethodImpl(AggressiveInlining)] get => ref this[row.Index]; }

    public ref double this[int row] { [MethodImpl(AggressiveInlining)] get => ref first[row * stride]; }

    /// <summary>A parameter, in the model's order.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double Parameter(int index) => ref this[firstParameter + index];

    /// <summary>A state, in the order of <see cref="SystemRows.StateNames"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double State(int index) => ref this[firstState + index];

    /// <summary>A state's own tolerance. <see cref="Start"/> sets it, and a queue may change it before <see cref="Continue"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double AbsoluteTolerance(int index) => ref this[rows.AbsoluteTolerances[index]];

    /// <summary>Whether the equations keep a state from turning negative.</summary>
    public bool IsNeverNegative(int index) => this[rows.Signs[index]] <= 0;

    /// <summary>An auxiliary value when the lane stopped, in the model's order.</summary>
    public double Auxiliary(int index) => this[rows.Values[index + 1]];

    /// <summary>A state or, counting on from those, an auxiliary value.</summary>
    public double Value(int index) => index < system.StateNames.Length ? State(index) : Auxiliary(index - system.StateNames.Length);

    /// <summary>Begins a problem at time zero, from the model's start. A state that is set after this call starts there instead.</summary>
    /// <param name="end">The time to stop at; infinite for the steady state.</param>
    /// <param name="mayExtend">Whether <see cref="Extend"/> may follow.</param>
    public void Start(double end, bool mayExtend = false)
    {
        for (int i = 0; i < system.Size; i++)
        {
            State(i) = double.NaN;
        }

        Time = 0;
        this[rows.Starting] = BitConverter.Int64BitsToDouble(-1);
        Continue(end, mayExtend);
    }

    /// <summary>Goes on from the lane's time, state and parameters, any of which may have been changed, to a later time.</summary>
    public void Continue(double end, bool mayExtend = false)
    {
        Debug.Assert(end >= Time);
        this[rows.Changed] = BitConverter.Int64BitsToDouble(-1);
        this[rows.LastIdealStep] = Step = Math.Min(integrator.FirstStep(Time), this[rows.MaxStep]);
        RenewSteps();
        this[rows.LastError] = this[rows.Setbacks] = 0;
        Aim(end, mayExtend);
        integrator.Resume(this, isChanged: true);
    }

    /// <summary>
    /// Gives the last segment a later end. The lane goes back to before its first step that was cut short to land on the old end, so
    /// the result has the bits that it would have had without that stop.
    /// </summary>
    public void Extend(double end, bool mayExtend)
    {
        Debug.Assert(HasCheckpoint);
        for (int i = 0; i < checkpoint.Length; i++)
        {
            this[rows.Progress[i]] = checkpoint[i];
        }

        Aim(end, mayExtend);
        CheckpointIfDue();
        integrator.Resume(this, isChanged: false);
    }

    /// <summary>Gives the lane its whole allowance of steps.</summary>
    public void RenewSteps() => this[rows.StepsLeft] = integrator.MostSteps;

    /// <summary>Remembers the lane as it is, if it may be extended and its next step will be cut short.</summary>
    public void CheckpointIfDue()
    {
        if (Step >= this[rows.PauseBefore] - Time)
        {
            for (int i = 0; i < checkpoint.Length; i++)
            {
                checkpoint[i] = this[rows.Progress[i]];
            }

            (HasCheckpoint, this[rows.PauseBefore]) = (true, double.PositiveInfinity);
        }
    }

    private void Aim(double end, bool mayExtend)
    {
        this[rows.End] = end < Horizon ? end : Horizon;
        (HasCheckpoint, this[rows.PauseBefore]) = (false, mayExtend ? end : double.PositiveInfinity);
    }
}
