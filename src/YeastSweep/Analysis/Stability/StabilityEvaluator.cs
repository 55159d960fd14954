using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using YeastSweep.Grids;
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
    private readonly Dictionary<Strategy, (LaneBlock<Scalar> Free, LaneBlock<Scalar> Costly)> blocks;
    private Point[] points = [];

    public StabilityEvaluator(IReadOnlyList<Strategy> strategies, SimdWidth simd = SimdWidth.Auto)
    {
        this.strategies = strategies;
        evaluator = new Evaluator(new Contest { Strategies = strategies, Fields = Fields.Phi | Fields.Fractions }, simd);
        blocks = strategies.ToDictionary(strategy => strategy, strategy => (Block(strategy, true), Block(strategy, !strategy.Paper.DependsOn.Has(Parameter.Cost))));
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
        LaneBlock<Scalar> block = MatingCost.IsNegligible(points[index].Cost) ? blocks[strategy].Free : blocks[strategy].Costly;
        var system = (PopulationSystem<Scalar>)block.System;
        system.MoveTo(0, points[index]);
        for (int i = 0; i < system.Variables; i++)
        {
            block.State[i] = evaluator.Values(strategy, system.Classes[i])[index];
        }

        block.Linearise();
        return Spectrum.Of(
            Matrix<double>.Build.Dense(system.Variables, system.Variables, (i, j) => block.Jacobian[i, j].Value),
            evaluator.Phi(strategy)[index]);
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

    private static LaneBlock<Scalar> Block(Strategy strategy, bool freeMating)
    {
        PopulationSystem<Scalar> system = strategy.Paper.CreateDynamics<Scalar>(freeMating);
        return new LaneBlock<Scalar>(system, system.Variables);
    }

    private int MostEigenvalues(Strategy strategy) => ((PopulationSystem<Scalar>)blocks[strategy].Costly.System).Variables;
}
