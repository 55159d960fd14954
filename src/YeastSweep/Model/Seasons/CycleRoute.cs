using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Seasons;

/// <summary>The cycle that repeats from period to period. φ is its mean; the states are those at the start of the good season.</summary>
internal sealed class CycleRoute : Route
{
    private readonly SeasonalModel model;
    private readonly SolverOptions options;

    /// <param name="model">The equations.</param>
    /// <param name="question">What is asked.</param>
    /// <param name="reported">The states and auxiliary values to give.</param>
    public CycleRoute(SeasonalModel model, Question question, OutputSpec[] reported)
        : base(model.Inputs, [model.Equations.Fitness is null ? OutputSpec.Solved : OutputSpec.Phi, .. reported, OutputSpec.Status])
    {
        (this.model, options) = (model, question.Solver.Integrating);
        (IsSlow, Tie) = (true, IntegratedRoute.TieFor(question));
    }

    public override Kernel Create<T>() => new CycleKernel(this, SimdWidths.Of<T>());

    /// <summary>Gives each lane a point's search. Points whose states hardly change in a period are solved in a second pass.</summary>
    private sealed unsafe class CycleKernel(CycleRoute route, SimdWidth width) : Kernel, IProblemQueue
    {
        private readonly (Integrator Integrator, CycleSearch[] Searches)?[] passes = new (Integrator, CycleSearch[])?[2];
        private readonly int[] pending = new int[InputBatch.Capacity], pointOf = new int[Integrator.MostLanes];

        // For each output between φ and the status, its place among the model's states and then auxiliary values; −1 if it has none.
        private readonly int[] places = Array.ConvertAll(
            route.Outputs[1..^1], output => Array.IndexOf(IntegratedRoute.ValuesOf(route.model.Equations), output));
        private readonly int states = route.model.Equations.States.Length;

        private CycleSearch[] searches = [];
        private InputBatch inputs = new(0);
        private OutputBatch outputs = new(0);
        private int next, count, deferred;

        public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
        {
            (this.inputs, this.outputs, deferred) = (inputs, outputs, 0);
            for (int i = 0; i < inputs.Count; i++)
            {
                pending[deferred] = i;
                deferred += inputs.IsFeasible(i) ? 1 : 0;
            }

            for (int pass = 0; deferred > 0; pass++)
            {
                (Integrator integrator, searches) = passes[pass] ??= Prepare(integratesChanges: pass > 0);
                (next, count, deferred) = (0, deferred, 0);
                integrator.Run(this, inputs.Cancellation);
            }

            return LaneSum.OfNumbers<Lanes128>(outputs[0], inputs.Count);
        }

        [MethodImpl(AggressiveOptimization)]
        public bool TryStart(Lane lane)
        {
            if (next == count)
            {
                return false;
            }

            int point = pointOf[lane.Index] = pending[next++];
            for (int i = 0; i < inputs.Columns.Length; i++)
            {
                lane.Parameter(i) = inputs.Columns[i][point];
            }

            searches[lane.Index].Start(lane);
            return true;
        }

        [MethodImpl(AggressiveOptimization)]
        public void Finish(Lane lane, SolveStatus status)
        {
            CycleSearch search = searches[lane.Index];
            if (search.Resume(lane, status) is not { } outcome)
            {
                return;
            }

            int point = pointOf[lane.Index];
            if (search.NeedsIntegratedChanges)
            {
                pending[deferred++] = point;
                return;
            }

            bool isSolved = outcome == SolveStatus.Solved;
            outputs.Set(0, point, isSolved ? search.Phi : double.NaN);
            outputs.Set(outputs.Count - 1, point, (double)outcome);
            for (int i = 0; i < places.Length; i++)
            {
                int place = places[i];
                double value = place < 0 ? 0 : place < states ? lane.State(place) : lane.Auxiliary(place - states);
                outputs.Set(1 + i, point, isSolved && !search.DiesOut ? value : double.NaN);
            }
        }

        private (Integrator, CycleSearch[]) Prepare(bool integratesChanges)
        {
            SeasonalModel model = route.model;
            Goal goal = model.Equations.Fitness is null ? Goal.States : Goal.States | Goal.Growth;
            var integrator = new Integrator(integratesChanges ? model.WithChanges : model.Equations, route.options, goal, width);
            CycleSearch NewSearch(int lane) => new(model, route.options, integratesChanges);
            return (integrator, [.. Enumerable.Range(0, integrator.LaneCount).Select(NewSearch)]);
        }
    }
}
