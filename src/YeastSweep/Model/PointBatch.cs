using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>The points that a kernel solves in one call, as a column for each parameter.</summary>
internal struct PointBatch
{
    /// <summary>The most points in a batch: few enough that its columns and results stay in cache.</summary>
    public const int Capacity = 4096;

    public int Count;
    public Column P, Alpha, R12, R13, Cost, Beta;

    /// <summary>The time at which an integrator stops; infinite for the steady state.</summary>
    public Column EndTime;

    public readonly Point this[nint index] => new(P[index], Alpha[index], R12[index], R13[index], Cost[index], Beta[index]);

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

    public readonly PointBatch Slice(int start, int count) => new()
    {
        Count = count,
        P = P.From(start),
        Alpha = Alpha.From(start),
        R12 = R12.From(start),
        R13 = R13.From(start),
        Cost = Cost.From(start),
        Beta = Beta.From(start),
        EndTime = EndTime.From(start),
    };
}

/// <summary>One vector of a batch's points. A parameter is loaded only if a formula asks for it.</summary>
internal readonly ref struct PointLanes<T>
    where T : unmanaged, ILanes<T>
{
    private readonly ref readonly PointBatch batch;
    private readonly nint index;

    [MethodImpl(AggressiveInlining)]
    public PointLanes(ref readonly PointBatch batch, nint index)
    {
        this.batch = ref batch;
        this.index = index;
    }

    public T P { [MethodImpl(AggressiveInlining)] get => batch.P.Load<T>(index); }

    public T Alpha { [MethodImpl(AggressiveInlining)] get => batch.Alpha.Load<T>(index); }

    public T R12 { [MethodImpl(AggressiveInlining)] get => batch.R12.Load<T>(index); }

    public T R13 { [MethodImpl(AggressiveInlining)] get => batch.R13.Load<T>(index); }

    public T Cost { [MethodImpl(AggressiveInlining)] get => batch.Cost.Load<T>(index); }

    public T Beta { [MethodImpl(AggressiveInlining)] get => batch.Beta.Load<T>(index); }
}
