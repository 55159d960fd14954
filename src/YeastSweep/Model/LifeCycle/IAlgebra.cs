using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>What the laws of inheritance need of a number, so that one text of them serves the equations and the root finder.</summary>
internal interface IAlgebra<T>
    where T : struct, IAlgebra<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>Whether this is known to be zero at every point, so that work on it can be skipped.</summary>
    bool IsZero { get; }
}

/// <summary>An expression that drops its zero terms, so that a strategy's equations hold only what it does.</summary>
internal readonly record struct Formula(Expr Expr) : IAlgebra<Formula>
{
    public bool IsZero => Constant == 0;

    private double? Constant => Expr.Op == Op.Constant ? Expr.Value : null;

    public static implicit operator Formula(double value) => new((Expr)value);

    public static Formula operator +(Formula a, Formula b) =>
        a.Constant + b.Constant ?? (a.IsZero ? b : b.IsZero ? a : new Formula(a.Expr + b.Expr));

    public static Formula operator -(Formula a, Formula b) => a.Constant - b.Constant ?? (b.IsZero ? a : new Formula(a.Expr - b.Expr));

    public static Formula operator *(Formula a, Formula b) =>
        a.Constant * b.Constant ?? (a.IsZero || b.Constant == 1 ? a : b.IsZero || a.Constant == 1 ? b : new Formula(a.Expr * b.Expr));

    public static Formula Sum(IEnumerable<Formula> terms) => terms.Aggregate((Formula)0, (sum, term) => sum + term);

    /// <summary>This divided by another, or by 1 where the other is 0. It is meant for amounts that then do not matter.</summary>
    public Formula Over(Formula divisor) =>
        divisor.IsZero ? this : Constant / divisor.Constant ?? new Formula(Expr / Expr.Apply(Op.If, divisor.Expr, divisor.Expr, 1));

    public Formula AtLeastZero() => Constant is { } value ? Math.Max(value, 0) : new Formula(Expr.Apply(Op.Max, Expr, 0));

    /// <summary>1 where this is above 0, and otherwise 0.</summary>
    public Formula IsPositive() => Constant is { } value ? (value > 0 ? 1 : 0) : new Formula(Expr > 0);
}

/// <summary>A vector of points, as a number.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Wide<T>(T lanes) : IAlgebra<Wide<T>>
    where T : unmanaged, ILanes<T>
{
    public readonly T Value = lanes;

    public bool IsZero { [MethodImpl(AggressiveInlining)] get => Lanes.All(T.Equal(Value, 0)); }

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Wide<T>(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Wide<T> operator +(Wide<T> a, Wide<T> b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Wide<T> operator -(Wide<T> a, Wide<T> b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Wide<T> operator *(Wide<T> a, Wide<T> b) => new(a.Value * b.Value);
}
