using System.Diagnostics;
using YeastSweep.Simd;

namespace YeastSweep.Compiler;

/// <summary>
/// The memory that passes work on. A row is one vector, a frame has a row for each quantity, and several frames lie side by side
/// so that the processor can overlap their work. It serves one thread.
/// </summary>
internal sealed unsafe class Frames
{
    private readonly LaneBuffer memory;
    private LaneBuffer scratch = new(0);

    /// <param name="width">A width from <see cref="WidthFor"/>.</param>
    /// <param name="rows">The rows of a frame.</param>
    /// <param name="count">The frames.</param>
    public Frames(SimdWidth width, int rows, int count)
    {
        Width = width;
        Lanes = Width switch { SimdWidth.Bits512 => 8, SimdWidth.Bits256 => 4, _ => 2 };

        // An odd number of rows keeps the frames from competing for the same cache sets.
        Stride = (rows | 1) * Lanes;
        Count = count;
        memory = new(Stride * count);
    }

    public SimdWidth Width { get; }

    /// <summary>The lanes of one frame.</summary>
    public int Lanes { get; }

    public int Count { get; }

    /// <summary>The doubles from one frame to the next.</summary>
    public int Stride { get; }

    /// <summary>The width that compiled code runs at. It has no scalar form, so that width runs on two lanes.</summary>
    public static SimdWidth WidthFor(SimdWidth asked) => asked.Resolve() == SimdWidth.Scalar ? SimdWidth.Bits128 : asked.Resolve();

    /// <summary>Row 0 of a frame.</summary>
    [MethodImpl(AggressiveInlining)]
    public double* Frame(int index)
    {
        Debug.Assert((uint)index < (uint)Count);
        return memory.Pointer + (index * Stride);
    }

    /// <summary>One lane of row 0, counting lanes through all the frames. Its other rows are <see cref="Lanes"/> apart.</summary>
    public double* Lane(int lane) => Frame(lane / Lanes) + (lane % Lanes);

    /// <summary>Room for this many rows for each frame, which a pass may overwrite.</summary>
    [MethodImpl(AggressiveInlining)]
    public double* Scratch(int rows) => (scratch.Length >= rows * Lanes * Count ? scratch : scratch = new(rows * Lanes * Count)).Pointer;
}
