using System.Text.RegularExpressions;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Tables;

/// <summary>The parameters that the columns of a table can give, in one contest and beside the flags that were given.</summary>
internal sealed partial class TableParameters
{
    private static readonly string P = Parameter.P.Name();

    private readonly Grid flags;
    private readonly List<ParameterSpec> specs;
    private readonly List<string> names = [Question.Time], labels = [];
    private readonly bool muIsP;

    /// <param name="contest">Who competes.</param>
    /// <param name="flags">The parameters that options give.</param>
    /// <param name="forced">The columns that --columns names.</param>
    public TableParameters(Contest contest, Grid flags, string[] forced)
    {
        (this.flags, specs) = (flags, Dimensions.SpecsOf(contest));
        HashSet<string> inFormulas = Dimensions.NamesInFormulas(flags, contest);
        muIsP = specs.Exists(spec => spec.Name == P) && !specs.Exists(spec => spec.Name == Parameters.Mu);
        specs.AddRange(muIsP ? [Parameters.MuSpec] : []);
        string[] known = [.. specs.Select(spec => spec.Name).Union(inFormulas)];
        forced = Array.ConvertAll(forced, name => Text.Choose("parameter", name, known, other => other));

        // Tables for the paper's five may use the names of later parameters for labels.
        bool onlyPaper = contest.Strategies.All(Strategy.All.Contains);
        foreach (string name in known)
        {
            bool isLabel = onlyPaper && !forced.Contains(name) && !Array.Exists(Parameters.Paper, spec => spec.Name == Slot(name));
            bool isTaken = Dimensions.Takers(Slot(name), contest).Length > 0;
            (inFormulas.Contains(name) || (isTaken && !isLabel) ? names : labels).Add(name);
        }

        Required = [.. specs.Where(spec => spec is { IsDimension: true, Default: null } && names.Contains(spec.Name) && !IsFlag(spec.Name)
            && Array.Exists(Dimensions.Takers(spec.Name, contest), strategy => strategy.Find(spec.Name) == spec)).Select(spec => spec.Name)];
        (Forced, IsOnlyPaper) = (forced, onlyPaper);
    }

    /// <summary>The parameters that must have columns.</summary>
    public string[] Required { get; }

    private string[] Forced { get; }

    private bool IsOnlyPaper { get; }

    /// <summary>The parameter that a heading names; null for a column that is carried through.</summary>
    public string? Recognise(string heading) => Match(heading, names);

    /// <summary>What a parameter fixes: p for mu, and otherwise itself.</summary>
    public string Slot(string name) => name == Parameters.Mu && muIsP ? P : name;

    /// <summary>The ranges that a column's values must lie in.</summary>
    public ParameterSpec[] RangesOf(string name) =>
        name == Question.Time ? [Question.TimeSpec with { Name = "t-end" }] : [.. specs.FindAll(spec => spec.Name == name)];

    public bool IsFlag(string name) => flags.Gives(name) || (muIsP && Slot(name) == P && (flags.Gives(P) || flags.Gives(Parameters.Mu)));

    /// <summary>A misspelt column would be carried through while its parameter quietly took the default.</summary>
    public void WriteNotes(TableColumn[] columns, Terminal terminal)
    {
        bool IsColumn(string name) => Array.Exists(columns, column => !column.IsCarried && Slot(column.Name) == Slot(name));
        if (Array.Find(Forced, name => !IsColumn(name)) is { } absent)
        {
            throw new BadInputException($"--columns names {absent}, but the table has no such column to read. Leave it out.");
        }

        string[] defaulted = [.. names.Where(name => !IsFlag(name) && !IsColumn(name) && specs.Exists(spec => spec.Name == name && !spec.IsStart))];
        foreach (TableColumn column in columns)
        {
            string? note = column.IsCarried ? Doubt(column.Name, defaulted, IsColumn(Question.Time)) is { } doubt ? $"{Text.Quote(column.Name)} is only carried through{doubt}" : null
                : column.Name == Question.Time ? "t is each row's end time, so the results are states at those times, not steady states."
                : specs.Exists(spec => spec.Name == column.Name && spec.IsStart) ? $"{column.Name} is where that state starts."
                : null;
            if (note is not null)
            {
                terminal.Note("the column " + note);
            }
        }
    }

    /// <summary>A model can tell k_1 from k1, so the heading's own spelling comes first.</summary>
    private static string? Match(string heading, List<string> known)
    {
        string plain = heading.TrimStart('#').Trim(), folded = UserNames.Fold(plain);
        return known.Find(name => name.Equals(plain, StringComparison.OrdinalIgnoreCase))
            ?? known.Find(name => UserNames.Fold(name) == folded)
            ?? known.Find(name => (name, folded) is (Question.Time, "tend"));
    }

    [GeneratedRegex(@"time|duration|^t([\W_\d]|max|f$|final|stop|end)|[\W_]t$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeLike();

    private string? Doubt(string heading, string[] defaulted, bool hasTimes)
    {
        string folded = UserNames.Fold(heading);
        bool Resembles(string name) => (name.Length > 2 && folded.Contains(UserNames.Fold(name), StringComparison.Ordinal)) || (folded, name) is ("c", "cost");
        return Match(heading, labels) is { } label
            ? IsOnlyPaper ? $", as a label. To read it as the parameter, add --columns {label}." : $", since every strategy that has {label} sets it itself."
            : folded == UserNames.R14 ? $". {UserNames.WhyNoR14}"
            : (Array.Find(defaulted, Resembles) ?? Text.Closest(folded, defaulted)) is { } meant ? $", and {meant} takes its default. If it holds {meant}, name it so."
            : !hasTimes && TimeLike().IsMatch(heading) ? ". If it holds end times, name it t."
            : null;
    }
}
