using YeastSweep.Equations;
using YeastSweep.Kernels;

namespace YeastSweep.Analysis.Verification;

/// <summary>A model file, by the interpreter.</summary>
internal sealed class ModelSystem : PlainSystem
{
    private readonly Interpreter dynamics, report;
    private readonly double[] values;

    /// <param name="model">The equations.</param>
    /// <param name="parameter">The value of each parameter.</param>
    /// <param name="start">A state's start, if it is given.</param>
    /// <param name="question">Its longest step says how brief a pulse can be.</param>
    public ModelSystem(OdeModel model, Func<string, double> parameter, Func<string, double?> start, Question question)
    {
        string[] states = Array.ConvertAll(model.States, state => state.Name);
        Expr[] rates = [.. model.States.Select(state => state.Rate), model.Fitness ?? 0];
        dynamics = new(rates, states, parameter);
        report = new([.. states.Select(Expr.State), .. model.Auxiliaries.Select(aux => aux.Value)], states, parameter);
        values = new double[rates.Length];
        Reported = [.. states, .. model.Auxiliaries.Select(aux => aux.Name)];
        Start = Array.ConvertAll(model.States, state => start(state.Name) ?? Interpreter.Evaluate(state.Start, parameter));

        // A state whose rate reads no state serves as a clock.
        bool IsClock(Expr node) => node.Op == Op.Time
            || (node.Op == Op.State && !Expr.InOrder(rates[Array.IndexOf(states, node.Name)]).Exists(read => read.Op == Op.State));
        bool hasClock = Expr.InOrder(rates).Exists(IsClock);
        LongestGap = question.IsSteady ? double.PositiveInfinity
            : question.Solver.MaxStep ?? (hasClock ? model.Step ?? 0.05 : double.PositiveInfinity);
    }

    public override string[] Reported { get; }

    public override double[] Start { get; }

    // A class that is several mutations away starts very rare, and its digits decide when it takes over.
    public override double Negligible => 1e-40;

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
