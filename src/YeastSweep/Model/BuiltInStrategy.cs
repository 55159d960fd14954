using System.Collections.Concurrent;
using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Solvers;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model;

/// <summary>A strategy of the yeast model. It takes the paper's six parameters, and its states are fractions of the population.</summary>
internal abstract class BuiltInStrategy(string name, string label, byte winnerBit = 0) : Strategy(name, label, winnerBit)
{
    private const string WildType = "vv";
    private const double SumSlack = 1e-6;

    internal override ParameterSpec[] Parameters => field ??=
        [.. Model.Parameters.Paper, Chromosomes, .. OwnParameters, .. Array.ConvertAll(Classes, name => new ParameterSpec(name, null, 0, 1) { IsStart = true })];

    /// <summary>The corner of the life cycle that it is.</summary>
    internal abstract LifeHistory History { get; }

    /// <summary>Whether haploids wait for a mate, so that a start may hold some.</summary>
    internal bool HasHaploids => History.Outcrosses;

    /// <summary>The parameters that it has and other built-in strategies do not.</summary>
    private protected virtual ParameterSpec[] OwnParameters => [];

    private string[] Classes => HasHaploids ? [WildType, "vu", "uu", "v", "u"] : [WildType, "vu", "uu"];

    /// <summary>Its equations so far. A model is compiled once, so each shape must keep its one instance.</summary>
    private ConcurrentDictionary<ModelShape, OdeModel> Models => LazyInitializer.EnsureInitialized(ref field);

    internal override Route RouteFor(Question question) => ByPairs(question, pairs => RouteAt(question, pairs));

    /// <summary>Its equations, whose parameters are named as its own. The five fractions are auxiliary values.</summary>
    /// <param name="question">Whether there is a start, and whether sex changes with the seasons.</param>
    /// <param name="pairs">The number of pairs of chromosomes.</param>
    /// <param name="isFree">Whether to give the limit of zero cost. The other equations need a cost above zero.</param>
    internal virtual OdeModel ModelFor(Question question, int pairs, bool isFree)
    {
        bool hasStressSex = question.Gives(Period.Name) && question.Gives(StressSex.Name);
        return Models.GetOrAdd(new(pairs, isFree || !HasHaploids, HasStart(question), hasStressSex), History.Model);
    }

    internal override OdeModel ModelAt(Question question, Func<string, double> valueOf) => ModelFor(
        question,
        HasOnePair(question) ? 1 : (int)valueOf(Chromosomes.Name),
        isFree: !HasHaploids || MatingCost.IsNegligible(valueOf(Parameter.Cost.Name())));

    /// <summary>Sends each point along the route of the equations for its number of pairs and its cost.</summary>
    internal Route ByModel(Question question, Func<OdeModel, Route> routeOf) => ByPairs(question, pairs => ByCost(question, pairs, routeOf));

    /// <summary>Once any class has a start, the others start empty but for the wild type, which makes up the rest.</summary>
    internal override Expr? Implied(string parameter, Func<string, bool> gives) =>
        Array.IndexOf(Classes, parameter) < 0 || !Array.Exists(Classes, name => gives(name)) ? null
        : parameter == WildType ? Rest()
        : 0;

    internal override Condition[] ConditionsFor(Question question)
    {
        Condition[] conditions = History.Fixed.R12 is null ? [Recombination] : [];
        return HasStart(question)
            ? [.. conditions, new(Expr.Apply(Op.Abs, Sum(Classes) - 1) <= SumSlack, $"the fractions of {Name}'s start must add up to 1")]
            : conditions;
    }

    /// <summary>Whether the population starts otherwise than as the wild type. Every class's start is then given.</summary>
    internal static bool HasStart(Question question) => question.Gives(WildType);

    internal static bool HasOnePair(Question question) => question.Given.GetValueOrDefault(Chromosomes.Name, 1) == 1;

    /// <summary>The route at one number of pairs.</summary>
    private protected virtual Route RouteAt(Question question, int pairs)
    {
        Route Integrated() => ByCost(question, pairs, model => new IntegratedRoute(model, question, Outputs.FractionSpecs));
        return question.Solver.Solver.IsOde() || HasStart(question) ? Integrated()
            : History.MakesOnlyWildType ? new SteadyStateRoute(History, pairs)
            : new FallbackRoute(new SteadyStateRoute(History, pairs), new(Integrated)) { IsSlow = true };
    }

    private static Route ByPairs(Question question, Func<int, Route> routeOf) => HasOnePair(question)
        ? routeOf(1)
        : Split(Chromosomes.Name, pairs => (int)pairs, routeOf, question.Given[Chromosomes.Name] is null ? [routeOf(1), routeOf(2)] : [routeOf(2)]);

    private Route ByCost(Question question, int pairs, Func<OdeModel, Route> routeOf)
    {
        Route Branch(int costs) => routeOf(ModelFor(question, pairs, isFree: costs == 0));
        return HasHaploids ? Split(Parameter.Cost.Name(), cost => MatingCost.IsNegligible(cost) ? 0 : 1, Branch, [Branch(1), Branch(0)]) : Branch(0);
    }

    /// <summary>A route with branches, which reads and gives all that the <paramref name="typical"/> ones do.</summary>
    private static SplitRoute Split(string key, Func<double, int> branchOf, Func<int, Route> routeOf, Route[] typical) => new(
        [.. typical.SelectMany(route => route.Inputs).Union([key])],
        [.. Outputs.FractionSpecs.Prepend(OutputSpec.Phi).Union(typical.SelectMany(route => route.Outputs))],
        key,
        branchOf,
        routeOf)
    {
        IsSlow = typical.Any(route => route.IsSlow),
        Tie = typical.Max(route => route.Tie),
    };

    private static Expr Sum(string[] classes) => classes.Select(Expr.Parameter).Aggregate((sum, next) => sum + next);

    // Rounding may take the rest just below zero.
    private Expr Rest() => Expr.Apply(Op.Max, 1 - Sum(Classes[1..]), 0);
}
