using YeastSweep.Model;

namespace YeastSweep.Tests.Support;

/// <summary>Seeded points from the whole domain, weighted towards its corners, thresholds and log-scaled extremes.</summary>
internal static class RandomPoints
{
    /// <param name="count">How many points.</param>
    /// <param name="seed">Fixes the points.</param>
    /// <param name="decades">How far below 1 the extremes go.</param>
    public static Point[] Draw(int count, int seed, double decades = 16)
    {
        var random = new Random(seed);
        double Log(double from, double to) => Math.Pow(10, from + ((to - from) * random.NextDouble()));
        double Chance() => random.Next(12) switch
        {
            0 => 0,
            1 => 1,
            2 => Log(-decades, 0),
            3 => Log(-4, 0),
            4 => 1 - Log(-16, 0),
            5 => 1 - Log(-4, 0),
            _ => random.NextDouble(),
        };

        Point Next()
        {
            double p = random.Next(16) == 0 ? Math.Sqrt(2) - 1 + ((random.NextDouble() - 0.5) * Log(-16, -1)) : Chance(), r12 = Chance();
            double cost = random.Next(8) switch { 0 or 1 => 0, 2 => Log(-decades, 0), 3 => 1e9, _ => Log(-9, 9) };
            double beta = random.Next(8) switch
            {
                0 or 1 or 2 => 0,
                3 => 1,
                4 => Log(-decades, 2),
                5 => 100 * Chance(),
                _ => 2 * random.NextDouble(),
            };
            return new Point(p, Chance(), r12, (1 - r12) * Chance(), cost, beta);
        }

        return [.. Enumerable.Range(0, count).Select(_ => Next())];
    }
}
