using System.Numerics;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Maps;

/// <summary>The name and the fill of each code that occurs in a picture, in the order of its legend.</summary>
internal sealed class Categories
{
    public static readonly Colour TieColour = new(0x6E6E6E);

    public static readonly Fill Infeasible = new(new(0xFAFAFA), Hatch.Rising, new(0xAAAAAA)), Failed = new(new(0xFF2BD6), Hatch.Crossed, Colour.Black),
        Missing = new(new(0xFFF6C2), Hatch.Horizontal, new(0xB8A94F)), Unknown = new(new(0xDCDCDC));

    // A tie that covers less of a picture than this is not worth a name of its own.
    private const double NotableShare = 0.01;

    private static readonly Colour[] TieColours = [TieColour, new(0xB4B4B4), new(0x2E2E2E), new(0x919191)];

    private readonly LegendItem?[] byCode = new LegendItem?[256];

    private Categories(IEnumerable<Field> fields)
    {
        foreach (Field field in fields)
        {
            // Neighbours mostly agree, so whole runs are counted at once.
            for (ReadOnlySpan<byte> rest = field.Codes; !rest.IsEmpty;)
            {
                int run = rest.IndexOfAnyExcept(rest[0]) is >= 0 and int end ? end : rest.Length;
                Counts[rest[0]] += run;
                rest = rest[run..];
            }
        }
    }

    public List<LegendItem> Legend { get; } = [];

    /// <summary>How many cells have each code.</summary>
    public long[] Counts { get; } = new long[256];

    /// <summary>Null for a cell that is coloured by its number.</summary>
    public LegendItem? this[byte code] => byCode[code];

    /// <param name="fields">Winner codes.</param>
    /// <param name="strategies">Who competes.</param>
    /// <param name="tiesAtEdges">Whether ties are too thin to see, so that the legend should say where they are.</param>
    public static Categories OfWinners(IEnumerable<Field> fields, IReadOnlyList<Strategy> strategies, bool tiesAtEdges = false)
    {
        var categories = new Categories(fields);
        foreach (Strategy strategy in strategies)
        {
            categories.Add(strategy.WinnerBit, strategy.Label, new(Palette.Of(strategy)));
        }

        long[] counts = categories.Counts;
        byte[] ties =
        [
            .. Enumerable.Range(0, 256).Select(code => (byte)code).Where(code => IsTie(code) && counts[code] > 0).OrderByDescending(code => counts[code]),
        ];
        int named = tiesAtEdges && ties.Length > 1 ? 0 : Math.Min(TieColours.Length - 1, ties.Count(code => counts[code] >= NotableShare * counts.Sum()));
        for (int i = 0; i < ties.Length; i++)
        {
            string label = i < named || ties.Length == named + 1 ? TieLabel(ties[i], strategies) : named > 0 ? "other ties" : "tie";
            categories.Add(ties[i], label + (tiesAtEdges ? " (at the edges)" : ""), new(TieColours[Math.Min(i, named)]));
        }

        categories.Add(Field.OtherWinner, "another strategy", Unknown);
        return categories.WithExceptions();
    }

    public static Categories OfStatuses(IEnumerable<Field> fields)
    {
        var categories = new Categories(fields);
        categories.Add((byte)SolveStatus.Solved, SolveStatus.Solved.Name(), new(new(0xD3E5E0)));
        foreach ((int index, SolveStatus status) in Enum.GetValues<SolveStatus>().Except([SolveStatus.Solved, SolveStatus.Infeasible]).Index())
        {
            categories.Add((byte)status, status.Name().Replace('_', ' '), new(Palette.At(index)));
        }

        return categories.WithExceptions();
    }

    public static Categories OfValues(IEnumerable<Field> fields, string undefinedLabel)
    {
        var categories = new Categories(fields);
        categories.Add(Field.Tie, "tie", new(TieColours[^1]));
        categories.Add(Field.Undefined, undefinedLabel, Unknown);
        return categories.WithExceptions();
    }

    public static bool IsTie(byte code) => code != WinnerCode.NotComputed && BitOperations.PopCount(code) > 1;

    public static string TieLabel(byte code, IReadOnlyList<Strategy> strategies)
    {
        ILookup<bool, string> labels = strategies.ToLookup(strategy => (code & strategy.WinnerBit) != 0, strategy => strategy.Label);
        string[] tied = [.. labels[true]], others = [.. labels[false]];
        return tied.Length < 3 || others.Length > 1 ? $"tie of {Notation.List(tied)}"
            : others is [var other] ? $"tie of all but {other}"
            : "tie of all";
    }

    private Categories WithExceptions()
    {
        Add(WinnerCode.Infeasible, "infeasible (r_{12} + r_{13} > 1)", Infeasible);
        Add(WinnerCode.Failed, "solver failed", Failed);
        Add(WinnerCode.NotComputed, "not computed", Missing);
        return this;
    }

    private void Add(byte code, string label, Fill fill)
    {
        var item = new LegendItem(label, fill);
        if (Counts[code] > 0)
        {
            byCode[code] = item;
            Legend.AddRange(Legend.Contains(item) ? [] : [item]);
        }
    }
}
