namespace YeastSweep.Equations.Reading;

/// <summary>What the statements of a file declare, before any name in a formula is looked up.</summary>
internal sealed class Declarations
{
    private const string Separators = " ,;";

    private static readonly string[] Keywords = ["par", "number", "init", "aux", "done"];

    private readonly HashSet<string> plainNames = [];
    private int terms;

    /// <summary>Everything that a formula can name.</summary>
    public Dictionary<string, Definition> Names { get; } = [];

    public List<Definition> Parameters { get; } = [];

    public List<Definition> States { get; } = [];

    /// <summary>Derived parameters and fixed variables, in the order that XPPAUT evaluates them.</summary>
    public IEnumerable<Definition> Quantities =>
        Names.Values.Where(name => name.Kind is DefinitionKind.Derived or DefinitionKind.Fixed)
            .OrderBy(name => name.At + (name.Kind == DefinitionKind.Fixed ? ModelLimits.Characters : 0));

    public List<Definition> Starts { get; } = [];

    public List<Definition> Auxiliaries { get; } = [];

    public Options Options { get; } = new();

    /// <returns>False if the statement ends the file.</returns>
    public bool Add(Statement statement)
    {
        int start = SkipSpaces(statement.Text, 0);
        if (statement.Text[start] == '@')
        {
            Options.Add(statement, start + 1);
            return true;
        }

        // As in XPPAUT, a word is a keyword if a space follows it and no '=' follows that.
        statement = statement.Checked(ModelLimits.LineLength);
        string text = statement.Text;
        int end = start + Name.Length(text.AsSpan(start)), next = SkipSpaces(text, end);
        if (Names.Count == 0 && Grammar.Number(text) is not null)
        {
            throw statement.Error(start, "A count of equations starts XPPAUT's old format, which is not supported. " +
                "Write each as x' = -k*x.");
        }

        if (end > start && (next == text.Length || (next > end && text[next] != '=')))
        {
            return AddCommand(statement, start, text[start..end], next);
        }

        Unsupported.CheckFormulas(statement);
        AddEquation(statement, start);
        return true;
    }

    private static int SkipSpaces(string text, int index) => text.Length - text.AsSpan(index).TrimStart().Length;

    /// <summary>The index after <paramref name="symbols"/>, which may have spaces between them; 0 if they are not there.</summary>
    private static int After(Statement statement, int index, string symbols)
    {
        foreach (char symbol in symbols)
        {
            index = SkipSpaces(statement.Text, index);
            if (index == statement.Text.Length || statement.Text[index++] != symbol)
            {
                return 0;
            }
        }

        return index;
    }

    private static int Expect(Statement statement, int index, string symbols, string example) =>
        After(statement, index, symbols) is > 0 and int after
            ? after
            : throw statement.Error(index, $"Expected {Text.Quote(symbols)} here, as in {example}.");

    private static string NameAt(Statement statement, int index) => Name.Length(statement.Text.AsSpan(index)) switch
    {
        0 => throw statement.Error(index, $"Expected a name, but found {Grammar.Found(statement, index)}. " +
            "A name is a letter and then letters, digits or '_'. To continue a line, end it with a backslash."),
        > ModelLimits.NameLength =>
            throw statement.Error(index, $"This name is longer than {ModelLimits.NameLength} characters. Shorten it."),
        int length => statement.Text.Substring(index, length),
    };

    private bool AddCommand(Statement statement, int start, string word, int rest)
    {
        string text = statement.Text;
        if (text.AsSpan(rest) is ['\'' or '/' or '(', ..] && word is not ("b" or "bdry" or "bndry"))
        {
            throw statement.Error(
                start + word.Length, $"XPPAUT takes {Text.Quote(word)} for a keyword when a space follows it. Remove the space.");
        }

        Unsupported.CheckKeyword(word, statement.Place(start));
        switch (word)
        {
            case ['p' or 'n', ..]:
                AddList(statement, rest, word[0] == 'p' ? DefinitionKind.Parameter : DefinitionKind.Number);
                return true;
            case ['i', ..]:
                AddList(statement, rest, DefinitionKind.Start);
                return true;
            case ['a', 'u', ..]:
                Unsupported.CheckFormulas(statement);
                string name = NameAt(statement, rest);
                AddFormula(DefinitionKind.Auxiliary, name, statement, rest, Expect(statement, rest + name.Length, "=", "aux fitness=x+y"));
                return true;
            case "d" or "do" or "don" or "done" when rest == text.Length || word == "done":
                return false;
            case ['b', ..] or ['s', 'e', ..] or ['o', 'n', ..] or "end":
                return true;
            default:
                throw statement.Error(start, $"Unknown keyword {Text.Quote(word)}.{Name.Suggestion(word, Keywords)} " +
                    $"A line starts with one of {string.Join(", ", Keywords)}, or defines something, as in x' = -k*x. " +
                    "A comment starts with '#'.");
        }
    }

    private void AddEquation(Statement statement, int start)
    {
        if (After(statement, start, "0=") > 0)
        {
            throw ReadingException.Unsupported(statement.Place(start), "Algebraic equations", "0=");
        }

        bool derived = statement.Text[start] == '!';
        start = derived ? SkipSpaces(statement.Text, start + 1) : start;
        string name = NameAt(statement, start);
        int end = start + name.Length;
        switch (derived ? '=' : name[^1] == '\'' ? '\'' : end == statement.Text.Length ? '=' : statement.Text[end])
        {
            case '\'' when name[^2] == '\'':
                throw statement.Error(end - 1, "A second derivative needs two equations, as in x' = v and v' = -x.");
            case '\'':
                AddFormula(DefinitionKind.State, name[..^1], statement, start, Expect(statement, end, "=", "x' = -k*x"));
                break;
            case '/' when name is ['d', >= 'a' and <= 'z', ..]:
                AddFormula(DefinitionKind.State, name[1..], statement, start + 1, Expect(statement, end, "/dt=", "dx/dt = -k*x"));
                break;
            case '(' when After(statement, end, "(t+1)") > 0:
                throw ReadingException.Unsupported(statement.Place(start), "Maps", name + "(t+1)");
            case '(' when After(statement, end, "(0)=") is > 0 and int formula:
                AddStart(statement, name, start, formula);
                break;
            case '(':
                AddFunction(statement, Grammar.FunctionHead(statement, start));
                break;
            default:
                DefinitionKind kind = derived ? DefinitionKind.Derived : DefinitionKind.Fixed;
                AddFormula(kind, name, statement, start, Expect(statement, end, "=", "total = x + y or x' = -k*x"));
                break;
        }
    }

    private void AddStart(Statement statement, string name, int at, int formula)
    {
        string value = statement.Text[formula..].TrimEnd(Separators.ToCharArray());
        if (Grammar.Number(value) is not { } number)
        {
            AddFormula(DefinitionKind.Start, name, statement, at, formula);
            return;
        }

        if (value[0] != '-' && value.TrimStart() is ['-' or '+', ..])
        {
            throw statement.Error(formula, "XPPAUT reads this start as 0. Remove the space or the '+' after the '='.");
        }

        AddNumber(DefinitionKind.Start, name, statement.Place(at), number);
    }

    private void AddNumber(DefinitionKind kind, string name, int at, double value) =>
        Add(new Definition(kind, name, at, [new Term(TermKind.Number, "", at, value)]));

    private void AddFunction(Statement statement, Piece head)
    {
        var arguments = new List<string>();
        foreach (Piece argument in head.Parts)
        {
            if (arguments.Contains(NameAt(statement, argument.Start)) || Functions.IsReserved(argument.Word))
            {
                throw statement.Error(argument.Start, $"'{argument.Word}' is already an argument or a function. Rename it.");
            }

            arguments.Add(argument.Word);
        }

        Term[] formula = Grammar.Formula(statement, head.End);
        Add(new Definition(DefinitionKind.Function, head.Word, statement.Place(head.Start), formula) { Arguments = [.. arguments] });
    }

    private void AddFormula(DefinitionKind kind, string name, Statement statement, int at, int formula) =>
        Add(new Definition(kind, name, statement.Place(at), Grammar.Formula(statement, formula)));

    /// <summary><c>a=1, b=2</c>. A name without a value gets 0, and a <c>%</c> starts a comment.</summary>
    private void AddList(Statement statement, int index, DefinitionKind kind)
    {
        statement = statement with { Text = statement.Text.Split('%')[0] };
        Unsupported.CheckFormulas(statement);
        string text = statement.Text;
        while ((index = text.Length - text.AsSpan(index).TrimStart(Separators).Length) < text.Length)
        {
            string name = NameAt(statement, index), number = "0";
            int at = statement.Place(index), end = index + name.Length;
            index = end;
            if (After(statement, end, "=") is > 0 and int afterSign)
            {
                int start = SkipSpaces(text, afterSign);
                index = text.AsSpan(start).IndexOfAny(Separators) is >= 0 and int length ? start + length : text.Length;
                number = text[start..index];
                if (Grammar.Number(number) is null)
                {
                    string cure = kind == DefinitionKind.Start ? $"{name}(0)=" : $"!{name}=";
                    throw statement.Error(start, $"'{name}' needs a plain number such as 1.5e-3, not {Text.Quote(number)}. " +
                        $"For a formula write {cure}... on a line of its own.");
                }

                if (start > afterSign && afterSign == end + 1)
                {
                    throw statement.Error(afterSign, $"XPPAUT reads '{name}= ' as 0. Remove the space.");
                }
            }

            AddNumber(kind, name, at, Grammar.Number(number)!.Value);
        }
    }

    private void Add(Definition definition)
    {
        (DefinitionKind kind, string name, int at, Term[] formula) = definition;
        Binder.CheckTerms(terms += formula.Length, at);
        if (kind is not (DefinitionKind.Start or DefinitionKind.Auxiliary))
        {
            if (name is "t" or "pi" || Functions.IsReserved(name))
            {
                throw new ReadingException(at, $"'{name}' has a meaning of its own in formulas. Choose another name.");
            }

            if (!Names.TryAdd(name, definition))
            {
                throw new ReadingException(at, $"'{name}' is defined twice; letter case makes no difference. Remove or rename one.");
            }

            if (kind is DefinitionKind.Parameter or DefinitionKind.State && (Name.Plain(name) == "t" || !plainNames.Add(Name.Plain(name))))
            {
                throw new ReadingException(at, $"Outside the file {name} is called {Name.Plain(name)}, and so is another name. Rename it.");
            }
        }

        (List<Definition>? list, int limit, string noun) = kind switch
        {
            DefinitionKind.Parameter => (Parameters, ModelLimits.Parameters, "parameters"),
            DefinitionKind.State => (States, ModelLimits.States, "states"),
            DefinitionKind.Auxiliary => (Auxiliaries, ModelLimits.Auxiliaries, "aux values"),
            _ => (kind == DefinitionKind.Start ? Starts : null, int.MaxValue, ""),
        };
        list?.Add(definition);
        if (list?.Count > limit)
        {
            throw new ReadingException(at, $"A model can have at most {limit} {noun}, and '{name}' is one more. Make the model smaller.");
        }
    }
}
