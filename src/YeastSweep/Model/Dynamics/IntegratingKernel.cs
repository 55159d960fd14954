using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>
/// Feeds a batch of points to the integrators. Consecutive points that differ only in their time are one trajectory, which is
/// integrated once and gives each of them the bits that it would have had alone.
/// </summary>
internal sealed unsafe class IntegratingKernel : Kernel, IProblemQueue
{
    private readonly IntegratedRoute route;
    private readonly SimdWidth width;
    private readonly Integrator?[] integrators = new Integrator?[Goals.Count];
    private readonly Samples[] samples = new Samples[Integrator.MostLanes];
    private readonly Course[] courses;
    private readonly int parameters, statusOutput;
    private readonly bool hasTime, hasPassiveStates, usesTime;

    // For each output between φ and the status, its place among the model's states and then auxiliary values; −1 if it has none.
    private readonly int[] places;

    private InputBatch inputs = new(0);
    private OutputBatch outputs = new(0);
    private Goal goal;
    private bool addsStates;
    private int next;

    public IntegratingKernel(IntegratedRoute route, SimdWidth width)
    {
        OdeModel model = route.Model;
        (this.route, this.width, hasTime, usesTime) = (route, width, route.Inputs.Contains(Question.Time), model.UsesTime());
        parameters = route.Inputs.Length - (hasTime ? 1 : 0);
        courses = Array.ConvertAll(samples, _ => route.CreateCourse());
        hasPassiveStates = OdeSystem.StatesBehindFitness(model).Length < model.States.Length;
        statusOutput = Array.IndexOf(route.Outputs, OutputSpec.Status);
        OutputSpec[] values = IntegratedRoute.ValuesOf(model);
        places = Array.ConvertAll(route.Outputs[1..statusOutput], output => Array.IndexOf(values, output));
    }

    public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
    {
        (this.inputs, this.outputs) = (inputs, outputs);
        Run(Goal.Steady);
        if (hasTime)
        {
            // States that do not affect the fitness are integrated apart, so that its bits are the same whether or not they are wanted.
            Goal growth = route.Outputs[^1] == OutputSpec.Growth ? Goal.Growth : 0;
            Run((hasPassiveStates ? Goal.Fitness : Goal.States) | growth);
            if (hasPassiveStates && outputs[1] != null)
            {
                Run(Goal.States, addsStates: true);
            }
        }

        return LaneSum.OfNumbers<Lanes128>(outputs[0], inputs.Count);
    }

    [MethodImpl(AggressiveOptimization)]
    public bool TryStart(Lane lane)
    {
        if (!FindNext())
        {
            return false;
        }

        for (int i = 0; i < parameters; i++)
        {
            lane.Parameter(i) = inputs.Columns[i][next];
        }

        int first = next++;
        Samples own = samples[lane.Index] = hasTime && !inputs.Columns[parameters].IsConstant ? Gather(first) : new(first, first, 1);
        courses[lane.Index].Start(lane, TimeAt(own.Index), mayExtend: own.HasMore);
        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Finish(Lane lane, SolveStatus stop)
    {
        if (courses[lane.Index].Arrive(lane, stop) is not { } status)
        {
            return;
        }

        ref Samples own = ref samples[lane.Index];
        Store(own.Index, lane, status);
        while (own.HasMore)
        {
            own = own with { Index = own.Index + own.Direction };
            if (lane.HasCheckpoint)
            {
                courses[lane.Index].Extend(lane, TimeAt(own.Index), mayExtend: own.HasMore);
                return;
            }

            // It failed before this end made any difference to its steps, so it fails alike on the way to every later one.
            Fail(own.Index, status);
        }
    }

    private void Run(Goal goal, bool addsStates = false)
    {
        (this.goal, this.addsStates, next) = (goal, addsStates, 0);
        if (goal == Goal.Steady && hasTime && inputs.Columns[parameters].IsConstant && double.IsFinite(TimeAt(0)))
        {
            return;
        }

        for (; goal == Goal.Steady && usesTime && FindNext(); next++)
        {
            Fail(next, SolveStatus.NotConverged);
        }

        if (FindNext())
        {
            (integrators[(int)goal] ??= new(route.Model, route.Options, goal, width)).Run(this, inputs.Cancellation);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private double TimeAt(int index) => hasTime ? inputs.Columns[parameters][index] : double.PositiveInfinity;

    [MethodImpl(AggressiveInlining)]
    private bool IsWanted(int index) =>
        inputs.IsFeasible(index) && double.IsFinite(TimeAt(index)) != (goal == Goal.Steady)
        && !(addsStates && double.IsNaN(outputs[0][index]));

    [MethodImpl(AggressiveInlining)]
    private bool FindNext()
    {
        while (next < inputs.Count && !IsWanted(next))
        {
            next++;
        }

        return next < inputs.Count;
    }

    /// <summary>
    /// Takes the points after the first that have its parameters, for as long as their times keep rising or keep falling.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private Samples Gather(int first)
    {
        bool falls = next < inputs.Count && TimeAt(next) < TimeAt(first);
        while (goal != Goal.Steady && next < inputs.Count && IsWanted(next)
            && TimeAt(next) < TimeAt(next - 1) == falls && AreAlike(first, next))
        {
            next++;
        }

        return falls ? new(next - 1, first, -1) : new(first, next - 1, 1);
    }

    [MethodImpl(AggressiveInlining)]
    private bool AreAlike(int first, int second)
    {
        int i = 0;
        while (i < parameters && inputs.Columns[i][first] == inputs.Columns[i][second])
        {
            i++;
        }

        return i == parameters;
    }

    [MethodImpl(AggressiveInlining)]
    private void Store(int index, Lane lane, SolveStatus status)
    {
        if (status != SolveStatus.Solved)
        {
            Fail(index, status);
            return;
        }

        if (!addsStates)
        {
            outputs.Set(0, index, lane.Fitness);
            outputs.Set(statusOutput, index, (double)status);
            if (statusOutput + 1 < outputs.Count)
            {
                outputs.Set(statusOutput + 1, index, !hasTime ? lane.SettleTime : goal == Goal.Steady ? double.NaN : lane.Growth);
            }
        }

        for (int i = 0; i < places.Length && goal.HasFlag(Goal.States) && outputs[1] != null; i++)
        {
            outputs.Set(1 + i, index, places[i] < 0 ? 0 : lane.Value(places[i]));
        }
    }

    private void Fail(int index, SolveStatus status)
    {
        for (int o = 0; o < outputs.Count; o++)
        {
            outputs.Set(o, index, o == statusOutput ? (double)status : double.NaN);
        }
    }

    /// <summary>The points that lie on one lane's trajectory, from the one that it is heading for to the last.</summary>
    private readonly record struct Samples(int Index, int Last, int Direction)
    {
        public bool HasMore => Index != Last;
    }
}
