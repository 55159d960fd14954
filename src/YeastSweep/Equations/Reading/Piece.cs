namespace YeastSweep.Equations.Reading;

internal enum PieceKind
{
    Word,
    Prefix,
    Infix,
    Brackets,
    Call,

    /// <summary>Operands and operators as they were written, before precedence groups them.</summary>
    Sequence,
}

/// <summary>A stretch of a statement, as parsed. <c>Word</c> is its first word.</summary>
internal sealed record Piece(PieceKind Kind, string Word, int Start, int End, Piece[] Parts)
{
    public static Piece Around(PieceKind kind, Piece first, Piece[] parts, Piece last) =>
        new(kind, first.Word, first.Start, last.End, parts);

    public static Piece Sequence(Piece[] parts) => Around(PieceKind.Sequence, parts[0], parts, parts[^1]);
}
