using YeastSweep.Equations;

namespace YeastSweep.Model.Dynamics;

/// <summary>Makes one model from another.</summary>
internal static class ModelEdits
{
    /// <summary>Whether the rates or the fitness read the time, so that there is no steady state.</summary>
    public static bool UsesTime(this OdeModel model) =>
        Expr.InOrder([model.Fitness ?? 0, .. Array.ConvertAll(model.States, state => state.Rate)]).Exists(node => node.Op == Op.Time);

    /// <summary>Each of the named states starts at a new parameter of its own name.</summary>
    public static OdeModel WithGivenStarts(this OdeModel model, string[] names) =>
        model.WithStarts(names, state => names.Contains(state.Name) ? Expr.Parameter(state.Name) : state.Start);

    /// <summary>The states start at other formulas, which may read some new parameters.</summary>
    public static OdeModel WithStarts(this OdeModel model, string[] newParameters, Func<StateVariable, Expr> start) => model with
    {
        Parameters = [.. model.Parameters, .. Array.ConvertAll(newParameters, name => new ModelParameter(name, 0))],
        States = Array.ConvertAll(model.States, state => state with { Start = start(state) }),
    };

    /// <summary>The named states and parameters are zero, and are left out.</summary>
    public static OdeModel Without(this OdeModel model, string[] names)
    {
        Expr[] roots =
        [
            .. Array.ConvertAll(model.States, state => state.Rate),
            .. Array.ConvertAll(model.Auxiliaries, auxiliary => auxiliary.Value),
            model.Fitness ?? 0,
        ];
        roots = Expr.Substitute(roots, leaf => names.Contains(leaf.Name) ? (Expr)0 : null);
        StateVariable[] states = [.. model.States.Select((state, i) => state with { Rate = roots[i] })];
        return model with
        {
            Parameters = Array.FindAll(model.Parameters, parameter => !names.Contains(parameter.Name)),
            States = Array.FindAll(states, state => !names.Contains(state.Name)),
            Auxiliaries = [.. model.Auxiliaries.Select((auxiliary, i) => auxiliary with { Value = roots[states.Length + i] })],
            Fitness = model.Fitness is null ? null : roots[^1],
        };
    }

    /// <summary>
    /// The states are fractions, and the named one, which feeds nothing back, is not integrated but left to make their sum 1. The
    /// others are then coordinates on the simplex.
    /// </summary>
    public static OdeModel WithRemainder(this OdeModel model, string name)
    {
        StateVariable[] others = Array.FindAll(model.States, state => state.Name != name);
        Expr rest = others.Aggregate((Expr)1, (left, state) => left - Expr.State(state.Name));
        return model with { States = others, Auxiliaries = [.. model.Auxiliaries, new(name, Expr.Apply(Op.Max, rest, 0))] };
    }
}
