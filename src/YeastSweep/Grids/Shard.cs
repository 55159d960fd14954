using System.Globalization;

namespace YeastSweep.Grids;

/// <summary>One of several fixed parts of a sweep, which separate processes can compute into one folder.</summary>
public sealed record Shard
{
    /// <summary>Part <paramref name="index"/> of <paramref name="count"/>, counting from 0.</summary>
    /// <exception cref="BadInputException">There is no such part.</exception>
    public Shard(int index, int count)
    {
        if (count is < 1 or > Limits.Shards || index < 0 || index >= count)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"There is no shard {index}/{count}. In K/N, N is from 1 to {Text.Count(Limits.Shards)} and K from 0 to N-1."));
        }

        (Index, Count) = (index, count);
    }

    /// <summary>Which part, counting from 0.</summary>
    public int Index { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }

    /// <summary>The shard as K/N.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Index}/{Count}");
}
