using YeastSweep.Equations;
using YeastSweep.Kernels;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model;

/// <summary>A strategy of the yeast model. It takes the paper's six parameters, and its states are fractions of the population.</summary>
internal abstract class BuiltInStrategy(string name, string label, byte winnerBit = 0) : Strategy(name, label, winnerBit)
{
    private const string WildType = "vv";
    private const double SumSlack = 1e-6;

    internal override ParameterSpec[] Parameters => field ??=
        [.. Model.Parameters.Paper, Chromosomes, .. OwnParameters, .. Array.ConvertAll(Classes, name => new ParameterSpec(name, null, 0, 1) { IsStart = true })];

    /// <summary>Whether haploids wait for a mate, so that a start may hold some.</summary>
    internal abstract bool HasHaploids { get; }

    /// <summary>The parameters that it has and other built-in strategies do not.</summary>
    private protected virtual ParameterSpec[] OwnParameters => [];

    private string[] Classes => HasHaploids ? [WildType, "vu", "uu", "v", "u"] : [WildType, "vu", "uu"];

    /// <summary>Once any class has a start, the others start empty but for the wild type, which makes up the rest.</summary>
    internal override Expr? Implied(string parameter, Func<string, bool> gives) =>
        Array.IndexOf(Classes, parameter) < 0 || !Array.Exists(Classes, name => gives(name)) ? null
        : parameter == WildType ? Rest()
        : 0;

    internal override Condition[] ConditionsFor(Question question) => HasStart(question)
        ? [new(Expr.Apply(Op.Abs, Sum(Classes) - 1) <= SumSlack, $"the fractions of {Name}'s start must add up to 1")]
        : [];

    /// <summary>Whether the population starts otherwise than as the wild type. Every class's start is then given.</summary>
    internal static bool HasStart(Question question) => question.Gives(WildType);

    private static Expr Sum(string[] classes) => classes.Select(Expr.Parameter).Aggregate((sum, next) => sum + next);

    // Rounding may take the rest just below zero.
    private Expr Rest() => Expr.Apply(Op.Max, 1 - Sum(Classes[1..]), 0);
}
