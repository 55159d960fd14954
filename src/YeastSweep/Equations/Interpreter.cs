namespace YeastSweep.Equations;

/// <summary>
/// Evaluates expressions as they are written, one number at a time, with the platform's own functions. It shares no
/// arithmetic with the kernels, so it can check them. An instance serves one thread.
/// </summary>
internal sealed class Interpreter
{
    private readonly (Op Op, int A, int B, int C)[] steps;
    private readonly double[] values;
    private readonly int[] results;
    private readonly int stateCount;

    /// <param name="roots">The expressions to evaluate.</param>
    /// <param name="states">The states' names, in the order that their values will come.</param>
    /// <param name="parameter">The value of each parameter.</param>
    public Interpreter(IReadOnlyList<Expr> roots, IReadOnlyList<string> states, Func<string, double> parameter)
    {
        // The states come first among the values, then the time, then the other nodes.
        stateCount = states.Count;
        List<Expr> nodes = Expr.InOrder(roots);
        List<string> names = [.. states];
        var places = new Dictionary<Expr, int>();
        var operations = new List<(Op, int, int, int)>();
        values = new double[stateCount + 1 + nodes.Count];
        int next = values.Length;
        foreach (Expr node in nodes)
        {
            if (node.Op is Op.Constant or Op.Parameter)
            {
                values[places[node] = --next] = node.Op == Op.Constant ? node.Value : parameter(node.Name);
            }
            else if (node.Op is Op.State or Op.Time)
            {
                places[node] = node.Op == Op.Time ? stateCount : names.IndexOf(node.Name);
            }
            else
            {
                Expr[] operands = node.Operands;
                places[node] = stateCount + 1 + operations.Count;
                operations.Add((node.Op, places[operands[0]], places[operands[operands.Length / 2]], places[operands[^1]]));
            }
        }

        steps = [.. operations];
        results = [.. roots.Select(root => places[root])];
    }

    /// <summary>The value of a formula of parameters.</summary>
    public static double Evaluate(Expr formula, Func<string, double> parameter)
    {
        Span<double> value = [0];
        new Interpreter([formula], [], parameter).Evaluate(0, [], value);
        return value[0];
    }

    /// <summary>Writes one value for each root.</summary>
    public void Evaluate(double time, ReadOnlySpan<double> states, Span<double> destination)
    {
        states[..stateCount].CopyTo(values);
        values[stateCount] = time;
        int place = stateCount;
        foreach ((Op op, int a, int b, int c) in steps)
        {
            values[++place] = Apply(op, values[a], values[b], values[c]);
        }

        for (int i = 0; i < results.Length; i++)
        {
            destination[i] = values[results[i]];
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static double Apply(Op op, double a, double b, double c) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Power => Math.Pow(a, b),
        Op.Min => a < b ? a : b,
        Op.Max => a > b ? a : b,
        Op.Atan2 => Math.Atan2(a, b),
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.Equal => a == b ? 1 : 0,
        Op.Negate => -a,
        Op.Abs => Math.Abs(a),
        Op.Floor => Math.Floor(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Exp => Math.Exp(a),
        Op.Ln => Math.Log(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.Asin => Math.Asin(a),
        Op.Acos => Math.Acos(a),
        Op.Atan => Math.Atan(a),
        Op.Sinh => Math.Sinh(a),
        Op.Cosh => Math.Cosh(a),
        Op.Tanh => Math.Tanh(a),
        Op.If => a != 0 ? b : c,
        _ => throw new ArgumentOutOfRangeException(nameof(op), "A leaf is no operation."),
    };
}
