using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>The integrations in progress, one to a lane. Steppers and controllers work on it in short passes.</summary>
internal sealed unsafe class LaneBlock<T>
    where T : unmanaged, ILanes<T>
{
    private const int Capacity = 256;

    private readonly LaneBuffer memory = new(Capacity * LaneCount);
    private int taken;

    /// <param name="system">The equations.</param>
    /// <param name="variables">How many of their variables to integrate. Any after these are held at zero.</param>
    public LaneBlock(OdeSystem<T> system, int variables)
    {
        System = system;
        Size = variables + (variables & 1);
        (State, Slope, Candidate, Error, Zero) = (TakeState(), TakeState(), TakeState(), TakeState(), TakeState());
        Jacobian = Take(Rows.OfMatrix);
        (Time, Step, End, AbsoluteTolerance, Stable) = (Take(1), Take(1), Take(1), Take(1), Take(1));
    }

    public static int LaneCount => Rows.Vectors * T.Count;

    public OdeSystem<T> System { get; }

    /// <summary>The variables, rounded up to whole pairs.</summary>
    public int Size { get; }

    public Rows<T> State { get; }

    /// <summary>The rates at <see cref="State"/>.</summary>
    public Rows<T> Slope { get; }

    /// <summary>The Jacobian at <see cref="State"/>.</summary>
    public Rows<T> Jacobian { get; }

    /// <summary>Where the attempted step ends.</summary>
    public Rows<T> Candidate { get; }

    /// <summary>The estimated error of <see cref="Candidate"/>.</summary>
    public Rows<T> Error { get; }

    /// <summary>A mask: the attempted step was one that the method takes faithfully, whatever its error estimate says.</summary>
    public Rows<T> Stable { get; }

    public Rows<T> Time { get; }

    public Rows<T> Step { get; }

    public Rows<T> End { get; }

    public Rows<T> AbsoluteTolerance { get; }

    /// <summary>A state that nobody writes.</summary>
    public Rows<T> Zero { get; }

    /// <summary>Sets aside rows of zeros, which last as long as the block.</summary>
    public Rows<T> Take(int rows)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows, Capacity - taken);
        taken += rows;
        return new Rows<T>((T*)memory.Pointer).From(taken - rows);
    }

    public Rows<T> TakeState() => Take(Rows.MostVariables);

    [MethodImpl(AggressiveInlining)]
    public void Linearise()
    {
        System.Rates(State, Slope);
        System.Jacobian(State, Jacobian);
    }
}
