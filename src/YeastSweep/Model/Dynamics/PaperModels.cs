using System.Collections.Concurrent;
using YeastSweep.Equations;

namespace YeastSweep.Model.Dynamics;

/// <summary>The paper's dynamics, read from the files in <c>models/</c>. Each model is made once.</summary>
internal static class PaperModels
{
    private static readonly ConcurrentDictionary<string, OdeModel> Made = [];

    /// <param name="strategy">Whose equations.</param>
    /// <param name="freeMating">Whether to give the limit of zero cost. A strategy without haploids ignores it.</param>
    /// <param name="hasStart">Whether every class's start is a parameter. Otherwise the start is the wild type.</param>
    public static OdeModel Of(PaperStrategy strategy, bool freeMating, bool hasStart)
    {
        bool fuses = freeMating && strategy.HasHaploids;
        string file = fuses ? strategy.Name + "_zero_cost" : strategy.Name;
        return Made.GetOrAdd(hasStart ? file + " from any start" : file, _ =>
        {
            OdeModel model = ShippedModels.Read(file).WithRemainder(strategy.Mates == Mates.Viable ? "u" : "uu", AtLeastZero);
            model = strategy.Mates == Mates.All ? MindingTrickles(model, fuses) : model;
            return hasStart ? FromAnyStart(model, strategy.Mates, fuses) : FromWildType(model, strategy);
        });
    }

    /// <summary>
    /// Where vu cells hardly divide, growth under random mating can all but stop. Yet a trickle from them, or from the budding
    /// haploids that any cost above zero leaves, turns the population over in the end.
    /// </summary>
    private static OdeModel MindingTrickles(OdeModel model, bool fuses)
    {
        const double Stalled = 1e-30;
        static Expr Has(string name) => Expr.Parameter(name) > 0;
        Expr trickles = Has("alpha") + (Has("p") * Has("cost") * Has("beta"));
        return model with
        {
            Parameters = fuses ? [.. model.Parameters, new("cost", 0), new("beta", 0)] : model.Parameters,
            OnlySeemsSteady = (Expr.Parameter("alpha") < Stalled) * (model.Fitness! < Stalled) * trickles,
        };
    }

    private static Expr AtLeastZero(Expr fraction) => Expr.Apply(Op.Max, fraction, 0);

    // The selective strategies never make a vu or a uu, which is why they do not depend on α.
    private static OdeModel FromWildType(OdeModel model, PaperStrategy strategy) =>
        strategy.DependsOn.Has(Parameter.Alpha) ? model : model.Without(["vu", "uu", Parameter.Alpha.Name()]);

    /// <summary>At zero cost, the haploids of the start that can fuse do so at once.</summary>
    private static OdeModel FromAnyStart(OdeModel model, Mates mates, bool fuses)
    {
        string[] classes = mates == Mates.None ? ["vv", "vu", "uu"] : ["vv", "vu", "uu", "v", "u"];
        Expr sum = classes.Select(Expr.Parameter).Aggregate((left, next) => left + next);
        Expr v = Expr.Parameter("v"), u = Expr.Parameter("u"), viableMate = Expr.Apply(Op.If, v + u, v / (v + u), 0);
        Expr Fused(string name) => (fuses ? mates : Mates.None, name) switch
        {
            (Mates.Viable, "vv") => v,
            (Mates.All, "vv") => viableMate * v,
            (Mates.All, "vu") => 2 * viableMate * u,
            _ => 0,
        };

        return model.WithStarts(classes, state => (Expr.Parameter(state.Name) + Fused(state.Name)) / sum);
    }
}
