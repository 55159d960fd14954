using System.Diagnostics;
using YeastSweep.Simd;

namespace YeastSweep.Compiler;

/// <summary>Writes a value to the row that a load reads.</summary>
internal sealed record Assignment(Node Row, Node Value);

/// <summary>Work that is done on every lane of some frames.</summary>
internal interface IPass
{
    /// <returns>A bit for each lane that raised the pass's flag, from the first of these frames on.</returns>
    uint Run(Frames frames, int first, int count);
}

/// <summary>Assignments that happen at once: each reads the rows as they were before any is written.</summary>
/// <param name="Name">What profiles and listings call the code.</param>
/// <param name="Assignments">The assignments.</param>
/// <param name="Flag">A mask to report.</param>
internal sealed record Block(string Name, Assignment[] Assignments, Node? Flag = null);

/// <summary>
/// Blocks that run in turn. They are compiled on first use, for the width of those frames, and all threads share the code.
/// </summary>
internal sealed unsafe class Pass(params Block[] blocks) : IPass
{
    private readonly Lock gate = new();
    private Emitter.Method? compiled;
    private SimdWidth width;
    private int scratchRows;

    public Pass(string name, IEnumerable<Assignment> assignments, Node? flag = null)
        : this(new Block(name, [.. assignments], flag))
    {
    }

    [MethodImpl(AggressiveOptimization)]
    public uint Run(Frames frames, int first, int count)
    {
        Emitter.Method method = Volatile.Read(ref compiled) ?? Compile(frames);
        Debug.Assert(frames.Width == width && count > 0 && first + count <= frames.Count);
        return method(frames.Frame(first), frames.Stride * sizeof(double), count, frames.Scratch(scratchRows));
    }

    private Emitter.Method Compile(Frames frames)
    {
        lock (gate)
        {
            if (compiled is null)
            {
                Schedule[] schedules = Array.ConvertAll(blocks, block => new Schedule(block));
                (width, blocks) = (frames.Width, []);
                Array.ForEach(schedules, schedule => scratchRows = Math.Max(scratchRows, schedule.ScratchRows));
                Volatile.Write(ref compiled, Emitter.Emit(schedules, width));
            }

            return compiled!;
        }
    }
}
