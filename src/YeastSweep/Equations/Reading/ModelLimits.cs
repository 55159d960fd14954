using System.Numerics;

namespace YeastSweep.Equations.Reading;

/// <summary>The most that a model may hold. They bound the time, the memory and the stack that reading and compiling take.</summary>
internal static class ModelLimits
{
    public const int Characters = 1 << 20;
    public const int LineLength = 20_000;

    /// <summary>A formula outside a file, which ties a parameter.</summary>
    public const int FormulaLength = 500;

    public const int NameLength = 32;
    public const int States = 64;
    public const int Parameters = 400;
    public const int Auxiliaries = 128;

    /// <summary>Brackets within brackets, and functions that call functions.</summary>
    public const int Nesting = 64;

    /// <summary>Numbers, names and operators, once every call is replaced by its function's formula.</summary>
    public const int Terms = 50_000;

    /// <summary>The operations in the rates, each counted once for every state that it depends on, as the Jacobian needs it.</summary>
    public const int Derivatives = 200_000;

    public static void CheckDerivatives(StateVariable[] states, string fileName)
    {
        var dependence = new Dictionary<Expr, ulong>();
        foreach (Expr node in Expr.InOrder(states.Select(state => state.Rate)))
        {
            dependence[node] = node.Op == Op.State
                ? 1UL << Array.FindIndex(states, state => state.Name == node.Name)
                : node.Operands.Aggregate(0UL, (bits, operand) => bits | dependence[operand]);
        }

        if (dependence.Values.Sum(BitOperations.PopCount) > Derivatives)
        {
            throw new BadInputException(
                $"{fileName} is too large: its rates have more than {Text.Count(Derivatives)} operations, if each is counted once for "
                + "every state that it depends on. Make the model smaller.");
        }
    }

    public static void CheckSize(string text, string fileName)
    {
        if (text.Length > Characters)
        {
            throw new BadInputException($"{fileName} is larger than 1 MB, the limit for a model. Check that it is the right file.");
        }
    }
}
