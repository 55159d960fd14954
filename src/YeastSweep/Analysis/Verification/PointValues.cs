using YeastSweep.Equations;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>Every parameter's value at one cell of a grid, worked out from the specification by the interpreter.</summary>
/// <param name="binding">The run's grid and contest.</param>
/// <param name="axes">The value on each axis.</param>
internal sealed class PointValues(Binding binding, double[] axes)
{
    private static readonly string P = Parameter.P.Name();

    private readonly Grid grid = binding.Grid;
    private readonly Dictionary<(Job?, string), double> known = [];

    /// <summary>The time at which results are reported; infinite for the steady state.</summary>
    public double Time => Shared(Question.Time);

    /// <summary>Whether the point is feasible for every strategy, so that it has a winner.</summary>
    public bool IsFeasible =>
        Array.TrueForAll(binding.Jobs, IsFeasibleFor)
        && grid.Ties.All(tie => Dimensions.Takers(tie.Name, binding.Contest)
            .All(taker => IsWithin(taker.Find(tie.Name)!, Shared(tie.Name))))
        && !(grid.Gives(Parameter.R12.Name()) && grid.Gives(Parameter.R13.Name())
            && binding.Contest.Strategies.Any(strategy => strategy.ModelText is null)
            && Interpreter.Evaluate(Parameters.Recombination.Holds, Shared) == 0);

    public bool IsFeasibleFor(Job job)
    {
        Condition[] conditions = [.. job.Route.Conditions, .. job.Competes ? job.Strategy.ConditionsFor(job.Scope.Question) : []];
        return Array.TrueForAll(conditions, condition => Interpreter.Evaluate(condition.Holds, name => Of(job, name)) != 0)
            && job.Strategy.Parameters.Where(spec => job.Route.Inputs.Contains(spec.Name) || SettingOf(job, spec.Name) is not null)
                .All(spec => IsWithin(spec, Of(job, spec.Name)))
            && (binding.IsSteady || !job.Competes || IsWithin(Question.TimeSpec, Time));
    }

    /// <summary>What a name means to one strategy.</summary>
    public double Of(Job job, string name) => Remember(job, name, () =>
        SettingOf(job, name) is { } setting
            ? Interpreter.Evaluate(setting, other => other == name ? Unset(job, name) : Of(job, other))
            : Unset(job, name));

    /// <summary>The paper's six parameters. One that is out of range, at a point that is feasible all the same, is not read.</summary>
    public Point PaperPoint(Job job)
    {
        double[] six = Array.ConvertAll(Parameters.Paper, spec => Of(job, spec.Name) is var value && IsWithin(spec, value) ? value : 0);
        return new Point(six[0], six[1], six[2], six[3], six[4], six[5]);
    }

    private static bool IsWithin(ParameterSpec spec, double value) => spec.Fault(value) is null;

    private static Expr? SettingOf(Job job, string name) =>
        Array.Find(job.Strategy.Settings, setting => setting.Name == name)?.Value
        ?? (name == P && job.Strategy.Find(Parameters.Mu) is null && SettingOf(job, Parameters.Mu) is not null
            ? Expr.Apply(Op.Exp, -Expr.Parameter(Parameters.Mu))
            : null);

    private double Unset(Job job, string name) =>
        job.Strategy.Find(name) is not { } spec || grid.Gives(name) || (name == P && binding.MuGivesP) ? Shared(name)
        : spec.IsStart && binding.Contest.Start is { } start ? start.GetValueOrDefault(name)
        : job.Strategy.Implied(name, job.Scope.Question.Gives) is { } implied ? Interpreter.Evaluate(implied, other => Of(job, other))
        : spec.Default ?? Shared(name);

    private double Shared(string name) => Remember(null, name, () =>
        name == P && binding.MuGivesP ? Math.Exp(-Shared(Parameters.Mu))
        : grid.IndexOf(name) is >= 0 and int axis ? axes[axis]
        : grid.TieOf(name) is { } formula ? Interpreter.Evaluate(formula, Shared)
        : name == Question.Time ? binding.Contest.Solver.EndTime ?? double.PositiveInfinity
        : binding.Contest.Strategies.Max(strategy => strategy.Find(name)?.Default) ?? double.NaN);

    private double Remember(Job? job, string name, Func<double> value) =>
        known.TryGetValue((job, name), out double found) ? found : known[(job, name)] = value();
}
