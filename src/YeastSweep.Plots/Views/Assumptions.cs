using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Plots.Views;

/// <summary>What a caption says of a contest, so that the picture can be read without its command.</summary>
internal static class Assumptions
{
    private const int MostDefaults = 12;

    /// <summary>What is left at its default, what is tied, what each variant is, and which state the values describe.</summary>
    /// <param name="binding">The contest.</param>
    /// <param name="strategies">Those that the picture is about.</param>
    /// <param name="show">What it shows of them.</param>
    public static IEnumerable<string> Of(Binding binding, IReadOnlyList<Strategy> strategies, Shown show) =>
        [.. Settings(binding, strategies), When(binding, show)];

    /// <summary>The same without the state.</summary>
    public static IEnumerable<string> Settings(Binding binding, IReadOnlyList<Strategy> strategies)
    {
        static string Equation(TiedParameter tie) => $"{Notation.Symbol(tie.Name)} = {Notation.Formula(tie.Formula)}";
        static string Variant(Strategy strategy) =>
            strategy.Label + (strategy.Settings.Length == 0 ? "" : $" ({string.Join(", ", strategy.Settings.Select(Equation))})");
        string[] defaults =
            [.. Defaults(binding, strategies).Select(spec => $"{Notation.Symbol(spec.Name)} = {Notation.Number(spec.Default!.Value, 9)}")];
        return
        [
            .. Notation.Sentence(
                "By default,", defaults.Length > MostDefaults ? [.. defaults[..MostDefaults], "others as in the model's file"] : defaults),
            .. Notation.Sentence("Tied:", binding.Grid.Ties.Select(Equation)),
            .. strategies.Where(strategy => strategy != strategy.Base)
                .GroupBy(strategy => strategy.ModelText is null ? strategy.Base.Label : "a model file", Variant)
                .SelectMany(variants => Notation.Sentence($"Variant{(variants.Count() > 1 ? "s" : "")} of {variants.Key}:", variants)),
        ];
    }

    /// <summary>The parameters that the results depend on, but that nobody gave.</summary>
    private static IEnumerable<ParameterSpec> Defaults(Binding binding, IReadOnlyList<Strategy> strategies) =>
        (from job in binding.Jobs
         where job.Competes && strategies.Contains(job.Strategy)
         from name in job.Route.Inputs
         where !binding.Grid.Gives(name) && !(binding.MuGivesP && name == Parameter.P.Name())
             && Dimensions.Takers(name, binding.Contest).Contains(job.Strategy)
         select job.Strategy.Find(name)!).Where(spec => spec is { Default: not null, IsStart: false }).DistinctBy(spec => spec.Name);

    private static string When(Binding binding, Shown show)
    {
        bool isAboutCosts = show is Shown.CriticalCost or Shown.CostRegime;
        if (binding.IsSteady || isAboutCosts)
        {
            bool hasSeasons = !isAboutCosts && binding.Jobs.Any(job => job.Strategy.HasSeasons(job.Scope.Question));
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
