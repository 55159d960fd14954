namespace YeastSweep.Analysis.Boundaries;

/// <summary>The samples between two clear leads, by the indices of those leads. An index is off the list where the line ends.</summary>
internal readonly record struct Meeting(int Before, int After);

/// <summary>The gap between two strategies along a line, sampled to the last bits wherever it vanishes or might.</summary>
internal sealed class GapProfile
{
    private const int Parts = 4;

    // Some hundred times what a line needs; only a solver far noisier than rounding could use them up.
    private const int MostExtraSamples = 100_000;

    private readonly List<Gap> gaps;

    private GapProfile(Gap[] scan) => gaps = [.. scan];

    public int Count => gaps.Count;

    public Gap this[int index] => gaps[index];

    /// <summary>Refines a first scan. Null if a solver failed between its places.</summary>
    public static GapProfile? Trace(StrategyPair pair, Gap[] scan)
    {
        Gap[] added = scan;
        var profile = new GapProfile(added);
        while (!Array.Exists(added, gap => double.IsNaN(gap.Value)) && profile.Count < scan.Length + MostExtraSamples)
        {
            List<double> wanted = profile.PlacesWanted();
            if (wanted.Count == 0)
            {
                return profile;
            }

            added = pair.Measure(wanted);
            profile.Merge(added);
        }

        return null;
    }

    public int LeadAt(int index) => index >= 0 && index < Count ? gaps[index].Lead : 0;

    public bool Crosses(Meeting meeting) => LeadAt(meeting.Before) * LeadAt(meeting.After) < 0;

    /// <summary>The last sample of a crossing before the sign first changes.</summary>
    public int LastBeforeSignChange(Meeting crossing)
    {
        int index = crossing.Before;
        while (Math.Sign(gaps[index + 1].Value) == LeadAt(crossing.Before))
        {
            index++;
        }

        return index;
    }

    /// <summary>Every run of samples without a lead that holds a tie or parts opposite leads.</summary>
    public IEnumerable<Meeting> Meetings()
    {
        bool tied = false;
        for (int i = 0, before = -1; i <= Count; i++)
        {
            if (i < Count && gaps[i].Lead == 0)
            {
                tied |= gaps[i].IsTie;
                continue;
            }

            if (tied || Crosses(new(before, i)) || (before < 0 && i == Count))
            {
                yield return new(before, i);
            }

            (before, tied) = (i, false);
        }
    }

    private List<double> PlacesWanted()
    {
        // A step is named by the sample at its lower end.
        var steps = new SortedSet<int>();
        foreach (Meeting meeting in Meetings())
        {
            steps.UnionWith([meeting.Before, meeting.After - 1, Crosses(meeting) ? LastBeforeSignChange(meeting) : -1]);
        }

        for (int i = 1; i < Count - 1; i++)
        {
            if (MayDipThroughZero(gaps[i - 1], gaps[i], gaps[i + 1]))
            {
                steps.UnionWith([i - 1, i]);
            }
        }

        var places = new List<double>();
        foreach (int step in steps.Where(step => step >= 0 && step < Count - 1))
        {
            Divide(gaps[step].At, gaps[step + 1].At, places);
        }

        return places;
    }

    /// <summary>Whether a least gap is small beside the rise to its neighbours, so that two crossings could lie between them.</summary>
    private static bool MayDipThroughZero(Gap left, Gap middle, Gap right)
    {
        int sign = Math.Sign(middle.Value);
        double leftRise = sign * (left.Value - middle.Value), rightRise = sign * (right.Value - middle.Value);
        return leftRise > 0 && rightRise >= 0 && !middle.IsTie && middle.Size < 16 * (Math.Max(leftRise, rightRise) - (2 * middle.Noise));
    }

    private static void Divide(double low, double high, List<double> places)
    {
        double last = low;
        for (int part = 1; part < Parts && (low > 0 || high < 0 || high - low > 2 * ScanPlaces.NearZero); part++)
        {
            double place = low + ((high - low) / Parts * part);
            if (place > last && place < high)
            {
                places.Add(last = place);
            }
        }
    }

    private void Merge(Gap[] added)
    {
        int old = Count - 1;
        gaps.AddRange(added);
        for (int next = added.Length - 1, to = Count - 1; next >= 0; to--)
        {
            gaps[to] = gaps[old].At > added[next].At ? gaps[old--] : added[next--];
        }
    }
}
