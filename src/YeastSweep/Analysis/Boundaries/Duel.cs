using YeastSweep.Model;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>Two strategies along a line on which one parameter varies.</summary>
internal sealed record Duel(FitnessSource Fitness, Strategy First, Strategy Second, Point Origin, Parameter Along, bool AlongMu = false)
{
    private const double Epsilon = 2.220446049250313e-16;

    // Below this the squares in the kernels underflow.
    private const double LeastFitness = 1e-150;

    // p is zero from here on.
    private const double GreatestMu = 750;

    /// <summary>The greatest value that the line's parameter can take. The least is 0.</summary>
    public double Limit => AlongMu ? GreatestMu
        : !Recombines ? Along.Maximum()
        : Along == Parameter.R12 ? 1 - Origin.R13
        : Along == Parameter.R13 ? 1 - Origin.R12
        : Along.Maximum();

    private bool Recombines => (First.Paper.DependsOn | Second.Paper.DependsOn).Has(Parameter.R12);

    public bool IsFeasibleAt(double place) => !Recombines || PointAt(place).IsFeasible;

    public Strategy? Leader(int lead) => lead > 0 ? First : lead < 0 ? Second : null;

    public Gap[] Measure(IReadOnlyList<double> places)
    {
        // Near a threshold φ is a small difference, and its error is not a share of φ but what the last bits of p do to it.
        int count = places.Count;
        var points = new Point[2 * count];
        for (int i = 0; i < count; i++)
        {
            points[i] = PointAt(places[i]);
            points[count + i] = points[i] with { P = points[i].P * (1 - (2 * Epsilon)) };
        }

        double[] first = Fitness(First, points), second = Fitness(Second, points);
        var gaps = new Gap[count];
        for (int i = 0; i < count; i++)
        {
            gaps[i] = new(places[i], first[i] - second[i], Math.Max(Noise(first[i], first[count + i]), Noise(second[i], second[count + i])));
        }

        return gaps;
    }

    // A kernel is good to a few last bits of φ, except that a closed form's quick eigenvalue is good only to the last bit of 1.
    // ClosedFormKernel.Small, just above 1/1024, is the φ below which it changes to a form that keeps its digits.
    private static double Noise(double phi, double nudged) =>
        Math.Max(Epsilon * Math.Max(4 * phi, Math.Min(1, 1024 * phi)), Math.Abs(phi - nudged)) + LeastFitness;

    private Point PointAt(double place) => Origin.With(Along, AlongMu ? Parameters.Fidelity(place) : place);
}
