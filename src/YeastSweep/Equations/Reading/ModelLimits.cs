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

    public static void CheckSize(string text, string fileName)
    {
        if (text.Length > Characters)
        {
            throw new BadInputException($"{fileName} is larger than 1 MB, the limit for a model. Check that it is the right file.");
        }
    }
}
