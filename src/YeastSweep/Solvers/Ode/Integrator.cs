using System.Numerics;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Integrates a queue of problems, one to a lane. Each lane has its own time and step and takes the next problem when it
/// finishes. Nothing passes between lanes, so a result does not depend on its neighbours or on the vector width.
/// </summary>
internal sealed class Integrator<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The time at which the search for a steady state ends. Implicit steps grow geometrically, so it costs few of them.</summary>
    private const double Horizon = 1e60;

    /// <summary>A time too short to change anything, and for the linear solver to square its reciprocal.</summary>
    private const double Instant = 1e-100;

    private const int MostImplicitSteps = 20_000, MostExplicitSteps = 100_000;

    private readonly LaneBlock<T> block;
    private readonly IStepper stepper;
    private readonly StepController<T> controller;
    private readonly Settling<T> settling;
    private readonly double absoluteTolerance;
    private readonly double[] state;

    // A bit for each lane that is at work, and for each of those that seeks a steady state.
    private uint busy, steady;

    public Integrator(OdeSystem<T> system, int variables, SolverOptions options)
    {
        block = new LaneBlock<T>(system, variables);
        settling = new Settling<T>(block, options.RelativeTolerance, options.AbsoluteTolerance);
        absoluteTolerance = options.AbsoluteTolerance;
        state = new double[variables];
        switch (options.Solver)
        {
            case Solver.Dopri5:
                var dopri = new ExplicitStepper<T>(block, ExplicitTableau.Dopri5, mayShorten: true);
                (stepper, controller) = (dopri, new AdaptiveController<T>(block, options.RelativeTolerance, MostExplicitSteps, dopri));
                break;
            case Solver.Rk4:
                stepper = new ExplicitStepper<T>(block, ExplicitTableau.Rk4, mayShorten: false);
                controller = new FixedController<T>(block, options.Step, options.RelativeTolerance + absoluteTolerance);
                break;
            default:
                stepper = new RosenbrockStepper<T>(block, RosenbrockTableau.Rodas5P);
                controller = new AdaptiveController<T>(block, options.RelativeTolerance, MostImplicitSteps);
                break;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run(IProblemQueue queue)
    {
        bool more = Fill(queue);
        while (busy != 0)
        {
            block.Linearise();
            for (uint settled = steady == 0 ? 0 : settling.Check() & steady; settled != 0; settled &= settled - 1)
            {
                int lane = BitOperations.TrailingZeroCount(settled);
                Finish(queue, lane, SolveStatus.Solved, settling.Time(lane));
            }

            stepper.Attempt();
            for (uint stopped = controller.Advance() & busy; stopped != 0; stopped &= stopped - 1)
            {
                int lane = BitOperations.TrailingZeroCount(stopped);
                SolveStatus status = controller.Verdict(lane);
                Finish(queue, lane, status == SolveStatus.Solved && (steady >> lane & 1) != 0 ? SolveStatus.NotConverged : status, double.NaN);
            }

            more = more && Fill(queue);
        }
    }

    /// <returns>False once the queue is empty.</returns>
    [MethodImpl(AggressiveOptimization)]
    private bool Fill(IProblemQueue queue)
    {
        for (int lane; (lane = BitOperations.TrailingZeroCount(~busy)) < LaneBlock<T>.LaneCount;)
        {
            state.AsSpan().Clear();
            if (!queue.TryStart(lane, state, out Problem problem))
            {
                return false;
            }

            if (problem.EndTime < Instant)
            {
                queue.Finish(lane, SolveStatus.Solved, state, double.NaN);
                continue;
            }

            for (int i = 0; i < block.Size; i++)
            {
                block.State.Lane(i, lane) = i < state.Length ? state[i] : 0;
            }

            block.Time.Lane(0, lane) = 0;
            block.End.Lane(0, lane) = Math.Min(problem.EndTime, Horizon);

            // However small a driving variable is, it needs a few correct digits. So does one that dies out algebraically.
            double absolute = problem.IsSteady ? 1e-3 * Math.Min(absoluteTolerance, 1e-10) : absoluteTolerance;
            block.AbsoluteTolerance.Lane(0, lane) = Math.Min(absolute, 1e-4 * problem.Scale);
            controller.Start(lane, problem);
            busy |= 1u << lane;
            if (problem.IsSteady)
            {
                settling.Start(lane, problem);
                steady |= 1u << lane;
            }
        }

        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Finish(IProblemQueue queue, int lane, SolveStatus status, double settleTime)
    {
        for (int i = 0; i < state.Length; i++)
        {
            state[i] = block.State.Lane(i, lane);
        }

        queue.Finish(lane, status, state, settleTime);
        busy &= ~(1u << lane);
        steady &= busy;
    }
}
