using YeastSweep.Model;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>Finds the boundaries on one line, and tells their kinds apart.</summary>
internal static class LineSearch
{
    // An exact tie ends in a kink: this fraction of its length further on, the gap is far above rounding. A gap that merely
    // fades, as a power of the distance to a touch, has hardly grown there.
    private const double KinkProbe = 1e-6, KinkGrowth = 16;

    private const double WidestTouch = 1e-3, EdgeSlack = 2e-12;
    private const int MostHalvings = 80;

    /// <summary>Searches the span of a monotonic axis.</summary>
    /// <returns>The boundaries in rising order and, if there are none, who leads throughout.</returns>
    public static (List<Boundary> Boundaries, Strategy? Leader) Run(StrategyPair pair, ReadOnlySpan<double> axis)
    {
        Gap[] scan = pair.Measure(ScanPlaces.Between(axis, pair.FinestStep));
        var found = new List<Boundary>();
        Strategy? last = null;
        double from = scan[0].At;
        for (int start = 0, end; start < scan.Length; start = end)
        {
            // The line falls into stretches that are solved throughout, infeasible throughout or failed throughout.
            BoundaryKind? fault = scan[start].Fault;
            end = Array.FindIndex(scan, start, gap => gap.Fault != fault) is >= 0 and int next ? next : scan.Length;
            double to = end == scan.Length ? scan[^1].At
                : fault is null || scan[end].Fault == BoundaryKind.Infeasible ? Edge(pair, scan[end - 1], scan[end])
                : Edge(pair, scan[end], scan[end - 1]);
            StrategyPair within = pair with { Least = start == 0 ? pair.Least : from, Most = end == scan.Length ? pair.Most : to };
            Gap[] samples = fault is not null ? []
                : start == 0 && end == scan.Length ? scan
                : pair.Measure(ScanPlaces.Between([from, .. Inside(axis, from, to), to], pair.FinestStep));
            if (fault is null && GapProfile.Trace(within, samples) is { } profile)
            {
                Boundary[] own = [.. profile.Meetings().Select(meeting => Describe(within, profile, meeting))];
                if (found.Count > 0)
                {
                    found[^1] = found[^1] with { Above = own.Length > 0 ? own[0].Below : pair.Leader(Math.Sign(profile[0].Value)) };
                }

                found.AddRange(own);
                last = own.Length > 0 ? own[^1].Above : pair.Leader(Math.Sign(profile[0].Value));
            }
            else
            {
                AddStretch(found, new(fault ?? BoundaryKind.Failed, from, to, Below: last));
                last = null;
            }

            from = to;
        }

        return (found, found.Count == 0 ? last : null);
    }

    /// <summary>Adds a stretch, or lengthens the last one if this continues it.</summary>
    private static void AddStretch(List<Boundary> found, Boundary stretch)
    {
        if (found is [.., Boundary before] && before.Kind == stretch.Kind && before.To == stretch.From)
        {
            found[^1] = before with { To = stretch.To };
        }
        else
        {
            found.Add(stretch);
        }
    }

    private static double[] Inside(ReadOnlySpan<double> axis, double from, double to) =>
        [.. axis.ToArray().Where(value => value > from && value < to).Order()];

    /// <summary>The last place that is like <paramref name="inside"/> on the way to <paramref name="outside"/>.</summary>
    private static double Edge(StrategyPair pair, Gap inside, Gap outside)
    {
        // A solver's failures have no sharp edge.
        (double good, double bad) = (inside.At, outside.At);
        if (outside.IsFeasible)
        {
            return good;
        }

        for (int step = 0; step < MostHalvings && (good + bad) / 2 is var middle && middle != good && middle != bad; step++)
        {
            (good, bad) = pair.Measure([middle])[0].IsFeasible ? (middle, bad) : (good, middle);
        }

        // A condition allows for rounding, so a round number just inside its edge is the true edge.
        IEnumerable<double> roundings = Enumerable.Range(0, 15).Select(digits => Math.Round(good, digits));
        double[] round = [.. roundings.Where(place => Math.Abs(place - good) <= EdgeSlack)];
        return pair.Measure(round).Where(gap => gap.IsFeasible).Select(gap => gap.At).DefaultIfEmpty(good).First();
    }

    private static Boundary Describe(StrategyPair pair, GapProfile profile, Meeting meeting)
    {
        Strategy? below = pair.Leader(profile.LeadAt(meeting.Before)), above = pair.Leader(profile.LeadAt(meeting.After));
        double from = profile[Math.Max(meeting.Before, 0)].At, to = profile[Math.Min(meeting.After, profile.Count - 1)].At;
        if (below is null && above is null)
        {
            return new(from == to ? BoundaryKind.Touch : IsPartOfTie(pair, profile) ? BoundaryKind.Tie : BoundaryKind.Unresolved, from, to);
        }

        double first = profile[meeting.Before + 1].At, last = profile[meeting.After - 1].At;
        double probe = KinkProbe * Math.Min(last - first, pair.Most - pair.Least);
        double lowBlur = below is null ? 0 : KinkBlur(pair, first, Math.Max(first - probe, profile[0].At));
        double highBlur = above is null ? 0 : KinkBlur(pair, last, Math.Min(last + probe, profile[profile.Count - 1].At));
        if (probe > 0 && lowBlur + highBlur < double.PositiveInfinity)
        {
            return new(BoundaryKind.Tie, first, last, below, above, Math.Max(lowBlur, highBlur));
        }

        if (profile.Crosses(meeting))
        {
            int index = profile.LastBeforeSignChange(meeting);
            return At(BoundaryKind.Crossing, profile[profile[index].Size < profile[index + 1].Size ? index : index + 1].At);
        }

        // A gap that fades towards an end of the axis need not vanish there, unless the parameter's range ends there too.
        double place = below is null ? from : above is null ? to : (from + to) / 2;
        bool fadesOffAxis = (below is null || above is null) && place > pair.Least && place < pair.Most
            && to - from > KinkProbe * Math.Abs(place);
        return fadesOffAxis || to - from > WidestTouch * Math.Max(1, Math.Abs(place))
            ? new(BoundaryKind.Unresolved, from, to, below, above)
            : At(BoundaryKind.Touch, place);

        Boundary At(BoundaryKind kind, double at) => new(kind, at, at, below, above, Math.Max(at - from, to - at));
    }

    /// <summary>How far rounding can move the end of a tie; infinite if the gap beyond it grows too slowly for a kink.</summary>
    private static double KinkBlur(StrategyPair pair, double end, double beyond)
    {
        Gap gap = pair.Measure([beyond])[0];
        return gap.Size > KinkGrowth * gap.Noise
            ? Math.Max(Math.Abs(beyond - end) * 8 * gap.Noise / gap.Size, Math.BitIncrement(end) - end)
            : double.PositiveInfinity;
    }

    /// <summary>
    /// A line with no lead at all shows no end by which to judge it, so the parameter's whole range is searched. If that has no
    /// bounds, only fitnesses that are equal to the last bit make a tie.
    /// </summary>
    private static bool IsPartOfTie(StrategyPair pair, GapProfile profile)
    {
        (double from, double to) = (profile[0].At, profile[profile.Count - 1].At);
        return pair.Most >= double.MaxValue ? Enumerable.Range(0, profile.Count).All(i => profile[i].Value == 0)
            : (from <= pair.Least && to >= pair.Most) || Run(pair, [pair.Least, Math.Max(to, pair.Most)]).Boundaries.Exists(
                whole => whole.Kind == BoundaryKind.Tie && whole.From - whole.Error <= from && whole.To + whole.Error >= to);
    }
}
