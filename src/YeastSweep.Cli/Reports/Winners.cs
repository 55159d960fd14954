using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>Winner codes in words.</summary>
internal static class Winners
{
    /// <summary>The column that spells out the code in the winner column.</summary>
    public const string NameColumn = "winner_name";

    /// <summary>One name, several joined by + for a tie, or the reason why there is no winner.</summary>
    public static string Name(uint code, Contest contest)
    {
        var names = new List<string>();
        uint[] bits = Contest.BitsOf(contest.Strategies);
        for (int s = 0; s < bits.Length; s++)
        {
            if ((code & bits[s]) != 0)
            {
                names.Add(contest.Strategies[s].Name);
            }
        }

        return code == WinnerCode.Infeasible ? "infeasible" : code == WinnerCode.Failed ? "failed" : string.Join('+', names.ToArray());
    }
}
