using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Grids;

/// <summary>
/// One quantity that kernels read or that leads to one: the values on an axis, a constant, or an operation on earlier terms.
/// </summary>
/// <param name="Op">What it is: <see cref="Op.Parameter"/> for an axis.</param>
/// <param name="Axes">The axes that it depends on.</param>
/// <param name="Operands">The numbers of the terms that it is made from.</param>
internal sealed record Term(Op Op, AxisSet Axes, int[] Operands)
{
    /// <summary>A constant's value.</summary>
    public double Value { get; init; }

    /// <summary>The number of the axis, if it is one.</summary>
    public int Axis { get; init; } = -1;

    /// <summary>Whether the axis holds mu, and the term is p = exp(−mu).</summary>
    public bool IsFidelity { get; init; }
}

/// <summary>
/// The numbered terms that a contest's inputs and conditions are made of. Operands come before their users, and none is there twice.
/// </summary>
internal sealed class Formulas
{
    // Each term takes a batch of memory on every thread.
    private const int MostOperations = 400;

    private readonly List<Term> terms = [];
    private int operations;

    public int Count => terms.Count;

    public Term this[int term] => terms[term];

    public int Constant(double value) => Add(new(Op.Constant, AxisSet.None, []) { Value = value + 0.0 });

    public int OfAxis(int axis, bool isFidelity = false) =>
        Add(new(Op.Parameter, AxisSets.Only(axis), []) { Axis = axis, IsFidelity = isFidelity });

    /// <summary>An operation, which is carried out at once if its operands are constants.</summary>
    public int Apply(Op op, params int[] operands)
    {
        var axes = AxisSet.None;
        foreach (int operand in operands)
        {
            axes |= terms[operand].Axes;
        }

        Scalar Operand(int i) => i < operands.Length ? terms[operands[i]].Value : 0;
        return axes == AxisSet.None
            ? Constant(Operations.Apply(op, Operand(0), Operand(1), Operand(2)).Value)
            : Add(new(op, axes, operands));
    }

    /// <summary>An expression, with a term for each name in it.</summary>
    public int Of(Expr formula, Func<string, int> termOf) => formula.Op switch
    {
        Op.Constant => Constant(formula.Value),
        Op.Parameter or Op.State => termOf(formula.Name),
        Op.Time => termOf(Kernels.Question.Time),
        _ => Apply(formula.Op, OperandsOf(formula, termOf)),
    };

    /// <summary>Where two conditions both hold; null stands for one that always does.</summary>
    public int? Both(int? first, int? second) =>
        first is { } one && second is { } other && one != other ? Apply(Op.Multiply, one, other) : first ?? second;

    /// <summary>The terms that must be worked out for some others, in order. Constants are left out.</summary>
    public int[] Needed(ReadOnlySpan<int> wanted)
    {
        bool[] isNeeded = new bool[terms.Count];
        foreach (int term in wanted)
        {
            isNeeded[term] = true;
        }

        var needed = new List<int>();
        for (int term = terms.Count - 1; term >= 0; term--)
        {
            if (isNeeded[term] && terms[term].Op != Op.Constant)
            {
                needed.Add(term);
                foreach (int operand in terms[term].Operands)
                {
                    isNeeded[operand] = true;
                }
            }
        }

        needed.Reverse();
        return [.. needed];
    }

    private int[] OperandsOf(Expr formula, Func<string, int> termOf)
    {
        int[] operands = new int[formula.Operands.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            operands[i] = Of(formula.Operands[i], termOf);
        }

        return operands;
    }

    private int Add(Term term)
    {
        int known = terms.FindIndex(other => other.Op == term.Op && other.Axis == term.Axis && other.IsFidelity == term.IsFidelity
            && other.Value.Equals(term.Value) && other.Operands.AsSpan().SequenceEqual(term.Operands));
        if (known >= 0)
        {
            return known;
        }

        if (term.Operands.Length > 0 && ++operations > MostOperations)
        {
            throw new BadInputException(
                $"The formulas of the variants and tied parameters take more than {MostOperations} operations. "
                + "Put the longer ones in a model file.");
        }

        terms.Add(term);
        return terms.Count - 1;
    }
}
