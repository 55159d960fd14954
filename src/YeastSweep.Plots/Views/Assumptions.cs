using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Plots.Views;

/// <summary>What a caption says of a contest, so that the picture can be read without its command.</summary>
internal static class Assumptions
{
    /// <summary>Which state the values describe, what is tied, and what each variant is.</summary>
    /// <param name="binding">The contest.</param>
    /// <param name="strategies">Those that the picture is about.</param>
    /// <param name="show">What it shows of them.</param>
    public static IEnumerable<string> Of(Binding binding, IEnumerable<Strategy> strategies, Shown show)
    {
        static string Equation(TiedParameter tie) => $"{Notation.Symbol(tie.Name)} = {Notation.Formula(tie.Formula)}";
        return
        [
            .. Notation.Sentence("Tied:", binding.Grid.Ties.Select(Equation)),
            .. strategies.Distinct().SelectMany(strategy => Notation.Sentence(
                strategy.Base.Name == strategy.Name ? $"In {strategy.Label}," : $"Here {strategy.Label} is {strategy.Base.Label} with",
                strategy.Settings.Select(Equation))),
            When(binding, show),
        ];
    }

    private static string When(Binding binding, Shown show)
    {
        bool isAboutCosts = show is Shown.CriticalCost or Shown.CostRegime;
        if (binding.IsSteady || isAboutCosts)
        {
            bool hasSeasons = !isAboutCosts && binding.Jobs.Any(job => job.Route.Inputs.Contains(Parameters.Period.Name));
            return hasSeasons ? "Values are averages over the repeating cycle of seasons." : "Values are steady states.";
        }

        Contest contest = binding.Contest;
        string time = contest.Solver.EndTime is { } end ? $"t = {Notation.Number(end, 9)}" : "t";
        string start = contest.Start is null ? "" : ", starting from " + Notation.List(
            contest.Start.Select(state => $"{state.Key} = {Notation.Number(state.Value, 9)}"));
        return show == Shown.Growth
            ? $"Growth is accumulated up to time {time}{start}."
            : $"Values are those at the instant {time}{start}, not steady states.";
    }
}
