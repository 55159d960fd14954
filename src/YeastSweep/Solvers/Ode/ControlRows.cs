using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>The rows that steer each lane's integration.</summary>
internal sealed class ControlRows
{
    public ControlRows(OdeSystem system)
    {
        Graph graph = system.Graph;
        (Step, LastError, LastIdealStep, StepsLeft) = (graph.NewRow(), graph.NewRow(), graph.NewRow(), graph.NewRow());
        (Setbacks, End, PauseBefore, MaxStep) = (graph.NewRow(), graph.NewRow(), graph.NewRow(), graph.NewRow());
        (RelativeTolerance, AbsoluteTolerances, Signs) = (graph.NewRow(), graph.NewRows(system.Size), system.Signs);
        (Change, Path, NextVisit, StableStep) = (graph.NewRow(), graph.NewRow(), graph.NewRow(), graph.NewRow());
        (GivenTolerance, Starting, Changed, StartSize) = (graph.NewRow(), graph.NewRow(), graph.NewRow(), graph.NewRow());
        Values = graph.NewRows(system.Values.Length);
        Progress = [.. system.State, system.Time, Step, LastError, LastIdealStep, StepsLeft, Setbacks];
        TakenStep = Node.Min(Step, End - system.Time);
    }

    /// <summary>The step to try next, if the end is no nearer.</summary>
    public Node Step { get; }

    /// <summary>No row, but the step that is tried.</summary>
    public Node TakenStep { get; }

    /// <summary>The last attempt's squared error, in units of the tolerance.</summary>
    public Node LastError { get; }

    /// <summary>The step that would just have met the tolerance at the last attempt.</summary>
    public Node LastIdealStep { get; }

    public Node StepsLeft { get; }

    /// <summary>How many recent steps were held back by something other than their error: a bad pivot, or stability.</summary>
    public Node Setbacks { get; }

    /// <summary>The longest step that an explicit method could have taken stably at the last attempt.</summary>
    public Node StableStep { get; }

    public Node End { get; }

    /// <summary>The lane pauses when its next step would reach this time.</summary>
    public Node PauseBefore { get; }

    public Node MaxStep { get; }

    public Node RelativeTolerance { get; }

    /// <summary>The absolute tolerance of the options, from which each state's own is made.</summary>
    public Node GivenTolerance { get; }

    public Node[] AbsoluteTolerances { get; }

    /// <inheritdoc cref="OdeSystem.Signs"/>
    public Node[] Signs { get; }

    /// <summary>The largest state at the start, or 1 if that is more.</summary>
    public Node StartSize { get; }

    /// <summary>How far the last accepted step moved a state at most: absolutely, or relatively for a state beyond 1.</summary>
    public Node Change { get; }

    /// <summary>The sum of <see cref="Change"/> over the steps since it was last cleared.</summary>
    public Node Path { get; }

    /// <summary>The earliest time at which a lane that has slowed down is to be looked at again.</summary>
    public Node NextVisit { get; }

    /// <summary>A mask: the lane has a new problem.</summary>
    public Node Starting { get; }

    /// <summary>A mask: the lane's parameters or state may have changed.</summary>
    public Node Changed { get; }

    /// <summary>Where <see cref="OdeSystem.Values"/> are put when a lane stops.</summary>
    public Node[] Values { get; }

    /// <summary>All that one step hands to the next on the way to a given time.</summary>
    public Node[] Progress { get; }
}
