using System.Numerics;
using YeastSweep.Compiler;
using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Integrates a queue of problems, one to a lane. Each lane has its own time and step and takes the next problem when it
/// finishes. Nothing passes between lanes, so a result does not depend on its neighbours or on the vector width. It serves one thread.
/// </summary>
internal sealed class Integrator
{
    public const int MostLanes = 32;

    /// <summary>XPPAUT's step where a file gives none.</summary>
    private const double DefaultMaxStep = 0.05;

    /// <summary>A lane that fails after a state has grown to this many times the start has diverged.</summary>
    private const double Runaway = 1e8;

    private readonly OdeProgram program;
    private readonly ControlRows rows;
    private readonly Frames frames;
    private readonly Lane[] lanes;
    private readonly Settling? settling;
    private readonly Solver solver;
    private readonly double firstStep;

    // A bit for each lane that is at work, and for each that must be prepared before its next step.
    private uint busy, changed;

    /// <param name="model">The equations. Their compiled code is kept for as long as this instance of them lives.</param>
    /// <param name="options">The method and its tolerances. A root finder stands for the default method.</param>
    /// <param name="goal">What the results must include.</param>
    /// <param name="width">The vector width.</param>
    public Integrator(OdeModel model, SolverOptions options, Goal goal, SimdWidth width = SimdWidth.Auto)
    {
        bool isSteady = goal.HasFlag(Goal.Steady);
        solver = options.Integrating.Solver;
        program = OdeProgram.For(model, solver, goal, width);
        rows = program.Rows;

        // Several frames hide each other's latency. A large system has enough independent work in one.
        frames = program.NewFrames(System.Size <= 12 ? 4 : System.Size <= 20 ? 2 : 1);
        settling = isSteady ? new Settling(program, frames, options) : null;

        // An adaptive method begins with 1e-3·(rtol/1e-6)^(1/5).
        double looseness = PortableMath.Exp10(PortableMath.Log10(1e6 * options.RelativeTolerance) / 5);
        firstStep = solver == Solver.Rk4 ? options.Step : 1e-3 * looseness;
        MostSteps = (solver, isSteady) switch
        {
            (Solver.Rk4, false) => SolverOptions.MostFixedSteps + 1,
            (_, false) => 2_000_000,
            (Solver.Rk4, _) => SolverOptions.MostFixedSteps / 2,
            (Solver.Dopri5, _) => 50_000,
            _ => 10_000,
        };

        lanes = new Lane[frames.Count * frames.Lanes];
        for (int i = 0; i < lanes.Length; i++)
        {
            Lane lane = lanes[i] = new Lane(this, program, frames, i);
            lane[rows.RelativeTolerance] = options.RelativeTolerance;
            lane[rows.GivenTolerance] = options.AbsoluteTolerance;
            lane[rows.MaxStep] = options.MaxStep ?? (program.ReadsClock ? model.Step ?? DefaultMaxStep : double.PositiveInfinity);
        }
    }

    public SystemRows System => program.System;

    public int LaneCount => lanes.Length;

    /// <summary>The attempts allowed to one segment, or to one round of the search for a steady state.</summary>
    public int MostSteps { get; }

    public double FirstStep(double time) => solver == Solver.Rk4 ? firstStep : Math.Max(firstStep, 1e-12 * time);

    /// <summary>
    /// Works until no lane is busy and the queue has nothing to give. It asks the queue again whenever a lane has stopped.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run(IProblemQueue queue, CancellationToken cancellation = default)
    {
        busy = changed = 0;
        Fill(queue);
        while (busy != 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = lanes[BitOperations.TrailingZeroCount(busy)].Frame, count = lanes[BitOperations.Log2(busy)].Frame + 1 - first;
            foreach (IPass pass in program.Attempt)
            {
                pass.Run(frames, first, count);
            }

            if (program.NeedsFallback is { } needsFallback)
            {
                FallBack((needsFallback.Run(frames, first, count) << (first * frames.Lanes)) & busy);
            }

            uint stopped = (program.Control.Run(frames, first, count) << (first * frames.Lanes)) & busy;
            if (stopped != 0)
            {
                Attend(queue, stopped);
                Fill(queue);
            }
        }
    }

    /// <summary>Marks a lane as busy. Only a lane calls this.</summary>
    public void Resume(Lane lane, bool isChanged)
    {
        busy |= 1u << lane.Index;
        changed |= (isChanged ? 1u : 0) << lane.Index;
    }

    [MethodImpl(AggressiveInlining)]
    private void RunWhere(IPass pass, uint wanted)
    {
        for (int frame = 0; wanted != 0; frame++, wanted >>= frames.Lanes)
        {
            if ((wanted & ((1u << frames.Lanes) - 1)) != 0)
            {
                pass.Run(frames, frame, 1);
            }
        }
    }

    private void FallBack(uint wanted)
    {
        for (int i = 0; wanted != 0 && i < program.Fallback!.Length; i++)
        {
            RunWhere(program.Fallback[i], wanted);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill(IProblemQueue queue)
    {
        while (BitOperations.TrailingZeroCount(~busy) is var free && free < lanes.Length && queue.TryStart(lanes[free]))
        {
        }

        RunWhere(program.Prepare, changed);
        for (; changed != 0; changed &= changed - 1)
        {
            Lane lane = lanes[BitOperations.TrailingZeroCount(changed)];
            lane.CheckpointIfDue();
            settling?.Start(lane);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Attend(IProblemQueue queue, uint stopped)
    {
        Span<SolveStatus> statuses = stackalloc SolveStatus[MostLanes];
        uint finished = 0;
        for (; stopped != 0; stopped &= stopped - 1)
        {
            Lane lane = lanes[BitOperations.TrailingZeroCount(stopped)];
            if (Outcome(lane) is { } status)
            {
                statuses[lane.Index] = status;
                finished |= 1u << lane.Index;
            }
        }

        RunWhere(program.Observe, finished);
        busy &= ~finished;
        for (; finished != 0; finished &= finished - 1)
        {
            Lane lane = lanes[BitOperations.TrailingZeroCount(finished)];
            SolveStatus status = statuses[lane.Index];
            queue.Finish(lane, status == SolveStatus.Solved ? Confirm(lane) : status);
        }
    }

    /// <summary>How a lane that raised its flag has ended; null if it goes on.</summary>
    [MethodImpl(AggressiveInlining)]
    private SolveStatus? Outcome(Lane lane)
    {
        if (lane[rows.End] - lane.Time <= StepController.Instant)
        {
            return settling is null ? SolveStatus.Solved : Explain(lane, SolveStatus.NotConverged);
        }

        if (Failure(lane) is { } failure)
        {
            SolveStatus? verdict = failure == SolveStatus.StepLimit && settling is not null ? settling.Review(lane, MostSteps) : failure;
            return verdict is { } final ? Explain(lane, final) : null;
        }

        lane.CheckpointIfDue();
        return settling?.Visit(lane);
    }

    [MethodImpl(AggressiveInlining)]
    private SolveStatus? Failure(Lane lane)
    {
        double error = lane[rows.LastError], step = lane.Step;
        if (solver == Solver.Rk4 && error > 1)
        {
            // A step far beyond the system's fastest time blows up before its stages can measure that time.
            return !HasFiniteRates(lane) ? SolveStatus.NotFinite
                : error < StepController.Overflow && !(lane[rows.StableStep] < step) ? SolveStatus.StepTooLarge
                : SolveStatus.Stiff;
        }

        bool isStiff = solver == Solver.Dopri5 && lane[rows.Setbacks] >= StepController.StiffSetbacks;
        return lane[rows.StepsLeft] <= StepController.Instant ? (isStiff ? SolveStatus.Stiff : SolveStatus.StepLimit)
            : isStiff && step < StepController.HopelessStep ? SolveStatus.Stiff
            : !(step < (StepController.TimeResolution * lane.Time) + StepController.ShortestStep) ? null
            : error >= StepController.Overflow ? SolveStatus.NotFinite
            : SolveStatus.StepTooSmall;
    }

    private bool HasFiniteRates(Lane lane)
    {
        program.Linearisation!.Pass.Run(frames, lane.Frame, 1);
        bool isFinite = true;
        foreach (int row in program.Linearisation.Rates)
        {
            isFinite &= double.IsFinite(lane[row]);
        }

        return isFinite;
    }

    /// <summary>Names what the solution did, where that is the cause of a failure.</summary>
    private SolveStatus Explain(Lane lane, SolveStatus failure)
    {
        for (int i = 0; i < System.StateNames.Length; i++)
        {
            if (Math.Abs(lane.State(i)) > Runaway * lane[rows.StartSize])
            {
                return SolveStatus.Diverged;
            }
        }

        return failure != SolveStatus.Oscillating && settling?.WasRepelled(lane) == true ? SolveStatus.Repelling : failure;
    }

    [MethodImpl(AggressiveInlining)]
    private SolveStatus Confirm(Lane lane)
    {
        bool isFinite = double.IsFinite(lane.Fitness);
        for (int i = 0; i < System.Size; i++)
        {
            isFinite &= double.IsFinite(lane.State(i));
        }

        return !isFinite ? SolveStatus.NotFinite
            : settling is not null && lane[rows.Values[^1]] != 0 ? SolveStatus.NotConverged
            : SolveStatus.Solved;
    }
}
