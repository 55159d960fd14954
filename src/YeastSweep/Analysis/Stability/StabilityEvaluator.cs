using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using YeastSweep.Equations;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers.Ode;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Stability;

/// <summary>The stability of the steady states at a batch of points, which it solves to full precision itself. It serves one thread.</summary>
internal sealed class StabilityEvaluator
{
    private readonly IReadOnlyList<Strategy> strategies;
    private readonly Evaluator evaluator;
    private readonly Dictionary<OdeModel, Probe> probes = [];
    private Point[] points = [];

    public StabilityEvaluator(IReadOnlyList<Strategy> strategies, SimdWidth simd = SimdWidth.Auto)
    {
        this.strategies = strategies;
        evaluator = new Evaluator(new Contest { Strategies = strategies, Fields = Fields.Phi | Fields.Fractions }, simd);
    }

    /// <summary>For each strategy, its relaxation time and then the parts of as many eigenvalues as it can have.</summary>
    public IEnumerable<string> ColumnNames => strategies.SelectMany(strategy => Enumerable.Range(1, MostEigenvalues(strategy))
        .Select(rank => rank.ToString(CultureInfo.InvariantCulture))
        .SelectMany(rank => new[] { $"eigenvalue_{rank}_re_{strategy}", $"eigenvalue_{rank}_im_{strategy}" })
        .Prepend($"relaxation_time_{strategy}"));

    public void Evaluate(params ReadOnlySpan<Point> batch)
    {
        evaluator.Evaluate(batch);
        points = batch.ToArray();
    }

    public Spectrum Of(Strategy strategy, int index)
    {
        Point point = points[index];
        OdeModel model = PaperModels.Of(strategy.Paper, MatingCost.IsNegligible(point.Cost), hasStart: true);
        Probe probe = probes.TryGetValue(model, out Probe? known) ? known : probes[model] = new(model);
        probe.MoveTo(
            Array.ConvertAll(model.Parameters, own => Array.FindIndex(Parameters.Paper, spec => spec.Name == own.Name) is >= 0 and int i ? point[(Parameter)i] : 1),
            Array.ConvertAll(model.States, state => evaluator.Solver.Values(strategy, OutputSpec.State(state.Name, ""))[index]));
        return Spectrum.Of(Matrix<double>.Build.Dense(model.States.Length, model.States.Length, probe.Jacobian), evaluator.Phi(strategy)[index]);
    }

    /// <summary>One point's values for <see cref="ColumnNames"/>; NaN for an eigenvalue that it lacks.</summary>
    public IEnumerable<double> Columns(int index)
    {
        foreach (Strategy strategy in strategies)
        {
            Spectrum spectrum = Of(strategy, index);
            yield return spectrum.RelaxationTime;
            for (int i = 0; i < MostEigenvalues(strategy); i++)
            {
                bool exists = i < spectrum.Eigenvalues.Length;
                yield return exists ? spectrum.Eigenvalues[i].Real : double.NaN;
                yield return exists ? spectrum.Eigenvalues[i].Imaginary : double.NaN;
            }
        }
    }

    private static int MostEigenvalues(Strategy strategy) => PaperModels.Of(strategy.Paper, freeMating: false, hasStart: true).States.Length;
}
