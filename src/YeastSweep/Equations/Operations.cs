using YeastSweep.Simd;

namespace YeastSweep.Equations;

/// <summary>What each <see cref="Op"/> does to lanes.</summary>
internal static class Operations
{
    /// <summary>One operation. It ignores the operands that it does not have.</summary>
    /// <remarks>The commonest are inlined, so that a caller with a constant operation is left with that one alone.</remarks>
    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(Op op, T a, T b, T c)
        where T : unmanaged, ILanes<T> =>
        op == Op.Add ? a + b
        : op == Op.Subtract ? a - b
        : op == Op.Multiply ? a * b
        : op == Op.Divide ? a / b
        : op == Op.LessOrEqual ? (a <= b) & 1
        : op == Op.If ? T.Select(T.Equal(a, 0), c, b)
        : ApplyOther(op, a, b);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T ApplyOther<T>(Op op, T a, T b)
        where T : unmanaged, ILanes<T> => op switch
        {
            Op.Power => Elementary.Pow(a, b),
            Op.Min => T.Min(a, b),
            Op.Max => T.Max(a, b),
            Op.Atan2 => Elementary.Atan2(a, b),
            Op.Less => (a < b) & 1,
            Op.Equal => T.Equal(a, b) & 1,
            Op.Negate => -a,
            Op.Abs => T.Abs(a),
            Op.Floor => T.Floor(a),
            Op.Sqrt => T.Sqrt(a),
            Op.Exp => Elementary.Exp(a),
            Op.Ln => Elementary.Ln(a),
            Op.Sin => Elementary.Sin(a),
            Op.Cos => Elementary.Cos(a),
            Op.Tan => Elementary.Tan(a),
            Op.Asin => Elementary.Asin(a),
            Op.Acos => Elementary.Acos(a),
            Op.Atan => Elementary.Atan(a),
            Op.Sinh => Elementary.Sinh(a),
            Op.Cosh => Elementary.Cosh(a),
            Op.Tanh => Elementary.Tanh(a),
            _ => throw new ArgumentOutOfRangeException(nameof(op), "A leaf is no operation."),
        };
}
