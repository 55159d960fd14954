namespace YeastSweep.Equations;

/// <summary>What a node of an expression does. A comparison gives 1 or 0, and a condition holds where it is not 0.</summary>
internal enum Op
{
    Constant,
    Parameter,
    State,
    Time,

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Atan2,
    Less,
    LessOrEqual,
    Equal,

    Negate,
    Abs,
    Floor,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,

    /// <summary>The second operand where the first holds, and otherwise the third.</summary>
    If,
}
