using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model.Strategies;

namespace YeastSweep.Model;

/// <summary>A way to reproduce: one that is built in, a model file, or a variant of either.</summary>
public abstract class Strategy
{
    /// <param name="name">The name in options, arrays and columns.</param>
    /// <param name="label">The name in pictures.</param>
    /// <param name="winnerBit">The bit that one of the paper's five always has in a winner code.</param>
    private protected Strategy(string name, string label, byte winnerBit = 0) => (Name, Label, WinnerBit) = (name, label, winnerBit);

    /// <summary>Mitosis with recombination.</summary>
    public static Strategy Asexual { get; } = new Asexual();

    /// <summary>Sex in which only viable haploids fuse.</summary>
    public static Strategy Selective { get; } = new SelectiveMating();

    /// <summary>Sex in which any two haploids fuse.</summary>
    public static Strategy Random { get; } = new RandomMating();

    /// <summary>The four haploids of one diploid fuse at random.</summary>
    public static Strategy SelfingRandom { get; } = new RandomSelfing();

    /// <summary>The viable haploids of one diploid fuse with each other.</summary>
    public static Strategy SelfingSelective { get; } = new SelectiveSelfing();

    /// <summary>A life cycle with any rates of <c>sex</c>, <c>selfing</c> and <c>choosiness</c>. It is not in <see cref="All"/>.</summary>
    public static Strategy Mixed { get; } = new MixedLifeCycle();

    /// <summary>The paper's five strategies, in the order of their bits.</summary>
    public static IReadOnlyList<Strategy> All { get; } = [Asexual, Selective, Random, SelfingRandom, SelfingSelective];

    /// <summary>The name in options, arrays and columns, such as <c>selfing_random</c>.</summary>
    public string Name { get; }

    /// <summary>
    /// The bit that is set in a winner code where one of the paper's five wins or ties for the win. It is 0 for any other
    /// strategy, whose bit depends on the contest.
    /// </summary>
    public byte WinnerBit { get; }

    /// <summary>Every strategy that is known by its name alone.</summary>
    internal static IReadOnlyList<Strategy> BuiltIn { get; } = [.. All, Mixed];

    internal string Label { get; }

    /// <summary>All that it can be given by name, in the order in which their axes come.</summary>
    internal abstract ParameterSpec[] Parameters { get; }

    /// <summary>The built-in strategy or the model of which this is a variant; otherwise itself.</summary>
    internal virtual Strategy Base => this;

    /// <summary>The parameters that a variant fixes or ties.</summary>
    internal virtual TiedParameter[] Settings => [];

    /// <summary>The text of its model file; null if it is built in.</summary>
    internal virtual string? ModelText => null;

    /// <summary>The name under which a run keeps <see cref="ModelText"/>. It is never used as a path.</summary>
    internal string ModelName => Name + StrategyParser.Extension;

    /// <summary>What <see cref="StrategyParser"/> reads as this strategy, with <see cref="ModelName"/> for its file.</summary>
    internal virtual string Definition => Name;

    /// <summary>False for a model that gives no φ, and so cannot win.</summary>
    internal virtual bool HasFitness => true;

    /// <summary>The critical costs that it can have: none unless it is one of the paper's mating strategies.</summary>
    internal virtual OutputSpec[] CriticalCosts => [];

    /// <summary>Whether two strategies have the same name, equations and settings.</summary>
    public static bool operator ==(Strategy? left, Strategy? right) => Equals(left, right);

    /// <summary>Whether two strategies differ in name, equations or settings.</summary>
    public static bool operator !=(Strategy? left, Strategy? right) => !Equals(left, right);

    /// <summary>
    /// Reads a strategy as the command line does: a built-in's <see cref="Name"/>, the path of a model file, or a variant such as
    /// <c>repair=asexual(r13=0.2)</c>.
    /// </summary>
    /// <exception cref="BadInputException">There is no such strategy, or its model or formulas are malformed.</exception>
    public static Strategy Parse(string name) => StrategyParser.Parse(name, ModelFile.Read);

    /// <summary>A strategy from equations in the format of XPPAUT's <c>.ode</c> files.</summary>
    /// <param name="name">Its name in arrays and pictures.</param>
    /// <param name="text">The equations. <c>aux fitness=…</c> gives φ.</param>
    /// <exception cref="BadInputException">The text is malformed, or uses what is not supported.</exception>
    public static Strategy FromText(string name, string text)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(text);
        name = StrategyParser.CheckName(name);
        return new ModelStrategy(name, text, name + StrategyParser.Extension);
    }

    /// <summary>
    /// The same strategy under another name, with some parameters fixed or tied, as in <c>Variant("b", "k=2*alpha,r13=0.2")</c>.
    /// </summary>
    /// <exception cref="BadInputException">The strategy has no such parameter, or a formula is malformed.</exception>
    public Strategy Variant(string name, string settings)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(settings);
        return StrategyParser.Variant(StrategyParser.CheckName(name), this, settings);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is Strategy other && Name == other.Name && Definition == other.Definition && ModelText == other.ModelText);

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <summary>The strategy's <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal ParameterSpec? Find(string parameter) => Array.Find(Parameters, spec => spec.Name == parameter);

    /// <summary>Whether it lives through seasons. A model file that declares a period of its own does not.</summary>
    internal bool HasSeasons(Question question) =>
        question.Gives(Model.Parameters.Period.Name) && Parameters.Contains(Model.Parameters.Period);

    /// <summary>How to compute its fitness and its states.</summary>
    /// <exception cref="BadInputException">The question has no answer for this strategy.</exception>
    internal abstract Route RouteFor(Question question);

    /// <summary>The equations that it obeys at a point. The starts that the question gives are among their parameters.</summary>
    /// <param name="question">What is given.</param>
    /// <param name="valueOf">The value of each parameter at the point.</param>
    internal abstract OdeModel ModelAt(Question question, Func<string, double> valueOf);

    /// <summary>How to compute its <see cref="CriticalCosts"/>.</summary>
    /// <exception cref="BadInputException">They have no closed form under this question.</exception>
    internal virtual Route CriticalCostRoute(Question question) => throw new InvalidOperationException($"{Name} has no critical cost.");

    /// <summary>The formula for a parameter that is not given but follows from some that are; null if it takes its default.</summary>
    internal virtual Expr? Implied(string parameter, Func<string, bool> gives) => null;

    /// <summary>What must hold of its parameters, beside their ranges and its route's own conditions.</summary>
    internal virtual Condition[] ConditionsFor(Question question) => [];
}
