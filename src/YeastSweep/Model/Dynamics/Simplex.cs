using YeastSweep.Equations;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>Models whose states are fractions. One that feeds nothing back need not be integrated, since it makes the sum 1.</summary>
internal static class Simplex
{
    /// <summary>What rounding leaves of a sum that cancels, as a fraction of its terms.</summary>
    private const double Rounding = 4e-15;

    /// <summary>Fractions whose sum is this far from 1 have left their simplex.</summary>
    private const double LostSum = 1e-3;

    private static readonly ConditionalWeakTable<OdeModel, OdeModel> Reductions = [];

    /// <summary>The named state becomes an auxiliary value, and the others are then coordinates on the simplex.</summary>
    /// <param name="model">The model.</param>
    /// <param name="name">The state.</param>
    /// <param name="tidy">What to make of 1 less the others, which may be a little off zero where it should be zero.</param>
    public static OdeModel WithRemainder(this OdeModel model, string name, Func<Expr, Expr> tidy)
    {
        StateVariable[] others = Array.FindAll(model.States, state => state.Name != name);
        Expr rest = tidy(OneLess(others));
        return (model with { States = others, Auxiliaries = [.. model.Auxiliaries, new(name, rest)] })
            .Substitute(leaf => leaf.Op == Op.State && leaf.Name == name ? rest : null);
    }

    /// <summary>
    /// What to seek a model's steady state with. One that keeps its sum at 1 is put on its simplex if it has just one state that feeds
    /// nothing back. Otherwise a state with another sum is refused: where the mean fitness is negative, rounding errors in the sum grow.
    /// </summary>
    public static OdeModel Reduced(OdeModel whole) => Reductions.GetValue(whole, model =>
        !KeepsSumAtOne(model) ? model
        : model.States.Except(OdeSystem.StatesBehindFitness(model)).ToArray() is [StateVariable passive]
            ? model.WithRemainder(passive.Name, rest => Expr.Apply(Op.If, Expr.Apply(Op.Abs, rest) > Rounding, rest, 0))
        : model with { OnlySeemsSteady = Expr.Apply(Op.Abs, OneLess(model.States)) > LostSum });

    private static Expr OneLess(StateVariable[] states) => states.Aggregate((Expr)1, (left, state) => left - Expr.State(state.Name));

    /// <summary>
    /// An identity of sums, products and powers that holds at a few random points holds everywhere. Other rates are not tried.
    /// </summary>
    private static bool KeepsSumAtOne(OdeModel model)
    {
        Expr[] roots = [.. model.States.Select(state => state.Start), .. model.States.Select(state => state.Rate)];
        if (Expr.InOrder(roots).Exists(node => node.Op is > Op.Power and not Op.Negate))
        {
            return false;
        }

        var random = new Random(1);
        string[] names = Array.ConvertAll(model.States, state => state.Name);
        double[] state = new double[names.Length], values = new double[roots.Length];
        for (int trial = 0; trial < 3; trial++)
        {
            double[] drawn = Array.ConvertAll(model.Parameters, _ => 0.25 + (0.5 * random.NextDouble()));
            state[0] = 1;
            for (int i = 1; i < state.Length; i++)
            {
                state[0] -= state[i] = random.NextDouble() / state.Length;
            }

            double ValueOf(string name) => drawn[Array.FindIndex(model.Parameters, parameter => parameter.Name == name)];
            new Interpreter(roots, names, ValueOf).Evaluate(0, state, values);
            if (!Cancels([-1, .. values[..names.Length]]) || !Cancels(values[names.Length..]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Cancels(double[] terms)
    {
        double sum = 0, size = 0;
        foreach (double term in terms)
        {
            (sum, size) = (sum + term, size + Math.Abs(term));
        }

        return Math.Abs(sum) <= Rounding * size;
    }
}
