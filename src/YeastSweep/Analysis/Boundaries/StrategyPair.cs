using YeastSweep.Model;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>Two strategies' fitnesses at places on a line, and whether each place is feasible.</summary>
/// <param name="places">The places.</param>
/// <param name="nudged">Whether to lower p by its last bits, to see what rounding in it does.</param>
internal delegate (double[] First, double[] Second, bool[] Feasible) LineFitness(IReadOnlyList<double> places, bool nudged);

/// <summary>
/// Two strategies along a line on which one parameter varies, from <paramref name="Least"/> to <paramref name="Most"/> at the widest.
/// </summary>
internal sealed record StrategyPair(LineFitness Fitness, Strategy First, Strategy Second, double Least, double Most)
{
    /// <summary>The fraction by which p is nudged.</summary>
    public const double Nudge = 2 * Epsilon;

    /// <summary>p is zero from here on.</summary>
    public const double GreatestMu = 750;

    private const double Epsilon = 2.220446049250313e-16;

    // Below this the squares in the kernels underflow.
    private const double LeastFitness = 1e-150;

    /// <summary>The error of a fitness of order 1 that is not right to rounding; 0 if both are.</summary>
    public double SolverError { get; init; }

    /// <summary>
    /// The shortest step worth taking in a first scan, as a fraction of the axis's own. An integrator cannot resolve a shorter.
    /// </summary>
    public double FinestStep => SolverError > 0 ? 1e-6 : 0;

    public Strategy? Leader(int lead) => lead > 0 ? First : lead < 0 ? Second : null;

    public Gap[] Measure(IReadOnlyList<double> places)
    {
        // Near a threshold φ is a small difference, and its error is not a fraction of φ but what the last bits of p do to it.
        (double[] first, double[] second, bool[] feasible) = Fitness(places, nudged: false);
        (double[] firstNudged, double[] secondNudged, _) = SolverError > 0 ? (first, second, feasible) : Fitness(places, nudged: true);
        var gaps = new Gap[places.Count];
        for (int i = 0; i < gaps.Length; i++)
        {
            double noise = Math.Max(Noise(first[i], firstNudged[i]), Noise(second[i], secondNudged[i]));
            gaps[i] = new(places[i], first[i] - second[i], noise, feasible[i]);
        }

        return gaps;
    }

    // A kernel is good to a few last bits of φ, except that a closed form's quick eigenvalue is good only to the last bit of 1.
    // ClosedFormKernel.Small, just above 1/1024, is the φ below which it changes to a form that keeps its digits.
    private double Noise(double phi, double nudged)
    {
        double size = Math.Abs(phi), moved = double.IsNaN(nudged) ? 0 : Math.Abs(phi - nudged);
        return Math.Max(Epsilon * Math.Max(4 * size, Math.Min(1, 1024 * size)), moved) + (SolverError * Math.Max(1, size)) + LeastFitness;
    }
}
