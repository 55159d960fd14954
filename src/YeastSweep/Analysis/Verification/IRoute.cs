using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>A second way to one strategy's results. Fractions come in the order of <see cref="Outputs.Fractions"/>.</summary>
internal interface IRoute
{
    /// <summary>The route's own error in a steady fitness.</summary>
    double Error { get; }

    /// <returns>NaN if the route finds none.</returns>
    double SteadyFitness(Point point);

    /// <returns>The fitness and then the fractions, at a time after the wild type; null if the route does not get there.</returns>
    double[]? StateAt(Point point, double time);

    /// <summary>Whether fractions, each of which may be off by <paramref name="error"/>, are at rest and have the fitness <paramref name="phi"/>.</summary>
    bool IsSteady(Point point, double[] fractions, double phi, double error);
}
