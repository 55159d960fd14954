namespace YeastSweep.Equations.Reading;

internal enum TermKind
{
    Number,
    Name,
    Call,
    Prefix,
    Infix,
}

/// <summary>A word of a formula. A formula is a list of them in postfix order: operands, and then what acts on them.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">Its spelling.</param>
/// <param name="At">Its place in the file.</param>
/// <param name="Value">A number's value.</param>
/// <param name="Arguments">How many arguments a call has.</param>
internal sealed record Term(TermKind Kind, string Text, int At, double Value = 0, int Arguments = 0);
