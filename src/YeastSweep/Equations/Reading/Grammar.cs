using System.Globalization;
using Superpower;
using Superpower.Model;

namespace YeastSweep.Equations.Reading;

/// <summary>
/// The syntax of formulas and of the left sides of definitions. Every parser yields a reference type, because Superpower's
/// precompiled code serves only those, and a run reads its models before anything else has warmed up.
/// </summary>
internal static class Grammar
{
    private static readonly TextParser<Piece> Identifier = Word("a name", Name.Length), Open = Symbol("("), Close = Symbol(")");
    private static readonly TextParser<Piece> Comma = Symbol(","), EqualsSign = Symbol("=");

    private static readonly TextParser<Piece> Infix = Word("an operator", text => text switch
    {
        ['*', '*', ..] or ['<' or '>' or '=' or '!', '=', ..] => 2,
        ['+' or '-' or '*' or '/' or '^' or '<' or '>' or '&' or '|', ..] => 1,
        _ => 0,
    });

    private static readonly TextParser<Piece> Inner = Parse.Ref(() => Sequence!);

    private static readonly TextParser<Piece> Bracketed =
        from open in Open
        from inner in Inner
        from close in Close
        select Piece.Around(PieceKind.Brackets, open, [inner], close);

    private static readonly TextParser<Piece> Conditional =
        from word in Keyword("if")
        from condition in Bracketed
        from then in Keyword("then")
        from yes in Bracketed
        from otherwise in Keyword("else")
        from no in Bracketed
        select Piece.Around(PieceKind.Call, word, [condition, yes, no], no);

    private static readonly TextParser<Piece> NameOrCall = Identifier.Then(name => CallOf(name).OptionalOrDefault(name));

    private static readonly TextParser<Piece[]> Operand =
        from prefixes in Symbol("-").Or(Symbol("+")).Or(Keyword("not")).Many()
        from operand in Word("a number", NumberLength).Or(Bracketed).Or(Conditional).Or(NameOrCall).Named("a number, a name or '('")
        select (Piece[])[.. prefixes.Select(prefix => prefix with { Kind = PieceKind.Prefix }), operand];

    private static readonly TextParser<Piece> Sequence =
        from first in Operand
        from rest in Infix.Then(infix => Operand.Select(operand => (Piece[])[infix with { Kind = PieceKind.Infix }, .. operand])).Many()
        select Piece.Sequence([.. first, .. rest.SelectMany(pieces => pieces)]);

    private static readonly TextParser<Piece> Signature =
        from name in Identifier
        from open in Open
        from arguments in Identifier.AtLeastOnceDelimitedBy(Comma)
        from close in Close
        from sign in EqualsSign
        select Piece.Around(PieceKind.Call, name, arguments, sign);

    /// <summary>The formula that fills a statement from <paramref name="start"/> on.</summary>
    public static Term[] Formula(Statement statement, int start)
    {
        Piece formula = Run(Sequence, statement, start);
        int end = statement.Text.Length - statement.Text.AsSpan(formula.End).TrimStart().Length;
        if (end < statement.Text.Length)
        {
            throw statement.Error(end, statement.Text[end] switch
            {
                ')' => "This ')' closes nothing. Remove it, or add its '('.",
                '=' => "A formula cannot hold '='. Put each definition on a line of its own, and compare with '=='.",
                ',' => "A comma stands only between a function's arguments. Write decimals with a point, and one definition to a line.",
                ';' or '%' => $"A formula cannot hold '{statement.Text[end]}'. Remove it, or start a comment with '#'.",
                _ => $"Expected an operator before {Found(statement, end)}. Write a product with '*', as in 2*x.",
            });
        }

        return Postfix.Of(formula, statement);
    }

    /// <summary>The <c>f(x,y)=</c> that a function's definition starts with.</summary>
    public static Piece FunctionHead(Statement statement, int start) => Run(Signature, statement, start);

    /// <summary>A number with or without a sign; null if the text is anything else, or too large.</summary>
    public static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public static string Found(Statement statement, int index) => index == statement.Text.Length
        ? "the end of the line"
        : Text.Quote(statement.Text.Substring(index, Math.Max(1, Name.Length(statement.Text.AsSpan(index)))));

    private static Piece Run(TextParser<Piece> parser, Statement statement, int start)
    {
        Result<Piece> result = parser(new TextSpan(statement.Text).Skip(start));
        if (result.HasValue)
        {
            return result.Value;
        }

        int at = statement.Text.Length - statement.Text.AsSpan(result.Remainder.Position.Absolute).TrimStart().Length;
        string expected = string.Join(" or ", result.Expectations ?? ["a formula"]);
        string cure = expected switch
        {
            "'then'" or "'else'" => " A condition is written if(x>0)then(a)else(b).",
            "')'" when at < statement.Text.Length => " Check the brackets, and write a product with '*'.",
            _ when at == statement.Text.Length => " Complete the formula, or end the line with a backslash to go on with it on the next.",
            _ => "",
        };
        throw statement.Error(at, $"Expected {expected}, but found {Found(statement, at)}.{cure}");
    }

    // Digits and points, and an exponent if it is complete. Whether they make a number is judged later, with a better message.
    private static int NumberLength(ReadOnlySpan<char> text)
    {
        int length = text.Length - text.TrimStart("0123456789.").Length;
        int exponent = length == 0 ? 0 : text[length..] switch
        {
            ['e', >= '0' and <= '9', ..] => 1,
            ['e', '+' or '-', >= '0' and <= '9', ..] => 2,
            _ => 0,
        };
        return exponent == 0 ? length : text.Length - text[(length + exponent)..].TrimStart("0123456789").Length;
    }

    private static TextParser<Piece> CallOf(Piece name) =>
        from open in Open
        from arguments in Inner.AtLeastOnceDelimitedBy(Comma)
        from close in Close
        select Piece.Around(PieceKind.Call, name, arguments, close);

    private static TextParser<Piece> Symbol(string symbol) => Word($"'{symbol}'", text => text.StartsWith(symbol[0]) ? 1 : 0);

    private static TextParser<Piece> Keyword(string word) =>
        Word($"'{word}'", text => text[..Name.Length(text)].SequenceEqual(word) ? word.Length : 0);

    /// <summary>The word after any spaces, whose length <paramref name="measure"/> gives; it gives 0 if there is none.</summary>
    private static TextParser<Piece> Word(string description, Func<ReadOnlySpan<char>, int> measure)
    {
        string[] expected = [description];
        return input =>
        {
            ReadOnlySpan<char> text = input.Source.AsSpan(input.Position.Absolute).TrimStart();
            int start = input.Source!.Length - text.Length, length = measure(text);
            return length == 0
                ? Result.Empty<Piece>(input, expected)
                : Result.Value(
                    new Piece(PieceKind.Word, text[..length].ToString(), start, start + length, []),
                    input,
                    input.Skip(start + length - input.Position.Absolute));
        };
    }
}
