using YeastSweep.Equations;
using YeastSweep.Model.Dynamics;
using YeastSweep.Solvers.Ode;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model.Seasons;

/// <summary>
/// A model's equations in both seasons. Stress multiplies every rate and the fitness by the slowdown. Haploids meet as fast as before,
/// so it multiplies the cost too, and it sets the parameter <c>stressed</c> to 1. Each season is integrated from a time of zero, which
/// gives its first steps all their digits.
/// </summary>
internal sealed class SeasonalModel
{
    public const string Stressed = "stressed";

    // No name in a model file has a space.
    private const string InStress = "in stress", SeasonStart = "season start";

    private static readonly ConditionalWeakTable<OdeModel, SeasonalModel> Made = [];

    private readonly int period, stressShare, slowdown;

    private SeasonalModel(OdeModel plain, bool isBuiltIn)
    {
        (IsBuiltIn, UsesTime) = (isBuiltIn, plain.UsesTime());
        Inputs =
        [
            .. plain.Parameters.Select(parameter => parameter.Name).Where(name => !isBuiltIn || name != Stressed)
                .Union(Seasonal.Select(spec => spec.Name)),
        ];
        (period, stressShare, slowdown) = (PlaceOf(Period.Name), PlaceOf(StressShare.Name), PlaceOf(Slowdown.Name));

        Expr inStress = Expr.Parameter(InStress), speed = Expr.Apply(Op.If, inStress, Expr.Parameter(Slowdown.Name), 1);
        Expr? InSeason(Expr leaf) => leaf.Op == Op.Time ? leaf + Expr.Parameter(SeasonStart)
            : leaf.Op != Op.Parameter ? null
            : leaf.Name == Stressed ? Expr.Apply(Op.If, inStress, 1, isBuiltIn ? 0 : leaf)
            : leaf.Name == Parameter.Cost.Name() ? leaf * speed
            : null;
        OdeModel edited = plain.Substitute(InSeason);
        Equations = edited with
        {
            Parameters = [.. Inputs.Append(InStress).Append(SeasonStart).Select(name => new ModelParameter(name, 0))],
            States = Array.ConvertAll(edited.States, state => state with { Rate = speed * state.Rate }),
            Fitness = edited.Fitness is null ? null : speed * edited.Fitness,
        };
        StateVariable[] changes = Array.ConvertAll(Equations.States, state => new StateVariable("change in " + state.Name, 0, state.Rate));
        WithChanges = Equations with { States = [.. Equations.States, .. changes] };
    }

    /// <summary>Whether the states are fractions of a population of yeast, and not those of a user's file.</summary>
    public bool IsBuiltIn { get; }

    public bool UsesTime { get; }

    /// <summary>The parameters that a point gives. They are the first of those of the <see cref="Equations"/>.</summary>
    public string[] Inputs { get; }

    public OdeModel Equations { get; }

    /// <summary>The same, with a further state for the change in each, where even a tiny change keeps its digits.</summary>
    public OdeModel WithChanges { get; }

    /// <summary>Equations are compiled once for each instance, so each plain model keeps its one seasonal form.</summary>
    public static SeasonalModel Of(OdeModel plain, bool isBuiltIn) => Made.GetValue(plain, _ => new(plain, isBuiltIn));

    public Calendar CalendarOf(Lane lane) => new(lane.Parameter(period), lane.Parameter(stressShare), lane.Parameter(slowdown));

    /// <summary>Puts a lane at the start of a season, which begins at the time <paramref name="start"/> for rates that read t.</summary>
    public void Enter(Lane lane, bool isStressed, double start = 0)
    {
        (lane.Parameter(Inputs.Length), lane.Parameter(Inputs.Length + 1), lane.Time) = (isStressed ? 1 : 0, start, 0);
    }

    private int PlaceOf(string name) => Array.IndexOf(Inputs, name);
}
