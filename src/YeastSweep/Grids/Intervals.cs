using YeastSweep.Equations;

namespace YeastSweep.Grids;

/// <summary>Bounds a term over a whole grid by interval arithmetic. Rounding is monotone, so the bounds hold to the last bit.</summary>
internal static class Intervals
{
    /// <summary>A value that the term is never below; NaN if none is known.</summary>
    public static double Least(Formulas formulas, int term, Grid grid)
    {
        double[] lows = new double[term + 1], highs = new double[term + 1];
        for (int each = 0; each <= term; each++)
        {
            Term own = formulas[each];
            (lows[each], highs[each]) =
                own.Operands is [int first, .., int last] ? Of(own.Op, lows[first], highs[first], lows[last], highs[last])
                : own.Op == Op.Constant ? (own.Value, own.Value)
                : own.IsFidelity ? (0, 1)
                : own.Axis >= 0 && grid[own.Axis] != Axis.Open ? (grid[own.Axis].Minimum, grid[own.Axis].Maximum)
                : (double.NaN, double.NaN);
        }

        return lows[term];
    }

    /// <summary>The bounds of an operation on one value from a to b and another from c to d.</summary>
    private static (double Low, double High) Of(Op op, double a, double b, double c, double d) => op switch
    {
        _ when !(double.IsFinite(a) && double.IsFinite(b) && double.IsFinite(c) && double.IsFinite(d)) => (double.NaN, double.NaN),
        Op.Add => (a + c, b + d),
        Op.Subtract => (a - d, b - c),
        Op.Multiply => Extremes(a * c, a * d, b * c, b * d),
        Op.Divide when c > 0 || d < 0 => Extremes(a / c, a / d, b / c, b / d),
        Op.LessOrEqual => (b <= c ? 1 : 0, a <= d ? 1 : 0),
        _ => (double.NaN, double.NaN),
    };

    private static (double Low, double High) Extremes(double w, double x, double y, double z) =>
        (Math.Min(Math.Min(w, x), Math.Min(y, z)), Math.Max(Math.Max(w, x), Math.Max(y, z)));
}
