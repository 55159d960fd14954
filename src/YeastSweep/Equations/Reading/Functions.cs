namespace YeastSweep.Equations.Reading;

/// <summary>XPPAUT's operators and functions, written in the operations of an expression graph.</summary>
internal static class Functions
{
    private static readonly string[] OfOne =
    [
        "abs", "sqrt", "exp", "ln", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
        "heav", "sign", "flr", "ceil",
    ];

    private static readonly string[] OfTwo = ["min", "max", "mod", "atan2"];

    public static IEnumerable<string> Names => OfOne.Concat(OfTwo);

    /// <summary>How many arguments a function takes; 0 if there is no such function.</summary>
    public static int Arity(string name) => name == "if" ? 3 : OfTwo.Contains(name) ? 2 : OfOne.Contains(name) ? 1 : 0;

    // XPPAUT's manual lists ceil, but the program lacks it, so files define their own.
    public static bool IsReserved(string name) => (Arity(name) > 0 && name != "ceil") || name is "then" or "else" or "not";

    public static Expr Apply(string name, Expr[] operands)
    {
        Expr a = operands[0], b = operands[^1];
        return name switch
        {
            "+" => operands.Length == 1 ? a : a + b,
            "-" => operands.Length == 1 ? -a : a - b,
            "*" => a * b,
            "/" => a / b,
            "<" => a < b,
            ">" => a > b,
            "<=" => a <= b,
            ">=" => a >= b,
            "!=" => Not(Expr.Apply(Op.Equal, a, b)),
            "not" => Not(a),
            "&" => Not(Not(a) + Not(b)),
            "|" => Not(Not(a) * Not(b)),
            "heav" => Not(a < 0),
            "sign" => (a > 0) - (a < 0),
            "ceil" => -Expr.Apply(Op.Floor, -a),
            "log10" => Expr.Apply(Op.Ln, a) / 2.302585092994046,
            "mod" => Mod(a, b),
            _ => Expr.Apply(OpOf(name), operands),
        };
    }

    private static Op OpOf(string name) => name switch
    {
        "^" or "**" => Op.Power,
        "==" => Op.Equal,
        "if" => Op.If,
        "min" => Op.Min,
        "max" => Op.Max,
        "atan2" => Op.Atan2,
        "abs" => Op.Abs,
        "flr" => Op.Floor,
        "sqrt" => Op.Sqrt,
        "exp" => Op.Exp,
        "ln" or "log" => Op.Ln,
        "sin" => Op.Sin,
        "cos" => Op.Cos,
        "tan" => Op.Tan,
        "asin" => Op.Asin,
        "acos" => Op.Acos,
        "atan" => Op.Atan,
        "sinh" => Op.Sinh,
        "cosh" => Op.Cosh,
        "tanh" => Op.Tanh,
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    private static Expr Not(Expr a) => Expr.Apply(Op.Equal, a, 0);

    // XPPAUT takes C's remainder, which has the sign of a, and adds b to it if it is negative, whatever the sign of b.
    private static Expr Mod(Expr a, Expr b)
    {
        Expr size = Expr.Apply(Op.Abs, b), rest = a - (size * Expr.Apply(Op.Floor, a / size));
        return Expr.Apply(Op.If, (a < 0) * (rest > 0), rest + (b - size), rest);
    }
}
