using System.Collections.Concurrent;
using System.Numerics;
using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Model.Seasons;
using YeastSweep.Solvers;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model;

/// <summary>A strategy of the yeast model. It takes the paper's six parameters, and its states are fractions of the population.</summary>
internal abstract class BuiltInStrategy(string name, string label, byte winnerBit = 0) : Strategy(name, label, winnerBit)
{
    internal const string WildType = "vv";
    private const double SumSlack = 1e-6;

    internal override ParameterSpec[] Parameters => field ??=
    [
        .. Model.Parameters.Paper, Chromosomes, .. OwnParameters, .. Seasonal,
        .. Array.ConvertAll(Classes, name => new ParameterSpec(name, null, 0, 1) { IsStart = true }),
    ];

    /// <summary>The corner of the life cycle that it is.</summary>
    internal abstract LifeHistory History { get; }

    /// <summary>Whether haploids wait for a mate, so that a start may hold some.</summary>
    internal bool HasHaploids => History.Outcrosses;

    /// <summary>The parameters that it has and other built-in strategies do not.</summary>
    private protected virtual ParameterSpec[] OwnParameters => [];

    private string[] Classes => HasHaploids ? [WildType, "vu", "uu", "v", "u"] : [WildType, "vu", "uu"];

    /// <summary>Its equations so far. A model is compiled once, so each shape must keep its one instance.</summary>
    private ConcurrentDictionary<ModelShape, OdeModel> Models => LazyInitializer.EnsureInitialized(ref field);

    internal override Route RouteFor(Question question)
    {
        if (HasSeasons(question))
        {
            return SeasonalRoute.For(this, question);
        }

        Route Integrated() => ByModel(question, model => new IntegratedRoute(model, question, Outputs.FractionSpecs));
        if (question.Solver.Solver.IsOde() || HasStart(question))
        {
            return Integrated();
        }

        Route steady = ByPairs(question, pairs => pairs, pairs => SteadyRoute(pairs, question.Solver));
        return steady.Outputs[^1] == OutputSpec.Status ? new FallbackRoute(steady, new(Integrated)) { IsSlow = steady.IsSlow } : steady;
    }

    internal override OdeModel ModelAt(Question question, Func<string, double> valueOf) => ModelOf(ShapeFor(
        question,
        HasOnePair(question) ? 1 : (int)valueOf(Chromosomes.Name),
        isFree: !HasHaploids || MatingCost.IsNegligible(valueOf(Parameter.Cost.Name()))));

    /// <summary>Sends each point along the route of the equations for its number of pairs and its cost.</summary>
    /// <remarks>The largest equations are slow to compile, so one model serves every number of pairs up to a power of two.</remarks>
    internal Route ByModel(Question question, Func<OdeModel, Route> routeOf) => ByPairs(question, RoundUpToPowerOfTwo, mostPairs =>
        ByCost(isFree => routeOf(ModelOf(ShapeFor(question, mostPairs, isFree) with { ServesFewerPairs = mostPairs > 2 }))));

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

    internal static bool HasOnePair(Question question) => question.Find(Chromosomes.Name) is null or { OnlyValue: 1 };

    /// <summary>Its equations, whose parameters are named as its own.</summary>
    private protected virtual OdeModel ModelOf(ModelShape shape) => Models.GetOrAdd(shape, History.Model);

    /// <summary>The quick way to the steady state from the wild type. One that can leave a point in doubt gives a status.</summary>
    private protected virtual Route SteadyRoute(int pairs, SolverOptions options) => new SteadyStateRoute(History, pairs);

    private static ModelShape ShapeFor(Question question, int pairs, bool isFree) =>
        new(pairs, isFree, HasStart(question), HasStressSex: question.Gives(Period.Name) && question.Gives(StressSex.Name));

    private static int RoundUpToPowerOfTwo(int pairs) => (int)BitOperations.RoundUpToPowerOf2((uint)pairs);

    private static Route ByPairs(Question question, Func<int, int> branchOf, Func<int, Route> routeOf) =>
        HasOnePair(question) ? routeOf(1) : Split(Chromosomes.Name, pairs => branchOf((int)pairs), routeOf, [routeOf(2), routeOf(1)]);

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

    private Route ByCost(Func<bool, Route> routeOf) => HasHaploids
        ? Split(
            Parameter.Cost.Name(),
            cost => MatingCost.IsNegligible(cost) ? 1 : 0,
            branch => routeOf(branch == 1),
            [routeOf(false), routeOf(true)])
        : routeOf(true);

    // Rounding may take the rest just below zero.
    private Expr Rest() => Expr.Apply(Op.Max, 1 - Sum(Classes[1..]), 0);
}
