using System.Globalization;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Stability;

/// <summary>
/// The stability of the steady states at a batch of points, which it solves by each strategy's best route. It serves one thread.
/// </summary>
internal sealed class StabilityEvaluator
{
    private readonly PointSolver solver;
    private readonly LinearisedStrategy[] strategies;

    /// <exception cref="BadInputException">The contest asks for no steady state.</exception>
    public StabilityEvaluator(Binding binding, CancellationToken cancellation = default)
    {
        if (!binding.IsSteady)
        {
            throw new BadInputException("stability describes a steady state, but an end time is given. Leave out one of them.");
        }

        SolverOptions bestRoute = binding.Contest.Solver with { Solver = SolverOptions.Roots.Solver };
        Binding own = binding.Part(binding.Contest with { Fields = Fields.Fractions, Solver = bestRoute });
        strategies = Array.ConvertAll(own.Jobs, job => new LinearisedStrategy(own, job, cancellation));
        solver = new(own, cancellation: cancellation);
    }

    /// <summary>For each strategy, its relaxation time and then the parts of as many eigenvalues as it can have.</summary>
    public IEnumerable<string> ColumnNames => strategies.SelectMany(own => Enumerable.Range(1, own.MostEigenvalues)
        .Select(rank => rank.ToString(CultureInfo.InvariantCulture))
        .SelectMany(rank => new[] { $"eigenvalue_{rank}_re_{own.Strategy}", $"eigenvalue_{rank}_im_{own.Strategy}" })
        .Prepend($"relaxation_time_{own.Strategy}"));

    /// <summary>Takes the points that a solver of the same binding holds.</summary>
    public void Evaluate(PointSolver points)
    {
        solver.Resize(points.Count);
        for (int axis = 0; axis < solver.Grid.Rank; axis++)
        {
            points.Input(axis).CopyTo(solver.Input(axis));
        }

        Array.ForEach(strategies, own => own.ReadParameters(solver));
        solver.Solve();
    }

    public Spectrum Of(Strategy strategy, int index) => Array.Find(strategies, own => own.Strategy == strategy)!.At(solver, index);

    /// <summary>One point's values for <see cref="ColumnNames"/>; NaN for an eigenvalue that it lacks.</summary>
    public IEnumerable<double> Columns(int index)
    {
        foreach (LinearisedStrategy own in strategies)
        {
            Spectrum spectrum = own.At(solver, index);
            yield return spectrum.RelaxationTime;
            for (int i = 0; i < own.MostEigenvalues; i++)
            {
                bool exists = i < spectrum.Eigenvalues.Count;
                yield return exists ? spectrum.Eigenvalues[i].Real : double.NaN;
                yield return exists ? spectrum.Eigenvalues[i].Imaginary : double.NaN;
            }
        }
    }
}
