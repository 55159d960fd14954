namespace YeastSweep.Equations.Reading;

/// <summary>Turns formulas into expressions: it looks their names up, and replaces each call by its function's formula.</summary>
internal sealed class Binder(Dictionary<string, Definition> names, bool freeNamesAreParameters)
{
    private readonly Dictionary<string, Expr> values = [];
    private readonly List<Definition> calls = [];

    // The names of the fixed variables that depend on a state or on the time.
    private readonly HashSet<string> changing = [];
    private Definition? current;
    private int terms;

    public static void CheckTerms(int count, int at)
    {
        if (count > ModelLimits.Terms)
        {
            throw new ReadingException(at, $"With its functions written out, the model has more than {Text.Count(ModelLimits.Terms)} " +
                "numbers, names and operators. Give repeated parts names, as in total = x + y, or make it smaller.");
        }
    }

    /// <summary>Lets later formulas use a derived parameter or a fixed variable.</summary>
    public void Define(Definition quantity) => values[quantity.Name] = Bind(quantity);

    public Expr Bind(Definition definition)
    {
        current = definition;
        return Bind(definition.Formula);
    }

    public Expr Bind(Term[] formula) => Bind(formula, [], []);

    private Expr Bind(Term[] formula, string[] argumentNames, Expr[] arguments)
    {
        var stack = new Stack<Expr>();
        foreach (Term term in formula)
        {
            CheckTerms(++terms, current?.At ?? term.At);
            var operands = new Expr[term.Kind switch { TermKind.Infix => 2, TermKind.Prefix => 1, _ => term.Arguments }];
            for (int i = operands.Length - 1; i >= 0; i--)
            {
                operands[i] = stack.Pop();
            }

            stack.Push(term.Kind switch
            {
                TermKind.Number => term.Value,
                TermKind.Name => Array.IndexOf(argumentNames, term.Text) is >= 0 and int index ? arguments[index] : ValueOf(term),
                TermKind.Call => Call(term, operands),
                _ => Functions.Apply(term.Text, operands),
            });
        }

        return stack.Pop();
    }

    private Expr ValueOf(Term term)
    {
        string name = term.Text;
        Definition? definition = names.GetValueOrDefault(name);
        if (current is not null && (name == "t" || definition?.Kind == DefinitionKind.State || changing.Contains(name)))
        {
            if (current.Kind is DefinitionKind.Start or DefinitionKind.Derived)
            {
                string cure = current.Kind == DefinitionKind.Start ? "Write the start with parameters alone." : "Remove the '!'.";
                throw new ReadingException(term.At, $"'{name}' changes with time, but '{current.Name}' is evaluated only once. {cure}");
            }

            if (current.Kind == DefinitionKind.Fixed)
            {
                changing.Add(current.Name);
            }
        }

        return values.GetValueOrDefault(name) ?? (values[name] = definition?.Kind switch
        {
            DefinitionKind.Parameter => Expr.Parameter(Name.Plain(name)),
            DefinitionKind.State => Expr.State(Name.Plain(name)),
            DefinitionKind.Number => definition.Formula[0].Value,
            DefinitionKind.Fixed or DefinitionKind.Derived => throw TooEarly(term, definition),
            _ when definition is not null || Functions.IsReserved(name) =>
                throw new ReadingException(term.At, $"'{name}' is a function. Give its arguments in brackets, as in {name}(x)."),
            _ when name == "pi" => Math.PI,
            _ when freeNamesAreParameters => Expr.Parameter(Name.Plain(name)),
            _ when name == "t" => Expr.Time,
            _ when name.EndsWith('\'') && names.GetValueOrDefault(name[..^1])?.Kind == DefinitionKind.State =>
                throw new ReadingException(term.At, $"A formula cannot use {name}. Name that rate, as in rate = ... and {name} = rate."),
            _ => throw new ReadingException(term.At, $"Unknown name {Text.Quote(name)}.{Name.Suggestion(name, Named(functions: false))} " +
                "Declare it with 'par', or define it by a formula; a name given only with 'aux' cannot be used."),
        });
    }

    private ReadingException TooEarly(Term term, Definition definition) => new(
        term.At,
        ReferenceEquals(definition, current) ? $"'{term.Text}' is defined by itself. For a differential equation write {term.Text}' = ..."
        : definition.Kind == DefinitionKind.Fixed && current!.Kind == DefinitionKind.Derived
            ? $"'!{current.Name}' is evaluated before '{term.Text}' has a value. Write a '!' before both or neither."
            : $"'{current!.Name}' uses '{term.Text}' before it is defined, so XPPAUT takes a stale value. Move '{term.Text}' above it.");

    private Expr Call(Term term, Expr[] arguments)
    {
        string name = term.Text;
        Definition? function = names.GetValueOrDefault(name);
        int arity = function?.Arguments.Length ?? Functions.Arity(name);
        if (arity != arguments.Length)
        {
            throw new ReadingException(
                term.At,
                arity > 0 ? $"'{name}' takes {arity} {(arity == 1 ? "argument" : "arguments")}, not {arguments.Length}. Check the commas."
                : function is not null ? $"'{name}' is no function. Write a product with '*', as in {name}*(x + y)."
                : name == "pow" ? "Unknown function 'pow'. Write a power as x^y."
                : $"Unknown function {Text.Quote(name)}.{Name.Suggestion(name, Named(functions: true).Concat(Functions.Names))} " +
                    $"The built-in ones are {string.Join(", ", Functions.Names)}.");
        }

        if (function is null)
        {
            return Functions.Apply(name, arguments);
        }

        if (calls.Count == ModelLimits.Nesting || calls.Exists(caller => caller.Name == name))
        {
            throw new ReadingException(
                term.At, $"'{name}' calls itself, or calls are nested more than {ModelLimits.Nesting} deep. Write it out.");
        }

        calls.Add(function);
        Expr value = Bind(function.Formula, function.Arguments, arguments);
        calls.RemoveAt(calls.Count - 1);
        return value;
    }

    private IEnumerable<string> Named(bool functions) =>
        names.Values.Where(definition => definition.Kind == DefinitionKind.Function == functions).Select(definition => definition.Name);
}
