using YeastSweep.Model;

namespace YeastSweep.Analysis.Paper;

/// <summary>Something computed at each of several points.</summary>
internal delegate double[] Quantity(Routes routes, Point[] points);

/// <summary>The parts from which the checks of claims are made. A NaN fails every check.</summary>
internal static class Checks
{
    /// <summary>The tolerances for a root, for an integration or a limit, and for a slope from differences.</summary>
    public const double Exactly = 1e-12, Closely = 1e-8, Roughly = 1e-6;

    /// <summary>A fidelity that stands for the limit p → 0.</summary>
    public const double NearZero = 1e-14;

    /// <summary>0.05, 0.1, ... 0.95.</summary>
    public static double[] Inside { get; } = [.. Enumerable.Range(1, 19).Select(i => i / 20.0)];

    public static double[] Whole { get; } = [0, .. Inside, 1];

    public static double[] Fifths { get; } = [0, 0.2, 0.4, 0.6, 0.8, 1];

    /// <summary>Every feasible combination. An axis that is not given has its default.</summary>
    public static Point[] Over(double[] p, double[] alpha, double[]? r12 = null, double[]? r13 = null, double cost = 0) =>
    [
        .. from fidelity in p
           from penalty in alpha
           from parents in r12 ?? [Parameters.DefaultR12]
           from copies in r13 ?? [0]
           where Parameters.IsFeasible(parents, copies)
           select new Point(fidelity, penalty, parents, copies, cost),
    ];

    public static Quantity Phi(Strategy strategy) => (routes, points) => routes.Roots(strategy, points);

    public static Quantity Integrated(Strategy strategy) => (routes, points) => routes.Dynamics(strategy, points);

    public static Quantity Lead(Strategy leader, Strategy other) => Combine(Phi(leader), Phi(other), (first, second) => first - second);

    public static Quantity Ratio(Strategy upper, Strategy lower) => Combine(Phi(upper), Phi(lower), (first, second) => first / second);

    public static Quantity Combine(Quantity first, Quantity second, Func<double, double, double> combine) =>
        (routes, points) => [.. first(routes, points).Zip(second(routes, points), combine)];

    /// <summary>dφ/dp at p = 0 or 1, by a one-sided difference of second order.</summary>
    public static Quantity Slope(Strategy strategy) => (routes, points) =>
    {
        static double Step(Point point) => point.P == 0 ? NearZero : -1.0 / (1 << 22);
        double[] Moved(int steps) =>
            routes.Roots(strategy, Array.ConvertAll(points, point => point with { P = point.P + (steps * Step(point)) }));
        double[] here = Moved(0), near = Moved(1), far = Moved(2);
        return [.. points.Select((point, i) => ((4 * near[i]) - (3 * here[i]) - far[i]) / (2 * Step(point)))];
    };

    public static Func<Routes, Finding> Equal(
        Quantity quantity, Point[] points, Func<Point, double> expected, double tolerance = Exactly) => Judge(
            quantity,
            points,
            (point, value) => tolerance - Math.Abs(value - expected(point)),
            point => $"{Show(expected(point))} ± {Text.Exact(tolerance)}");

    /// <summary>Strictly between two bounds, by more than a root's error.</summary>
    public static Func<Routes, Finding> Between(Quantity quantity, Point[] points, Func<Point, double> low, Func<Point, double> high) =>
        Judge(
            quantity,
            points,
            (point, value) => Math.Min(value - low(point), high(point) - value) - Exactly,
            point => $"{Show(low(point))} to {Show(high(point))}");

    /// <summary>Above a bound, by more than a root's error.</summary>
    public static Func<Routes, Finding> Above(Quantity quantity, Point[] points, double bound = 0) =>
        Judge(quantity, points, (_, value) => value - bound - Exactly, _ => $"above {Show(bound)}");

    public static string Show(double value) => (value + 0.0).Format("g9");

    private static Func<Routes, Finding> Judge(
        Quantity quantity, Point[] points, Func<Point, double, double> margin, Func<Point, string> expected) => routes =>
    {
        double[] values = quantity(routes, points);

        // NaN sorts first. Among equals take the last, which is seldom a trivial corner.
        int worst = Enumerable.Range(0, points.Length).Reverse().MinBy(i => margin(points[i], values[i]));
        return new Finding(expected(points[worst]), values[worst], margin(points[worst], values[worst]) > 0, points[worst], points.Length);
    };
}
