using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>Follows a strategy from the wild type. Points with and without a cost obey different equations, and take a pass each.</summary>
internal sealed unsafe class IntegratingKernel<T> : RootKernel, IProblemQueue
    where T : unmanaged, ILanes<T>
{
    private const double Extinct = 1e-12, DeeplyExtinct = 1e-40, Stalled = 1e-30;

    private readonly ParameterSet dependsOn;
    private readonly PopulationSystem<T>[] systems;
    private readonly Integrator<T>[] integrators;
    private readonly int[] indexInLane = new int[LaneBlock<T>.LaneCount];
    private readonly bool[] mayCreep = new bool[LaneBlock<T>.LaneCount];
    private PointBatch points;
    private ResultBatch results;
    private int pass, next;

    public IntegratingKernel(PaperStrategy strategy, SolverOptions options)
    {
        dependsOn = strategy.DependsOn;
        systems = dependsOn.Has(Parameter.Cost)
            ? [strategy.CreateDynamics<T>(freeMating: true), strategy.CreateDynamics<T>(freeMating: false)]
            : [strategy.CreateDynamics<T>(freeMating: true)];
        integrators = Array.ConvertAll(systems, system => new Integrator<T>(system, system.Reachable, options));
    }

    public override (double Sum, int Count) Solve(in PointBatch points, in ResultBatch results)
    {
        (this.points, this.results) = (points, results);
        for (pass = 0; pass < systems.Length; pass++)
        {
            next = 0;
            integrators[pass].Run(this);
        }

        return LaneSum.OfNumbers<T>(results[Output.Phi], points.Count);
    }

    [MethodImpl(AggressiveOptimization)]
    public bool TryStart(int lane, Span<double> state, out Problem problem)
    {
        PopulationSystem<T> system = systems[pass];
        while (next < points.Count)
        {
            int index = next++;
            double cost = Read(Parameter.Cost, points.Cost, index);
            if (MatingCost.IsNegligible(cost) != (pass == 0))
            {
                continue;
            }

            var point = new Point(
                Read(Parameter.P, points.P, index),
                Read(Parameter.Alpha, points.Alpha, index),
                Read(Parameter.R12, points.R12, index),
                Read(Parameter.R13, points.R13, index),
                cost,
                Read(Parameter.Beta, points.Beta, index));
            if (!point.IsFeasible)
            {
                Store(index, SolveStatus.Infeasible, double.NaN, double.NaN);
                continue;
            }

            indexInLane[lane] = index;
            system.MoveTo(lane, point);
            for (int i = 0; i < state.Length; i++)
            {
                state[i] = system.Classes[i] == Output.Vv ? 1 : 0;
            }

            mayCreep[lane] = double.IsPositiveInfinity(points.EndTime[index]) && MayCreep(point);
            problem = new Problem(points.EndTime[index], MatingCost.Scale(cost), mayCreep[lane] ? DeeplyExtinct : Extinct);
            return true;
        }

        problem = default;
        return false;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Finish(int lane, SolveStatus status, ReadOnlySpan<double> state, double settleTime)
    {
        PopulationSystem<T> system = systems[pass];
        int index = indexInLane[lane];
        double phi = status == SolveStatus.Solved ? system.Fitness(lane, state) : double.NaN;
        if (mayCreep[lane] && phi < Stalled)
        {
            (status, phi, settleTime) = (SolveStatus.NotConverged, double.NaN, double.NaN);
        }

        Store(index, status, phi, settleTime);
        if (status == SolveStatus.Solved && results.WantsFractions)
        {
            results[system.Classes[^1]][index] = PopulationSystem<T>.Remainder(state);
            for (int i = 0; i < state.Length; i++)
            {
                results[system.Classes[i]][index] = state[i];
            }
        }
    }

    /// <summary>
    /// Where vu cells hardly divide, only dilution removes them. Growth may then all but stop, while a trickle from them or
    /// from budding haploids turns the mix over in the end. The last vv cells hide so slow a change, so they are followed
    /// much further down, and a population that has stalled even there proves nothing.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private bool MayCreep(in Point point) =>
        dependsOn.Has(Parameter.Alpha) && point.Alpha < 1e-4 && (point.Alpha > 0 || (point.Beta > 0 && point.Cost > 0 && point.P > 0));

    // A parameter that the strategy ignores must not reach the step sizes either.
    [MethodImpl(AggressiveInlining)]
    private double Read(Parameter parameter, in Column column, int index) => dependsOn.Has(parameter) ? column[index] : 0;

    /// <summary>Stores all but the fractions, which it clears.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Store(int index, SolveStatus status, double phi, double settleTime)
    {
        results[Output.Phi][index] = phi;
        for (Output output = Output.Vv; output <= Output.SettleTime; output++)
        {
            double* column = results[output];
            if (column != null)
            {
                column[index] = output switch
                {
                    Output.Status => (double)status,
                    Output.SettleTime => settleTime,
                    _ => status == SolveStatus.Solved ? 0 : double.NaN,
                };
            }
        }
    }
}
