using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>What each name stands for in a whole contest: an axis, a tied parameter, the end time, or a default.</summary>
/// <param name="grid">The grid, with all its <see cref="Dimensions"/>.</param>
/// <param name="contest">The contest.</param>
internal sealed class GridScope(Grid grid, Contest contest)
{
    private readonly bool muGivesP = Dimensions.MuGivesP(grid, contest);
    private readonly Dictionary<string, int> terms = [];
    private readonly List<string> resolving = [];

    public Contest Contest => contest;

    public Formulas Formulas { get; } = new();

    /// <summary>Resolves a name, unless it is already being resolved further up.</summary>
    public static int WithoutCycle(List<string> resolving, string name, Func<string, int> resolve)
    {
        if (resolving.Contains(name))
        {
            string cycle = string.Join(" needs ", [.. resolving[resolving.IndexOf(name)..], name]);
            throw new BadInputException($"{name} is tied to itself: {cycle}. Give one of them a value.");
        }

        resolving.Add(name);
        int term = resolve(name);
        resolving.RemoveAt(resolving.Count - 1);
        return term;
    }

    public static BadInputException TimeInFormula() =>
        new("A tied parameter cannot depend on t, since it is fixed for a whole trajectory. Use t in the rates of a model file.");

    public bool Gives(string name) =>
        grid.Gives(name) || (muGivesP && name == Parameter.P.Name()) || (name == Question.Time && contest.Solver.EndTime is not null);

    public int TermOf(string name)
    {
        if (!terms.TryGetValue(name, out int term))
        {
            terms[name] = term = WithoutCycle(resolving, name, Resolve);
        }

        return term;
    }

    /// <summary>A term's value, if it is the same at every point.</summary>
    public double? OnlyValue(int term)
    {
        Term own = Formulas[term];
        if (own.Op == Op.Constant)
        {
            return own.Value;
        }

        if (own.Op == Op.Parameter)
        {
            Axis axis = grid[own.Axis];
            bool varies = axis.Count > 1 || axis == Axis.Open;
            return varies ? null : own.IsFidelity ? Parameters.Fidelity(axis.First) : axis.First;
        }

        int[] operands = new int[own.Operands.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            if (OnlyValue(own.Operands[i]) is not { } value)
            {
                return null;
            }

            operands[i] = Formulas.Constant(value);
        }

        return Formulas[Formulas.Apply(own.Op, operands)].Value;
    }

    /// <summary>The term that says where a value lies in a parameter's range; null if it does everywhere.</summary>
    /// <param name="term">The value.</param>
    /// <param name="spec">The parameter.</param>
    /// <param name="owner">What a message begins with.</param>
    /// <exception cref="BadInputException">It does nowhere.</exception>
    public int? InRange(int term, ParameterSpec spec, string owner = "")
    {
        Term own = Formulas[term];
        if (own.Op == Op.Parameter && (own.IsFidelity ? Parameter.P.Name() : grid.NameOf(own.Axis)) == spec.Name)
        {
            return null;
        }

        if (OnlyValue(term) is { } value)
        {
            return spec.Fault(value) is { } fault ? throw new BadInputException(owner + fault) : null;
        }

        int within = Formulas.Apply(
            Op.Multiply,
            Formulas.Apply(Op.LessOrEqual, Formulas.Constant(spec.Minimum), term),
            Formulas.Apply(Op.LessOrEqual, term, Formulas.Constant(spec.Maximum)));
        return Formulas.Both(UnlessSure(within), spec.IsWhole ? Formulas.Apply(Op.Equal, term, Formulas.Apply(Op.Floor, term)) : null);
    }

    /// <summary>The term that says where a condition holds; null if it does everywhere.</summary>
    /// <exception cref="BadInputException">It does nowhere.</exception>
    public int? Require(Condition condition, Func<string, int> termOf)
    {
        if (condition == Parameters.Recombination && IsAxis(termOf, Parameter.R12) && IsAxis(termOf, Parameter.R13))
        {
            PaperAxes.CheckRecombination(grid);
        }

        int term = Formulas.Of(condition.Holds, termOf);
        return OnlyValue(term) switch
        {
            null => UnlessSure(term),
            0 => throw new BadInputException($"No point is feasible: {condition.Description}. Change the parameters so that this holds."),
            _ => null,
        };
    }

    /// <summary>A condition; or null if the extremes of the axes show that it always holds, so that no point need be looked at.</summary>
    private int? UnlessSure(int condition) => Intervals.Least(Formulas, condition, grid) > 0 ? null : condition;

    private bool IsAxis(Func<string, int> termOf, Parameter parameter) =>
        Formulas[termOf(parameter.Name())].Axis is >= 0 and int axis && grid.NameOf(axis) == parameter.Name();

    private int Resolve(string name)
    {
        if (muGivesP && name == Parameter.P.Name())
        {
            return grid.IndexOf(Parameters.Mu) is >= 0 and int mu
                ? Formulas.OfAxis(mu, isFidelity: true)
                : Formulas.Apply(Op.Exp, Formulas.Apply(Op.Negate, TermOf(Parameters.Mu)));
        }

        return grid.IndexOf(name) is >= 0 and int axis ? Formulas.OfAxis(axis)
            : grid.TieOf(name) is { } formula ? Formulas.Of(formula, NameInFormula)
            : name == Question.Time ? Formulas.Constant(contest.Solver.EndTime ?? double.PositiveInfinity)
            : Dimensions.SharedDefault(name, contest.Strategies) is { } value ? Formulas.Constant(value)
            : throw Unknown(name);
    }

    private int NameInFormula(string name) => name == Question.Time ? throw TimeInFormula() : TermOf(name);

    private BadInputException Unknown(string name)
    {
        IEnumerable<ParameterSpec> withDefaults = Dimensions.SpecsOf(contest).Where(spec => spec.Default is not null);
        string[] known = [.. grid.Names.Union(withDefaults.Select(spec => spec.Name))];
        string hint = Text.Closest(name, known) is { } closest ? $" Did you mean '{closest}'?" : "";
        return new(
            $"A formula uses {Text.Quote(name)}, which has no value.{hint} "
            + $"Give it with --set {name}=VALUE, or choose from: {string.Join(", ", known)}.");
    }
}
