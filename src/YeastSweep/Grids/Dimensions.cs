using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>Works out a run's dimensions from the axes that a user gave and the strategies that compete.</summary>
internal static class Dimensions
{
    private static readonly string P = Parameter.P.Name();

    /// <summary>
    /// The grid with the axes that the strategies always have, in an order that does not depend on how they were given: that of the
    /// strategies' parameters, the built-in ones first, then names that only formulas use, then the time.
    /// </summary>
    /// <exception cref="BadInputException">An axis is missing, out of range, or of use to no strategy.</exception>
    public static Grid Complete(Grid given, Contest contest)
    {
        contest.Validate();
        List<ParameterSpec> specs = SpecsOf(contest);
        HashSet<string> mentioned = NamesInFormulas(given, contest);
        given = new(Array.FindAll(given.Named, axis => !axis.IsOptional || axis.Values == Axis.Open), given.Ties);
        bool muGivesP = MuGivesP(given, contest);
        bool takesMu = specs.Exists(spec => spec.Name == Parameters.Mu) || mentioned.Contains(Parameters.Mu);
        if (given.Gives(P) && given.Gives(Parameters.Mu) && !takesMu)
        {
            throw Parameters.BothFidelities();
        }

        var axes = new List<NamedAxis>();
        void Take(string name, ParameterSpec? spec)
        {
            int axis = given.IndexOf(name);
            if (axis >= 0 && spec is not null)
            {
                given[axis].CheckWithin(spec);
            }

            if (axes.Exists(other => other.Name == name))
            {
                return;
            }

            if (axis >= 0)
            {
                axes.Add(new(name, given[axis]));
            }
            else if (spec is { IsDimension: true } && !given.Gives(name) && DefaultOf(spec, contest, mentioned) is { } value)
            {
                axes.Add(new(name, value));
            }
        }

        foreach (ParameterSpec spec in specs)
        {
            ParameterSpec asGiven = spec.Name == P && muGivesP ? Parameters.MuSpec : spec;
            Take(asGiven.Name, asGiven);
        }

        foreach (string name in mentioned.Order(StringComparer.Ordinal))
        {
            if (name != Question.Time)
            {
                Take(name, null);
            }
        }

        Take(Question.Time, Question.TimeSpec with { Name = "t-end" });
        CheckEachIsUsed(given, contest, axes, name => mentioned.Contains(name) || (name == Parameters.Mu && muGivesP));
        CheckSeasonsHavePeriod(given, contest, mentioned);
        return new([.. axes], given.Ties);
    }

    /// <summary>Whether mu stands for p = exp(−mu). It does not where only models compete and one has a mu of its own.</summary>
    public static bool MuGivesP(Grid grid, Contest contest)
    {
        if (!grid.Gives(Parameters.Mu) || grid.Gives(P))
        {
            return false;
        }

        bool oneHasOwnMu = contest.Strategies.Any(strategy => strategy.Find(Parameters.Mu) is not null);
        return contest.Strategies.Any(strategy => strategy.Find(P) is { } p && (p.Default is null || !oneHasOwnMu));
    }

    /// <summary>
    /// What the strategies can be given, those of the built-in ones first. A name is there once for each different meaning.
    /// </summary>
    public static List<ParameterSpec> SpecsOf(Contest contest)
    {
        var specs = new List<ParameterSpec>();
        IEnumerable<Strategy> builtIn = contest.Strategies.Where(strategy => strategy.ModelText is null);
        foreach (Strategy strategy in builtIn.Concat(contest.Strategies.Where(strategy => strategy.ModelText is not null)))
        {
            specs.AddRange(Array.FindAll(strategy.Parameters, spec => !specs.Exists(other => ReferenceEquals(other, spec))));
        }

        return specs;
    }

    /// <summary>The value of a parameter that is not given, on which all the strategies that would take it must agree.</summary>
    /// <returns>Null if no strategy that takes it has a default.</returns>
    public static double? SharedDefault(string name, IEnumerable<Strategy> strategies)
    {
        (Strategy Strategy, double Value)? first = null;
        foreach (Strategy strategy in strategies)
        {
            if (strategy.Find(name)?.Default is { } value)
            {
                first ??= (strategy, value);
                if (first.Value.Value != value)
                {
                    throw new BadInputException(
                        $"{first.Value.Strategy} and {strategy} have different defaults for {name}: "
                        + $"{Text.Exact(first.Value.Value)} and {Text.Exact(value)}. "
                        + $"Parameters of one name are one axis, so give it, as in --set {name}={Text.Exact(value)}.");
                }
            }
        }

        return first?.Value;
    }

    /// <summary>The strategies that take a parameter from the grid, and do not set it themselves.</summary>
    public static Strategy[] Takers(string name, Contest contest) =>
    [
        .. contest.Strategies.Where(strategy => strategy.Find(name) is not null
            && !Array.Exists(strategy.Settings, setting => setting.Name == name || (name == P && setting.Name == Parameters.Mu))),
    ];

    private static double? DefaultOf(ParameterSpec spec, Contest contest, HashSet<string> mentioned)
    {
        Strategy[] takers = Takers(spec.Name, contest);
        bool builtInTakes = Array.Exists(takers, strategy => strategy.ModelText is null);
        if (!builtInTakes && (takers.Length > 0 || !mentioned.Contains(spec.Name)))
        {
            return null;
        }

        return spec.Default is null ? throw spec.Missing() : SharedDefault(spec.Name, takers) ?? spec.Default;
    }

    /// <summary>The names that tied parameters and variants use.</summary>
    public static HashSet<string> NamesInFormulas(Grid grid, Contest contest)
    {
        var names = new HashSet<string>();
        var ties = new List<TiedParameter>(grid.Ties);
        foreach (Strategy strategy in contest.Strategies)
        {
            ties.AddRange(strategy.Settings);
        }

        foreach (TiedParameter tie in ties)
        {
            names.UnionWith(Expr.InOrder(tie.Value).Where(node => node.Op == Op.Parameter).Select(node => node.Name));
        }

        return names;
    }

    private static void CheckSeasonsHavePeriod(Grid given, Contest contest, HashSet<string> mentioned)
    {
        bool IsGiven(ParameterSpec spec) => given.Gives(spec.Name)
            || contest.Strategies.Any(strategy => Array.Exists(strategy.Settings, setting => setting.Name == spec.Name));
        if (IsGiven(Parameters.Period))
        {
            return;
        }

        foreach (ParameterSpec spec in (ParameterSpec[])[Parameters.StressSex, .. Parameters.Seasonal])
        {
            // A model file may have a parameter of the same name and another meaning.
            if (IsGiven(spec) && !mentioned.Contains(spec.Name) && SpecsOf(contest).TrueForAll(own => own.Name != spec.Name || own == spec))
            {
                throw new BadInputException(
                    $"{spec.Name} has no effect without seasons. Give their period, as in --period 1000, or leave it out.");
            }
        }
    }

    private static void CheckEachIsUsed(Grid given, Contest contest, List<NamedAxis> axes, Func<string, bool> isUsedOtherwise)
    {
        axes.RemoveAll(axis => Array.Exists(given.Named, own => own.Name == axis.Name && own.IsOptional)
            && Takers(axis.Name, contest).Length == 0 && !isUsedOtherwise(axis.Name));
        IEnumerable<string> askedFor = given.Named.Where(axis => !axis.IsOptional).Select(axis => axis.Name);
        foreach (string name in askedFor.Concat(given.Ties.Select(tie => tie.Name)))
        {
            if (name != Question.Time && !isUsedOtherwise(name) && Takers(name, contest).Length == 0)
            {
                throw Unused(name, contest);
            }
        }
    }

    private static BadInputException Unused(string name, Contest contest)
    {
        string[] known = [.. SpecsOf(contest).Select(spec => spec.Name).Distinct()];
        if (known.Contains(name))
        {
            return new($"{name} has no effect, since every strategy that has it sets it itself. Leave it out.");
        }

        return Strategy.BuiltIn.FirstOrDefault(strategy => strategy.Find(name) is not null) is { } other
            ? new($"No competing strategy has {name}. Leave it out, or add one that has, such as {other}.")
            : Text.Unknown("parameter", name, known);
    }
}
