using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>
/// What each name stands for in one strategy. In order, it is the variant's own setting, the contest's start, an axis or a tied
/// parameter of the grid, what the strategy infers from those, or the default.
/// </summary>
internal sealed class StrategyScope
{
    private static readonly string P = Parameter.P.Name();

    private readonly GridScope shared;
    private readonly Dictionary<string, int> terms = [];
    private readonly List<string> resolving = [];

    public StrategyScope(Strategy strategy, GridScope shared)
    {
        (Strategy, this.shared) = (strategy, shared);
        CheckStart();
        var given = new List<GivenParameter>();
        foreach (ParameterSpec spec in (ReadOnlySpan<ParameterSpec>)[.. strategy.Parameters, Question.TimeSpec])
        {
            if (Gives(spec.Name) || strategy.Implied(spec.Name, Gives) is not null)
            {
                given.Add(new(spec.Name, shared.OnlyValue(TermOf(spec.Name))));
            }
        }

        Question = new(shared.Contest.Solver, [.. given], shared.Contest.WantsGrowth);
    }

    public Strategy Strategy { get; }

    public Question Question { get; }

    public Formulas Formulas => shared.Formulas;

    /// <summary>The term for each of a route's inputs, and the one that says where they are feasible.</summary>
    /// <exception cref="BadInputException">An input is missing, or is feasible nowhere.</exception>
    public (int[] Inputs, int? Feasible) Bind(Route route)
    {
        int? feasible = null;
        foreach (ParameterSpec spec in Strategy.Parameters)
        {
            // A variant's setting must be in range even if this route does not read it.
            bool isRead = Array.IndexOf(route.Inputs, spec.Name) >= 0 || SettingOf(spec.Name) is not null;
            feasible = isRead ? Formulas.Both(feasible, shared.InRange(TermOf(spec.Name), spec, Owner(spec.Name))) : feasible;
        }

        int[] inputs = new int[route.Inputs.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = TermOf(route.Inputs[i]);
            ParameterSpec? spec = Strategy.Find(route.Inputs[i]) ?? (Question.IsSteady ? null : Question.TimeSpec);
            if (spec is not null && shared.InRange(inputs[i], spec, Owner(spec.Name)) is { } within)
            {
                feasible = spec == Question.TimeSpec ? Formulas.Both(feasible, within) : feasible;
                inputs[i] = Formulas.Apply(Op.If, within, inputs[i], Formulas.Constant(spec == Question.TimeSpec ? 0 : spec.Example));
            }
        }

        bool competes = route.Outputs[0].Kind != OutputKind.CriticalCost;
        foreach (Condition condition in (ReadOnlySpan<Condition>)[.. route.Conditions, .. competes ? Strategy.ConditionsFor(Question) : []])
        {
            feasible = Formulas.Both(feasible, shared.Require(condition, TermOf));
        }

        return (inputs, feasible);
    }

    /// <summary>The term for one of the strategy's parameters, for the time, or for a name in one of its formulas.</summary>
    public int TermOf(string name)
    {
        if (!terms.TryGetValue(name, out int term))
        {
            terms[name] = term = GridScope.WithoutCycle(resolving, name, Resolve);
        }

        return term;
    }

    private string Owner(string name) => SettingOf(name) is null ? "" : $"In {Strategy}, ";

    private Expr? SettingOf(string name)
    {
        Expr? Own(string own) => Array.Find(Strategy.Settings, setting => setting.Name == own)?.Value;
        Expr? mu = name == P && Strategy.Find(Parameters.Mu) is null ? Own(Parameters.Mu) : null;
        return mu is null ? Own(name)
            : Own(P) is null ? Expr.Apply(Op.Exp, -Expr.Parameter(Parameters.Mu))
            : throw Parameters.BothFidelities();
    }

    private bool Gives(string name) =>
        SettingOf(name) is not null || shared.Gives(name) || (shared.Contest.Start is not null && Strategy.Find(name) is { IsStart: true });

    private int Resolve(string name)
    {
        ParameterSpec? spec = Strategy.Find(name);

        // In k=2*k, the second k is the one that the other strategies see.
        int InSetting(string other) =>
            other == Question.Time ? throw GridScope.TimeInFormula() : other == name ? Unset(name, spec) : TermOf(other);
        return SettingOf(name) is { } setting ? Formulas.Of(setting, InSetting) : Unset(name, spec);
    }

    private int Unset(string name, ParameterSpec? spec) =>
        spec is null || shared.Gives(name) ? shared.TermOf(name)
        : spec.IsStart && shared.Contest.Start is { } start ? Formulas.Constant(start.GetValueOrDefault(name))
        : Strategy.Implied(name, Gives) is { } implied ? Formulas.Of(implied, TermOf)
        : Formulas.Constant(Dimensions.SharedDefault(name, [Strategy, .. Dimensions.Takers(name, shared.Contest)]) ?? throw spec.Missing());

    private void CheckStart()
    {
        foreach (string name in shared.Contest.Start?.Keys ?? [])
        {
            if (Strategy.Find(name) is not { IsStart: true })
            {
                string[] states = [.. Strategy.Parameters.Where(spec => spec.IsStart).Select(spec => spec.Name)];
                throw new BadInputException(
                    $"start gives {name}, but {Strategy} has no such state. Choose from: {string.Join(", ", states)}. "
                    + $"To start only the strategies that have it, use --set {name}=VALUE.");
            }

            if (shared.Gives(name))
            {
                throw new BadInputException($"The start of {name} is given twice, in start and by its own name. Leave out one of them.");
            }
        }
    }
}
