using System.Numerics;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Maps;

/// <summary>The name and the fill of each code that occurs in a picture.</summary>
internal sealed class Categories
{
    public static readonly Colour TieColour = new(0x6E6E6E);

    public static readonly Fill Infeasible = new(new(0xFAFAFA), Hatch.Rising, new(0xAAAAAA)), Unknown = new(new(0xDCDCDC)),
        Failed = new(new(0xFF2BD6), Hatch.Crossed, Colour.Black), Missing = new(new(0xFFF6C2), Hatch.Horizontal, new(0xB8A94F));

    // A tie that covers less of a picture than this is not worth a name of its own.
    private const double NotableShare = 0.01;

    private static readonly Colour[] TieColours = [TieColour, new(0xB4B4B4), new(0x2E2E2E), new(0x919191)];

    private static readonly LegendItem AlwaysWins = new("sex always wins", new(new(0xC6DDF0), Hatch.Dots, new(0x0072B2))),
        NeverWins = new("sex never wins", new(new(0xF7DFAE)));

    private readonly OrderedDictionary<uint, LegendItem> byCode = [];

    private Categories(IEnumerable<Field> fields)
    {
        foreach (Field field in fields)
        {
            // Neighbours mostly agree, so whole runs are counted at once.
            for (ReadOnlySpan<uint> rest = field.Codes; !rest.IsEmpty;)
            {
                int run = rest.IndexOfAnyExcept(rest[0]) is >= 0 and int end ? end : rest.Length;
                Counts[rest[0]] = Counts.GetValueOrDefault(rest[0]) + run;
                rest = rest[run..];
            }
        }
    }

    /// <summary>How many cells have each code.</summary>
    public Dictionary<uint, long> Counts { get; } = [];

    /// <summary>The codes that have a fill, in the order of a legend.</summary>
    public IEnumerable<uint> Codes => byCode.Keys;

    /// <summary>Null for a cell that is coloured by its number.</summary>
    public LegendItem? this[uint code] => byCode.TryGetValue(code, out LegendItem item) ? item : null;

    /// <param name="fields">Winner codes.</param>
    /// <param name="plan">The run.</param>
    /// <param name="strategies">Who competes in the picture.</param>
    public static Categories OfWinners(IEnumerable<Field> fields, SweepPlan plan, IReadOnlyList<Strategy> strategies)
    {
        (Categories categories, Contest contest) = (new(fields), plan.Contest);
        foreach (Strategy strategy in strategies)
        {
            categories.Add(contest.BitOf(strategy), strategy.Label, Palette.FillOf(strategy, contest.Strategies));
        }

        Dictionary<uint, long> counts = categories.Counts;
        uint[] ties = [.. counts.Keys.Where(IsTie).OrderByDescending(code => counts[code]).ThenBy(code => code)];
        int named = Math.Min(TieColours.Length - 1, ties.Count(code => counts[code] >= NotableShare * counts.Values.Sum()));
        for (int i = 0; i < ties.Length; i++)
        {
            string label = i < named || ties.Length == named + 1
                ? TieLabel(ties[i], contest, strategies)
                : $"{(named > 0 ? "others" : "two or more")} {Equal(contest)}";
            categories.Add(ties[i], label, new(TieColours[Math.Min(i, named)]));
        }

        categories.Add(Field.OtherWinner, "another strategy", Unknown);
        return categories.WithExceptions(plan.Grid);
    }

    public static Categories OfStatuses(IEnumerable<Field> fields, Grid grid)
    {
        var categories = new Categories(fields);
        IEnumerable<SolveStatus> failures = Enum.GetValues<SolveStatus>().Except([SolveStatus.Solved, SolveStatus.Infeasible]);
        categories.Add((uint)SolveStatus.Solved, SolveStatus.Solved.Name(), new(new(0xD3E5E0)));
        foreach ((int index, SolveStatus status) in failures.Index())
        {
            Hatch hatch = Palette.DashAt(index) == 0 ? Hatch.None : Hatch.Dots;
            categories.Add((uint)status, status.Name().Replace('_', ' '), new(Palette.At(index), hatch, Colour.White));
        }

        return categories.WithExceptions(grid);
    }

    public static Categories OfRegimes(IEnumerable<Field> fields, Grid grid)
    {
        var categories = new Categories(fields);
        categories.Add((uint)CostRegime.NeverWins, NeverWins);
        categories.Add((uint)CostRegime.WinsBelow, "sex wins below the critical cost", new(Palette.At(5)));
        categories.Add((uint)CostRegime.WinsAbove, "sex wins above the critical cost", new(Palette.At(4)));
        categories.Add((uint)CostRegime.WinsBetween, "sex wins between two critical costs", new(Palette.At(1)));
        categories.Add((uint)CostRegime.WinsOutside, "sex loses between two critical costs", new(Palette.At(0)));
        categories.Add((uint)CostRegime.AlwaysWins, AlwaysWins);
        categories.Add((uint)CostRegime.AlwaysTies, "equal at every cost", new(TieColour));
        return categories.WithExceptions(grid);
    }

    public static Categories OfValues(IEnumerable<Field> fields, SweepPlan plan, string undefinedLabel)
    {
        var categories = new Categories(fields);
        categories.Add(Field.Tie, Equal(plan.Contest), new(TieColours[1]));
        categories.Add(Field.AlwaysWins, AlwaysWins);
        categories.Add(Field.NeverWins, NeverWins);
        categories.Add(Field.Undefined, undefinedLabel, Unknown);
        return categories.WithExceptions(plan.Grid);
    }

    public static bool IsTie(uint code) => code != WinnerCode.NotComputed && BitOperations.PopCount(code) > 1;

    /// <summary>What a tie means: not that two scores are the same, but that the run cannot tell them apart.</summary>
    public static string Equal(Contest contest) => contest.ResolvedTie == 0
        ? "equal"
        : $"equal within {Notation.Number(contest.ResolvedTie)}";

    public static string TieLabel(uint code, Contest contest, IReadOnlyList<Strategy> strategies)
    {
        ILookup<bool, string> labels = strategies.ToLookup(strategy => (code & contest.BitOf(strategy)) != 0, strategy => strategy.Label);
        string[] tied = [.. labels[true]], others = [.. labels[false]];
        string who = strategies.Count == 2 ? ""
            : tied.Length < others.Length + 2 ? Notation.List(tied) + " "
            : others.Length > 0 ? $"all but {Notation.List(others)} "
            : "all ";
        return who + Equal(contest);
    }

    /// <summary>The entries for the codes that can be seen.</summary>
    public List<LegendItem> Legend(Func<uint, bool> isSeen) =>
        [.. byCode.Where(entry => isSeen(entry.Key)).Select(entry => entry.Value).Distinct()];

    private Categories WithExceptions(Grid grid)
    {
        bool Sweeps(Parameter parameter) => grid.IndexOf(parameter.Name()) >= 0;
        bool onlyRecombination = grid.Ties.Length == 0 && grid.Rank == Parameters.Count && Sweeps(Parameter.R12) && Sweeps(Parameter.R13)
            && !Parameters.IsFeasible(grid[Parameter.R12].Maximum, grid[Parameter.R13].Maximum);
        Add(WinnerCode.Infeasible, onlyRecombination ? "infeasible (r_{12} + r_{13} > 1)" : "infeasible", Infeasible);
        Add(WinnerCode.Failed, "unsolved", Failed);
        Add(WinnerCode.NotComputed, "not computed", Missing);
        return this;
    }

    private void Add(uint code, string label, Fill fill) => Add(code, new(label, fill));

    private void Add(uint code, LegendItem item)
    {
        if (Counts.ContainsKey(code))
        {
            byCode[code] = item;
        }
    }
}
