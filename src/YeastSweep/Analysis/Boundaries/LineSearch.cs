using YeastSweep.Model;

namespace YeastSweep.Analysis.Boundaries;

/// <summary>Finds the boundaries on one line, and tells their kinds apart.</summary>
internal static class LineSearch
{
    // An exact tie ends in a kink: this share of its length further on, the gap is far above rounding. A gap that merely
    // fades, as a power of the distance to a touch, has hardly grown there.
    private const double KinkProbe = 1e-6, KinkGrowth = 16;

    private const double WidestTouch = 1e-3;

    /// <summary>Searches the span of a monotonic axis.</summary>
    /// <returns>The boundaries in rising order and, if there are none, who leads throughout.</returns>
    public static (List<Boundary> Boundaries, Strategy? Leader) Run(Duel duel, ReadOnlySpan<double> axis)
    {
        double low = Math.Min(axis[0], axis[^1]), high = Math.Max(axis[0], axis[^1]);
        if (!duel.IsFeasibleAt(low))
        {
            return ([new(BoundaryKind.Infeasible, low, high)], null);
        }

        double top = duel.IsFeasibleAt(high) ? high : Math.Max(low, duel.Limit);
        if (GapProfile.Trace(duel, ScanPlaces.Between(axis, top)) is not { } profile)
        {
            return ([new(BoundaryKind.Failed, low, high)], null);
        }

        List<Boundary> found = [.. profile.Meetings().Select(meeting => Describe(duel, profile, meeting))];
        Strategy? last = found.Count > 0 ? found[^1].Above : duel.Leader(Math.Sign(profile[0].Value));
        if (top < high)
        {
            found.Add(new(BoundaryKind.Infeasible, top, high, Below: last));
        }

        return (found, found.Count == 0 ? last : null);
    }

    private static Boundary Describe(Duel duel, GapProfile profile, Meeting meeting)
    {
        Strategy? below = duel.Leader(profile.LeadAt(meeting.Before)), above = duel.Leader(profile.LeadAt(meeting.After));
        double from = profile[Math.Max(meeting.Before, 0)].At, to = profile[Math.Min(meeting.After, profile.Count - 1)].At;
        if (below is null && above is null)
        {
            return new(from == to ? BoundaryKind.Touch : IsPartOfTie(duel, from, to) ? BoundaryKind.Tie : BoundaryKind.Unresolved, from, to);
        }

        double first = profile[meeting.Before + 1].At, last = profile[meeting.After - 1].At, probe = KinkProbe * Math.Min(last - first, duel.Limit);
        double lowBlur = below is null ? 0 : KinkBlur(duel, first, Math.Max(first - probe, profile[0].At));
        double highBlur = above is null ? 0 : KinkBlur(duel, last, Math.Min(last + probe, profile[profile.Count - 1].At));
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
        bool fadesOffAxis = (below is null || above is null) && place > 0 && place < duel.Limit && to - from > KinkProbe * place;
        return fadesOffAxis || to - from > WidestTouch * Math.Max(1, place)
            ? new(BoundaryKind.Unresolved, from, to, below, above)
            : At(BoundaryKind.Touch, place);

        Boundary At(BoundaryKind kind, double at) => new(kind, at, at, below, above, Math.Max(at - from, to - at));
    }

    /// <summary>How far rounding can move the end of a tie; infinite if the gap beyond it grows too slowly for a kink.</summary>
    private static double KinkBlur(Duel duel, double end, double beyond)
    {
        Gap gap = duel.Measure([beyond])[0];
        return gap.Size > KinkGrowth * gap.Noise
            ? Math.Max(Math.Abs(beyond - end) * 8 * gap.Noise / gap.Size, Math.BitIncrement(end) - end)
            : double.PositiveInfinity;
    }

    /// <summary>A line with no lead at all shows no end by which to judge it, so the parameter's whole range is searched.</summary>
    private static bool IsPartOfTie(Duel duel, double from, double to) =>
        (from == 0 && to >= duel.Limit)
        || Run(duel, [0, Math.Max(to, duel.Limit)]).Boundaries.Exists(
            whole => whole.Kind == BoundaryKind.Tie && whole.From - whole.Error <= from && whole.To + whole.Error >= to);
}
