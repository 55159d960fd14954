using YeastSweep.Cli.Input;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Tables;

/// <summary>The parameters that the columns of a table can give, in one contest and beside the flags that were given.</summary>
internal sealed class TableParameters
{
    private static readonly ParameterSpec Fidelity = Parameters.Paper[(int)Parameter.P];

    private readonly string[] flags;
    private readonly List<ParameterSpec> specs;
    private readonly List<string> readable = [Question.Time], unread = [];
    private readonly bool hasOwnMu;

    /// <param name="contest">Who competes.</param>
    /// <param name="given">The parameters that options give.</param>
    /// <param name="asked">The columns that --columns names.</param>
    public TableParameters(Contest contest, Grid given, string[] asked)
    {
        (flags, specs) = ([.. given.Names, .. given.Ties.Select(tie => tie.Name)], Dimensions.SpecsOf(contest));
        HashSet<string> inFormulas = Dimensions.NamesInFormulas(given, contest);
        hasOwnMu = Has(Parameters.Mu) || inFormulas.Contains(Parameters.Mu);
        specs.AddRange(Has(Fidelity.Name) && !Has(Parameters.Mu) ? [Parameters.MuSpec] : []);
        string[] names = [.. specs.Select(spec => spec.Name).Union(inFormulas)];
        Asked = Array.ConvertAll(asked, name => Text.Choose("parameter", name, names, known => known));
        HasLabels = contest.Strategies.All(Strategy.All.Contains);
        foreach (string name in names)
        {
            bool isLabel = HasLabels && !Asked.Contains(name) && !Array.Exists(Parameters.Paper, spec => spec.Name == Slot(name));
            bool isTaken = Dimensions.Takers(name, contest).Length + Dimensions.Takers(Slot(name), contest).Length > 0;
            (inFormulas.Contains(name) || (isTaken && !isLabel) ? readable : unread).Add(name);
        }

        bool IsRequired(ParameterSpec spec) => spec is { IsDimension: true, Default: null } && !flags.Select(Slot).Contains(spec.Name)
            && Array.Exists(Dimensions.Takers(spec.Name, contest), strategy => strategy.Find(spec.Name) == spec);
        Required = [.. specs.Where(IsRequired).Select(spec => spec.Name)];
    }

    /// <summary>The slots that columns must fill.</summary>
    public string[] Required { get; }

    /// <summary>The parameters that --columns names.</summary>
    public string[] Asked { get; }

    /// <summary>True if only the paper's five compete. Columns such as <c>period</c> are then labels, unless they are asked for.</summary>
    public bool HasLabels { get; }

    /// <summary>The parameters that take their defaults unless a column gives them.</summary>
    public IEnumerable<string> Defaulted =>
        specs.Where(spec => !spec.IsStart && readable.Contains(spec.Name) && !IsFlag(spec.Name)).Select(spec => spec.Name);

    /// <summary>A header that would do.</summary>
    public string Example => string.Join(',', Defaulted.Distinct().DefaultIfEmpty(Question.Time).Take(3));

    /// <summary>The parameter that a heading names; null for a column that is carried through.</summary>
    public string? Recognise(string heading) => Match(heading, readable);

    /// <summary>The parameter that a heading names although the column is carried through; null if it names none.</summary>
    public string? Unread(string heading) => Match(heading, unread);

    /// <summary>What a parameter can stand in for: p for mu, and otherwise itself.</summary>
    public string Slot(string name) => name == Parameters.Mu && Has(Fidelity.Name) ? Fidelity.Name : name;

    /// <summary>Whether giving one parameter rules out giving the other.</summary>
    public bool AreSame(string one, string other) => one == other || (!hasOwnMu && Slot(one) == Slot(other));

    public bool IsFlag(string name) => Array.Exists(flags, flag => AreSame(flag, name));

    /// <summary>The ranges that a column's values must lie in.</summary>
    public ParameterSpec[] RangesOf(string name) =>
        name == Question.Time ? [Question.TimeSpec with { Name = "t-end" }] : [.. specs.FindAll(spec => spec.Name == name)];

    /// <summary>A model can tell k_1 from k1, so the heading's own spelling comes first.</summary>
    private static string? Match(string heading, List<string> names)
    {
        string plain = heading.TrimStart('#').Trim(), folded = UserNames.Fold(plain);
        return names.Find(name => name.Equals(plain, StringComparison.OrdinalIgnoreCase))
            ?? names.Find(name => UserNames.Fold(name) == folded)
            ?? names.Find(name => (name, folded) is (Question.Time, "tend"));
    }

    private bool Has(string name) => specs.Exists(spec => spec.Name == name);
}
