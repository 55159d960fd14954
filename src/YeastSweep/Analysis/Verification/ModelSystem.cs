using YeastSweep.Equations;

namespace YeastSweep.Analysis.Verification;

/// <summary>A model file, by the interpreter.</summary>
internal sealed class ModelSystem : PlainSystem
{
    private readonly Interpreter dynamics, report;
    private readonly double[] values;

    /// <param name="model">The equations.</param>
    /// <param name="parameter">The value of each parameter.</param>
    /// <param name="start">A state's start, if it is given.</param>
    /// <param name="absoluteTolerance">The run's, which says what the user deems small.</param>
    /// <param name="longestStep">The run's longest step where the rates use the time.</param>
    public ModelSystem(
        OdeModel model, Func<string, double> parameter, Func<string, double?> start, double absoluteTolerance, double longestStep)
    {
        string[] states = Array.ConvertAll(model.States, state => state.Name);
        Expr[] rates = [.. model.States.Select(state => state.Rate), model.Fitness ?? 0];
        dynamics = new(rates, states, parameter);
        report = new([.. states.Select(Expr.State), .. model.Auxiliaries.Select(aux => aux.Value)], states, parameter);
        values = new double[rates.Length];
        Reported = [.. states, .. model.Auxiliaries.Select(aux => aux.Name)];
        Start = Array.ConvertAll(model.States, state => start(state.Name) ?? Interpreter.Evaluate(state.Start, parameter));
        Negligible = 1e-4 * absoluteTolerance;
        LongestGap = Expr.InOrder(rates).Contains(Expr.Time) ? longestStep : double.PositiveInfinity;
    }

    public override string[] Reported { get; }

    public override double[] Start { get; }

    public override double Negligible { get; }

    public override double LongestGap { get; }

    public override double Rates(double time, ReadOnlySpan<double> x, Span<double> rates)
    {
        dynamics.Evaluate(time, x, values);
        values.AsSpan(..^1).CopyTo(rates);
        return values[^1];
    }

    public override double[] Report(double time, ReadOnlySpan<double> x)
    {
        double[] reported = new double[Reported.Length];
        report.Evaluate(time, x, reported);
        return reported;
    }
}
