using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>Winner codes in words.</summary>
internal static class Winners
{
    /// <summary>The column that spells out the code in the winner column.</summary>
    public const string NameColumn = "winner_name";

    /// <summary>One name, several joined by + for a tie, or the reason why there is no winner.</summary>
    public static string Name(byte code, Contest contest)
    {
        var names = new List<string>();
        foreach (Strategy strategy in contest.Strategies)
        {
            if ((code & strategy.WinnerBit) != 0)
            {
                names.Add(strategy.Name);
            }
        }

        return code == WinnerCode.Infeasible ? "infeasible" : code == WinnerCode.Failed ? "failed" : string.Join('+', names.ToArray());
    }
}
