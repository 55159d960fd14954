using YeastSweep.Kernels;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.LifeCycle;

/// <summary>The steady state reached from the wild type, at one number of pairs. One in doubt counts as not converged.</summary>
internal sealed class SteadyStateRoute : Route
{
    private readonly LifeHistory history;
    private readonly int pairs;

    public SteadyStateRoute(LifeHistory history, int pairs)
        : base(history.Inputs, [OutputSpec.Phi, .. Model.Outputs.FractionSpecs, OutputSpec.Status]) =>
        (this.history, this.pairs, IsSlow) = (history, pairs, !history.MakesOnlyWildType);

    public override Kernel Create<T>() => new SteadyStateKernel<T>(
        history.CreateSteadyState<T>(pairs),
        Array.ConvertAll(LifeHistory.Names, name => Array.IndexOf(Inputs, name)),
        Array.ConvertAll(history.Values, value => value ?? 0));

    /// <param name="state">The solver.</param>
    /// <param name="columns">Each parameter's place among the inputs, or −1.</param>
    /// <param name="constants">The values of those that are no input.</param>
    private sealed unsafe class SteadyStateKernel<T>(ISteadyState<T> state, int[] columns, double[] constants) : Kernel
        where T : unmanaged, ILanes<T>
    {
        private readonly T[] values = new T[columns.Length];

        [MethodImpl(AggressiveOptimization)]
        public override (double Sum, int Count) Solve(InputBatch inputs, OutputBatch outputs)
        {
            bool wantsFractions = outputs.WantsFractions();
            for (int i = 0; i < inputs.Count; i += T.Count)
            {
                inputs.Cancellation.ThrowIfCancellationRequested();
                for (int c = 0; c < columns.Length; c++)
                {
                    values[c] = columns[c] < 0 ? constants[c] : inputs.Columns[columns[c]].Load<T>(i);
                }

                (T phi, Population<T> fractions, T oscillates) = state.Solve(LifeHistory.Of<T>(values), wantsFractions);
                T isSolved = T.Equal(phi, phi);
                T failure = T.Select(oscillates, (double)SolveStatus.Oscillating, (double)SolveStatus.NotConverged);
                T.Store(T.Select(isSolved, phi, double.NaN), outputs[0] + i);
                T.Store(T.Select(isSolved, (double)SolveStatus.Solved, failure), outputs[outputs.Count - 1] + i);
                if (wantsFractions)
                {
                    outputs.StoreFractions(i, Population<T>.Select(isSolved, fractions, Population<T>.Unknown));
                }
            }

            return LaneSum.OfNumbers<T>(outputs[0], inputs.Count);
        }
    }
}
