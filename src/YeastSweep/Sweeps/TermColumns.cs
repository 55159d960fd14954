using System.Diagnostics;
using YeastSweep.Equations;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>A column for each term of some <see cref="Formulas"/>, over one batch of points. It serves one thread.</summary>
internal sealed unsafe class TermColumns
{
    private readonly Formulas formulas;
    private readonly LaneBuffer?[] buffers;
    private readonly SimdWidth width;
    private Calculator? calculator;

    public TermColumns(Formulas formulas, SimdWidth width)
    {
        (this.formulas, this.width) = (formulas, width);
        (Columns, buffers) = (new Column[formulas.Count], new LaneBuffer?[formulas.Count]);
        for (int term = 0; term < formulas.Count; term++)
        {
            if (formulas[term].Op == Op.Constant)
            {
                LaneBuffer buffer = buffers[term] = new(1);
                buffer.Span[0] = formulas[term].Value;
                buffer.PadAfter(1);
                Columns[term] = Column.Constant(buffer.Pointer);
            }
        }
    }

    /// <summary>The caller sets those of the axes.</summary>
    public Column[] Columns { get; }

    /// <summary>Works out an operation from its operands' columns.</summary>
    public void Compute(int term, int count)
    {
        Debug.Assert(count is > 0 and <= InputBatch.Capacity);
        int[] operands = formulas[term].Operands;
        (Column a, Column b, Column c) = (Columns[operands[0]], Columns[operands[Math.Min(1, operands.Length - 1)]], Columns[operands[^1]]);
        bool isConstant = a.IsConstant && b.IsConstant && c.IsConstant;
        LaneBuffer buffer = buffers[term] ??= new(InputBatch.Capacity);
        (calculator ??= width.Create(new Factory())).Apply(formulas[term].Op, a, b, c, buffer.Pointer, isConstant ? 1 : count);
        buffer.PadAfter(isConstant ? 1 : count);
        Columns[term] = isConstant ? Column.Constant(buffer.Pointer) : Column.Varying(buffer.Pointer);
    }

    /// <summary>A condition's column; null if there is no condition, or it holds at each of so many points.</summary>
    public Column? Exceptions(int? condition, int count) =>
        condition is { } term && Columns[term].Head(count).Contains(0) ? Columns[term] : null;

    private abstract class Calculator
    {
        public abstract void Apply(Op op, Column a, Column b, Column c, double* result, int count);
    }

    private sealed class Factory : ILaneFactory<Calculator>
    {
        public Calculator Create<T>()
            where T : unmanaged, ILanes<T> => new Calculator<T>();
    }

    private sealed class Calculator<T> : Calculator
        where T : unmanaged, ILanes<T>
    {
        /// <summary>The commonest operations take less time than choosing among them, so each has a loop of its own.</summary>
        [MethodImpl(AggressiveOptimization)]
        public override void Apply(Op op, Column a, Column b, Column c, double* result, int count)
        {
            switch (op)
            {
                case Op.Add: Loop(Op.Add, a, b, c, result, count); break;
                case Op.Subtract: Loop(Op.Subtract, a, b, c, result, count); break;
                case Op.Multiply: Loop(Op.Multiply, a, b, c, result, count); break;
                case Op.Divide: Loop(Op.Divide, a, b, c, result, count); break;
                case Op.LessOrEqual: Loop(Op.LessOrEqual, a, b, c, result, count); break;
                case Op.If: Loop(Op.If, a, b, c, result, count); break;
                default: Loop(op, a, b, c, result, count); break;
            }
        }

        [MethodImpl(AggressiveInlining)]
        private static void Loop(Op op, Column a, Column b, Column c, double* result, int count)
        {
            for (nint i = 0; i < count; i += T.Count)
            {
                // Adding zero turns −0 into 0, as on an axis.
                T.Store(Operations.Apply(op, a.Load<T>(i), b.Load<T>(i), c.Load<T>(i)) + 0, result + i);
            }
        }
    }
}
