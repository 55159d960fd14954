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

/// <summary>
/// Assignments that happen at once: each reads the rows as they were before any is written. They are compiled on first use at each
/// width, and all threads share the code.
/// </summary>
/// <param name="name">What profiles and listings call the code.</param>
/// <param name="assignments">The assignments.</param>
/// <param name="flag">A mask to report.</param>
internal sealed unsafe class Pass(string name, IEnumerable<Assignment> assignments, Node? flag = null) : IPass
{
    private readonly Assignment[] assignments = [.. assignments];
    private readonly Emitter.Method[]?[] compiled = new Emitter.Method[]?[(int)SimdWidth.Bits512 + 1];
    private readonly Lock gate = new();
    private Schedule? schedule;

    [MethodImpl(AggressiveOptimization)]
    public uint Run(Frames frames, int first, int count)
    {
        Emitter.Method[] methods = Volatile.Read(ref compiled[(int)frames.Width]) ?? Compile(frames.Width);
        double* frame = frames.Frame(first), scratch = frames.Scratch(schedule!.ScratchRows);
        uint flags = 0;
        foreach (Emitter.Method method in methods)
        {
            flags |= method(frame, frames.Stride * sizeof(double), count, scratch);
        }

        return flags;
    }

    private Emitter.Method[] Compile(SimdWidth width)
    {
        lock (gate)
        {
            schedule ??= new Schedule(assignments, flag);
            Emitter.Method[] methods = compiled[(int)width] ?? [.. schedule.Parts.Select(part => Emitter.Emit(name, schedule, part, width))];
            Volatile.Write(ref compiled[(int)width], methods);
            return methods;
        }
    }
}
