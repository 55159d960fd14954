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
    public static OdeModel Without(this OdeModel model, string[] names) => (model with
    {
        Parameters = Array.FindAll(model.Parameters, parameter => !names.Contains(parameter.Name)),
        States = Array.FindAll(model.States, state => !names.Contains(state.Name)),
    }).Substitute(leaf => names.Contains(leaf.Name) ? (Expr)0 : null);

    /// <summary>Replaces some leaves in the rates, the auxiliary values and the fitness.</summary>
    public static OdeModel Substitute(this OdeModel model, Func<Expr, Expr?> replacement)
    {
        Expr[] roots = Expr.Substitute(
            [.. model.States.Select(state => state.Rate), .. model.Auxiliaries.Select(auxiliary => auxiliary.Value), model.Fitness ?? 0],
            replacement);
        return model with
        {
            States = [.. model.States.Select((state, i) => state with { Rate = roots[i] })],
            Auxiliaries = [.. model.Auxiliaries.Select((auxiliary, i) => auxiliary with { Value = roots[model.States.Length + i] })],
            Fitness = model.Fitness is null ? null : roots[^1],
        };
    }
}
