using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>The layout that the integrators share. A row holds one quantity for every lane of a block.</summary>
internal static class Rows
{
    /// <summary>The vectors in a row: enough to hide each other's latency, few enough that a block stays in level-1 cache.</summary>
    public const int Vectors = 4;

    /// <summary>The most variables in a system, and the rows from one line of a matrix to the next.</summary>
    public const int MostVariables = 6;

    public const int OfMatrix = MostVariables * MostVariables;
}

/// <summary>Consecutive rows, seen from one of their vectors: a state, or a matrix.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Rows<T>(T* first)
    where T : unmanaged, ILanes<T>
{
    public readonly T* First = first;

    public ref T this[int row] { [MethodImpl(AggressiveInlining)] get => ref First[row * Rows.Vectors]; }

    public ref T this[int line, int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref First[((line * Rows.MostVariables) + column) * Rows.Vectors];
    }

    /// <summary>The same rows, seen from a later vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public Rows<T> At(nint vector) => new(First + vector);

    [MethodImpl(AggressiveInlining)]
    public Rows<T> From(int row) => new(First + (row * Rows.Vectors));

    [MethodImpl(AggressiveInlining)]
    public ref double Lane(int row, int lane) => ref ((double*)(First + (row * Rows.Vectors)))[lane];
}
