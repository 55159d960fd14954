using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model.Seasons;

/// <summary>
/// A strategy in seasons of stress. Where it neither waits for mates nor switches its behaviour, stress only slows its clock, and its
/// route without seasons gives the answer. Elsewhere it is integrated through the seasons, to a time or to the cycle that repeats.
/// </summary>
internal sealed class SeasonalRoute : Route
{
    private const int Plain = 0, Cycle = 1, ToTime = 2;

    private readonly Route[] branches;
    private readonly bool isBuiltIn, hasStart, alwaysSwitches;

    /// <param name="branches">The route without seasons and, unless it always serves, those to the cycle and to a time.</param>
    /// <param name="isBuiltIn">Whether the parameters are those of the life cycle.</param>
    /// <param name="hasStart">Whether the start may hold haploids.</param>
    /// <param name="alwaysSwitches">Whether the equations tell the seasons apart, whatever their parameters.</param>
    private SeasonalRoute(Route[] branches, bool isBuiltIn, bool hasStart = false, bool alwaysSwitches = false)
        : base(
            [.. branches.SelectMany(route => route.Inputs).Union(Seasonal.Select(spec => spec.Name))],
            [.. branches.SelectMany(route => route.Outputs).Distinct().Where(output => output != OutputSpec.SettleTime)])
    {
        (this.branches, this.isBuiltIn, this.hasStart, this.alwaysSwitches) = (branches, isBuiltIn, hasStart, alwaysSwitches);
        (IsSlow, Tie) = (branches.Any(route => route.IsSlow), branches.Max(route => route.Tie));
    }

    public static SeasonalRoute For(BuiltInStrategy strategy, Question question)
    {
        Route plain = strategy.RouteFor(question with { Given = Array.FindAll(question.Given, given => given.Name != Period.Name) });
        Route ByModel(int branch) => strategy.ByModel(
            question, model => Integrated(branch, SeasonalModel.Of(model, isBuiltIn: true), question, Model.Outputs.FractionSpecs));
        Route[] branches = strategy.HasHaploids ? [plain, .. IntegratedBranches(question).Select(ByModel)] : [plain];
        return new(branches, isBuiltIn: true, BuiltInStrategy.HasStart(question)) { Conditions = plain.Conditions };
    }

    /// <summary>The route of a model file. The file may declare the share and the slowdown itself, which sets no range for them.</summary>
    public static SeasonalRoute For(OdeModel model, Question question, OutputSpec[] reported)
    {
        bool switches = model.UsesTime() || Array.Exists(model.Parameters, parameter => parameter.Name == SeasonalModel.Stressed);
        var seasonal = SeasonalModel.Of(model, isBuiltIn: false);
        Route[] branches =
        [
            new IntegratedRoute(model, question, reported),
            .. IntegratedBranches(question).Select(branch => Integrated(branch, seasonal, question, reported)),
        ];
        return new(branches, isBuiltIn: false, alwaysSwitches: switches) { Conditions = [InRange(StressShare), InRange(Slowdown)] };
    }

    public override Kernel Create<T>() => new SeasonalKernel<T>(this);

    // A table of points may ask for the cycle at some rows and for a time at others.
    private static int[] IntegratedBranches(Question question) => question.IsSteady ? [Cycle] : [Cycle, ToTime];

    private static Route Integrated(int branch, SeasonalModel model, Question question, OutputSpec[] reported) =>
        branch == Cycle ? new CycleRoute(model, question, reported) : new ThroughSeasonsRoute(model, question, reported);

    private static Condition InRange(ParameterSpec spec) => new(
        (Expr.Parameter(spec.Name) >= spec.Minimum) * (Expr.Parameter(spec.Name) <= spec.Maximum), $"{spec.Name} must be {spec.Range}");

    private sealed unsafe class SeasonalKernel<T>(SeasonalRoute route) : Kernel
        where T : unmanaged, ILanes<T>
    {
        private readonly Branches<T> branches = new(route, route.branches.Length, branch => route.branches[branch]);
        private readonly InputBatch slowed = new(route.Inputs.Length);
        private readonly LaneBuffer slowedTimes = new(InputBatch.Capacity);
        private readonly int[] members = new int[InputBatch.Capacity];

        // Each parameter's place among the inputs; −1 if the strategy does not read it.
        private readonly int period = Place(route, Period.Name), stressShare = Place(route, StressShare.Name);
        private readonly int slowdown = Place(route, Slowdown.Name), time = Place(route, Question.Time);
        private readonly int cost = Place(route, Parameter.Cost.Name()), selfing = Place(route, Selfing.Name);
        private readonly int sex = route.isBuiltIn ? Place(route, Sex.Name) : -1, stressSex = Place(route, StressSex.Name);

        [MethodImpl(AggressiveOptimization)]
        public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
        {
            for (int branch = 0; branch < route.branches.Length; branch++)
            {
                int count = 0;
                for (int i = 0; i < inputs.Count; i++)
                {
                    members[count] = i;
                    count += inputs.IsFeasible(i) && BranchAt(inputs.Columns, i) == branch ? 1 : 0;
                }

                if (count > 0 && branch == Plain)
                {
                    SolveWithSlowedClock(members.AsSpan(0, count), inputs, outputs);
                }
                else if (count > 0)
                {
                    branches.Solve(branch, members.AsSpan(0, count), inputs, outputs);
                }
            }

            return LaneSum.OfNumbers<T>(outputs[0], inputs.Count);
        }

        private static int Place(Route route, string name) => Array.IndexOf(route.Inputs, name);

        [MethodImpl(AggressiveInlining)]
        private bool HasTime(Column[] columns, int i) => time >= 0 && double.IsFinite(columns[time][i]);

        [MethodImpl(AggressiveInlining)]
        private Calendar CalendarAt(Column[] columns, int i) => new(columns[period][i], columns[stressShare][i], columns[slowdown][i]);

        [MethodImpl(AggressiveInlining)]
        private int BranchAt(Column[] columns, int i)
        {
            if (route.branches.Length == 1 || columns[stressShare][i] == 0)
            {
                return Plain;
            }

            bool switches = route.alwaysSwitches || (sex >= 0 && stressSex >= 0 && columns[stressSex][i] != columns[sex][i]);
            bool hasHaploids = sex < 0 || route.hasStart || (columns[sex][i] > 0 && columns[selfing][i] < 1);
            bool costChanges = cost >= 0 && columns[cost][i] != 0 && columns[slowdown][i] < 1;
            return !switches && !(hasHaploids && costChanges) ? Plain : HasTime(columns, i) ? ToTime : Cycle;
        }

        [MethodImpl(AggressiveOptimization)]
        private void SolveWithSlowedClock(ReadOnlySpan<int> points, InputBatch inputs, OutputBatch outputs)
        {
            Column[] columns = inputs.Columns;
            columns.CopyTo(slowed.Columns, 0);
            slowed.Cancellation = inputs.Cancellation;
            if (time >= 0)
            {
                slowed.Columns[time] = Column.Varying(slowedTimes.Pointer);
                foreach (int i in points)
                {
                    slowedTimes.Pointer[i] = HasTime(columns, i) ? CalendarAt(columns, i).SlowedTime(columns[time][i]) : columns[time][i];
                }
            }

            branches.Solve(Plain, points, slowed, outputs);
            foreach (int i in points)
            {
                Calendar calendar = CalendarAt(columns, i);
                outputs[0][i] *= !HasTime(columns, i) ? calendar.MeanSpeed
                    : calendar.Locate(columns[time][i]).IsStressed ? calendar.Slowdown
                    : 1;
            }
        }
    }
}
