using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>The points that a kernel solves in one call, as a column for each parameter.</summary>
internal struct PointBatch
{
    public int Count;
    public Column P, Alpha, R12, R13, Cost, Beta;

    /// <summary>The parameters whose columns are known to be those of the last batch that the same kernel solved.</summary>
    public ParameterSet Repeated;

    public readonly Point this[nint index] => new(P[index], Alpha[index], R12[index], R13[index], Cost[index], Beta[index]);

    [MethodImpl(AggressiveInlining)]
    public readonly bool AreConstant(ParameterSet set) =>
        (P.IsConstant || !set.Has(Parameter.P)) && (Alpha.IsConstant || !set.Has(Parameter.Alpha))
        && (R12.IsConstant || !set.Has(Parameter.R12)) && (R13.IsConstant || !set.Has(Parameter.R13))
        && (Cost.IsConstant || !set.Has(Parameter.Cost)) && (Beta.IsConstant || !set.Has(Parameter.Beta));

    [MethodImpl(AggressiveInlining)]
    public void Set(Parameter parameter, Column column)
    {
        switch (parameter)
        {
            case Parameter.P: P = column; break;
            case Parameter.Alpha: Alpha = column; break;
            case Parameter.R12: R12 = column; break;
            case Parameter.R13: R13 = column; break;
            case Parameter.Cost: Cost = column; break;
            default: Beta = column; break;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public readonly PointBatch Slice(int start, int count) => new()
    {
        Count = count,
        P = P.From(start),
        Alpha = Alpha.From(start),
        R12 = R12.From(start),
        R13 = R13.From(start),
        Cost = Cost.From(start),
        Beta = Beta.From(start),
    };
}

/// <summary>One vector of a batch's points. A parameter is loaded only if a formula asks for it.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct PointLanes<T>(in PointBatch batch, nint index)
    where T : unmanaged, ILanes<T>
{
    private readonly Column p = batch.P, alpha = batch.Alpha, r12 = batch.R12, r13 = batch.R13, cost = batch.Cost, beta = batch.Beta;

    public T P { [MethodImpl(AggressiveInlining)] get => p.Load<T>(index); }

    public T Alpha { [MethodImpl(AggressiveInlining)] get => alpha.Load<T>(index); }

    public T R12 { [MethodImpl(AggressiveInlining)] get => r12.Load<T>(index); }

    public T R13 { [MethodImpl(AggressiveInlining)] get => r13.Load<T>(index); }

    public T Cost { [MethodImpl(AggressiveInlining)] get => cost.Load<T>(index); }

    public T Beta { [MethodImpl(AggressiveInlining)] get => beta.Load<T>(index); }
}
