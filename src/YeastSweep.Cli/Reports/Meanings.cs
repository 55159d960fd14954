using YeastSweep.Grids;
using YeastSweep.Kernels;

namespace YeastSweep.Cli.Reports;

/// <summary>Says what results stand for, where a reader could take them for something else.</summary>
internal static class Meanings
{
    /// <summary>What is solved for, such as "the steady state".</summary>
    public static string Goal(Binding binding) =>
        !binding.IsSteady ? "the state at " + Time(binding)
        : HasSeasons(binding) ? "the repeating cycle of seasons"
        : "the steady state";

    /// <summary>A sentence for each result that needs one.</summary>
    /// <param name="binding">What was solved.</param>
    /// <param name="hasWinner">Whether a winner is shown.</param>
    public static List<string> Cautions(Binding binding, bool hasWinner)
    {
        var cautions = new List<string>();
        if (binding.IsSteady)
        {
            if (HasSeasons(binding))
            {
                string states = binding.Contest.Fields.HasFlag(Fields.Fractions) ? ", and the states are those at its start" : "";
                cautions.Add($"With seasons, phi is the mean growth rate over one period{states}.");
            }

            return cautions;
        }

        if (binding.Contest.Fields.HasFlag(Fields.CriticalCost))
        {
            cautions.Add($"The critical costs are those of the steady state, not of {Time(binding)}.");
        }

        if (hasWinner && binding.Contest.Strategies.Count > 1)
        {
            cautions.Add(binding.Contest.Judge == Judge.Growth
                ? $"The winner has grown the most from the start up to {Time(binding)}."
                : $"The winner has the highest growth rate at that instant, {Time(binding)}. "
                    + "For who has grown the most by then, add --judge growth.");
        }

        return cautions;
    }

    public static bool HasSeasons(Binding binding) => Array.Exists(binding.Jobs, job => job.Strategy.HasSeasons(job.Scope.Question));

    private static string Time(Binding binding) =>
        binding.Contest.Solver.EndTime is { } time && !binding.Grid.Gives(Question.Time) ? "t = " + Text.Exact(time) : "time t";
}
