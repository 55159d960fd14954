namespace YeastSweep.Equations.Reading;

/// <summary>
/// Groups operators by precedence (Dijkstra's shunting yard). XPPAUT's precedence is not the usual one, so each grouping is
/// decided both ways, and a formula on which they differ is refused.
/// </summary>
internal sealed class Postfix(Statement statement)
{
    private const int Comparison = 3;

    private readonly List<Term> terms = [];

    public static Term[] Of(Piece formula, Statement statement)
    {
        var postfix = new Postfix(statement);
        postfix.Add(formula);
        return [.. postfix.terms];
    }

    private static int XppautRank(Piece op) => op.Kind == PieceKind.Prefix ? 2 : op.Word switch
    {
        "+" or "-" or "|" => 1,
        "*" or "/" or "&" => 2,
        _ => 3,
    };

    private static int UsualRank(Piece op) => op.Word switch
    {
        "not" => 8,
        "^" or "**" => 7,
        _ when op.Kind == PieceKind.Prefix => 6,
        "*" or "/" => 5,
        "+" or "-" => 4,
        "&" => 2,
        "|" => 1,
        _ => Comparison,
    };

    private void Add(Piece piece)
    {
        int at = statement.Place(piece.Start);
        if (piece.Kind == PieceKind.Sequence)
        {
            AddSequence(piece.Parts);
            return;
        }

        foreach (Piece part in piece.Parts)
        {
            Add(part);
        }

        if (piece.Kind != PieceKind.Brackets)
        {
            terms.Add(piece.Kind switch
            {
                PieceKind.Prefix => new Term(TermKind.Prefix, piece.Word, at),
                PieceKind.Infix => new Term(TermKind.Infix, piece.Word, at),
                PieceKind.Call => new Term(TermKind.Call, piece.Word, at, Arguments: piece.Parts.Length),
                _ when Name.Length(piece.Word) > 0 => new Term(TermKind.Name, piece.Word, at),
                _ => new Term(TermKind.Number, piece.Word, at, Grammar.Number(piece.Word)
                    ?? throw new ReadingException(at, $"{Text.Quote(piece.Word)} is no number below 1e308. Write one such as 1.5e-3.")),
            });
        }
    }

    private void AddSequence(Piece[] parts)
    {
        // The operators that wait for their right operand, and where the left operand of each starts.
        var waiting = new List<Piece>();
        var starts = new List<int>();
        int start = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            Piece part = parts[i];
            while (part.Kind == PieceKind.Infix && waiting is [.., Piece earlier] && GoesFirst(earlier, starts[^1], parts, i))
            {
                Add(earlier);
                start = starts[^1];
                waiting.RemoveAt(waiting.Count - 1);
                starts.RemoveAt(starts.Count - 1);
            }

            if (part is { Kind: PieceKind.Prefix, Word: "not" } && waiting is [.., Piece before] && XppautRank(before) >= XppautRank(part))
            {
                throw statement.Error(part.Start, $"XPPAUT miscalculates 'not' after '{before.Word}'. Put it in brackets: (not(x)).");
            }

            start = part.Kind == PieceKind.Infix ? start : part.Start;
            if (part.Kind is PieceKind.Infix or PieceKind.Prefix)
            {
                waiting.Add(part);
                starts.Add(start);
            }
            else
            {
                Add(part);
            }
        }

        for (int i = waiting.Count - 1; i >= 0; i--)
        {
            Add(waiting[i]);
        }
    }

    /// <summary>Whether an operator acts before the later one at <paramref name="index"/>, with which it shares an operand.</summary>
    private bool GoesFirst(Piece earlier, int start, Piece[] parts, int index)
    {
        Piece later = parts[index];
        bool inXppaut = XppautRank(earlier) >= XppautRank(later);
        bool usually = UsualRank(earlier) >= UsualRank(later) && !(earlier.Word is "^" or "**" && later.Word is "^" or "**");
        bool chain = UsualRank(earlier) == Comparison && UsualRank(later) == Comparison;
        if (inXppaut == usually && !chain)
        {
            return usually;
        }

        int end = parts[index..].First(part => part.Kind is not (PieceKind.Infix or PieceKind.Prefix)).End;
        string left = Cut(start, earlier.End), middle = Cut(earlier.End, later.Start), right = Cut(later.Start, end);
        string first = $"({left}{middle}){right}", second = $"{left}({middle}{right})";
        string theirs = inXppaut ? first : second, usual = chain ? $"({left}{middle})&({middle}{right})" : inXppaut ? second : first;
        throw statement.Error(later.Start, $"XPPAUT reads {left}{middle}{right} as {theirs}, not as {usual}. Write the one that you mean.");
    }

    private string Cut(int start, int end) =>
        statement.Text[start..end].Trim() is var text && text.Length <= 60 ? text : $"{text[..25]}...{text[^25..]}";
}
