namespace YeastSweep.Analysis.Boundaries;

/// <summary>Where a line is first sampled: finer than its axis, and ever finer towards both ends, where ties are common.</summary>
internal static class ScanPlaces
{
    /// <summary>
    /// Nothing between this and zero is looked at, unless the axis has values there. The root of such a cost is below rounding.
    /// </summary>
    public const double NearZero = 1e-32;

    private const int LeastSteps = 256, StepsPerAxisStep = 4, MostAxisSteps = 16384;
    private const double FractionOfWayToEnd = 0.25, NearEnd = 2e-15;

    /// <summary>Rising places from the least value of a monotonic axis to its greatest.</summary>
    /// <param name="axis">The axis.</param>
    /// <param name="finest">The shortest step, as a fraction of the axis's own.</param>
    public static List<double> Between(ReadOnlySpan<double> axis, double finest)
    {
        bool rising = axis[0] < axis[^1];
        double high = Math.Max(axis[0], axis[^1]);
        var places = new List<double> { rising ? axis[0] : axis[^1] };
        int stride = ((axis.Length - 1) / MostAxisSteps) + 1;
        for (int i = stride; places[^1] < high; i += stride)
        {
            double next = i >= axis.Length ? high : axis[rising ? i : axis.Length - 1 - i];
            WalkTo(places, next < high - (NearEnd * Math.Abs(high)) ? next : high, high, finest);
        }

        return places;
    }

    // Neighbouring steps stay alike in length: two samples at nearly one place would hide the shape of a dip.
    private static void WalkTo(List<double> places, double stop, double high, double finest)
    {
        double low = places[0], longest = Math.Min((high - low) / LeastSteps, (stop - places[^1]) / StepsPerAxisStep);
        double least = finest * (stop - places[^1]);
        for (double place = places[^1]; place < stop; places.Add(place))
        {
            double shortest = Math.Max(Math.Max(least, Math.Abs(place) * NearEnd), place > 0 ? double.Epsilon : NearZero);
            double step = Math.Max(shortest, Math.Min(longest, FractionOfWayToEnd * Math.Min(place - low, high - place)));
            double steps = Math.Round((stop - place) / step);
            place = steps <= 1 ? stop : place + (double.IsFinite(steps) ? Math.Max((stop - place) / steps, double.Epsilon) : step);
        }
    }
}
