using YeastSweep.Equations.Reading;

namespace YeastSweep.Equations;

/// <summary>
/// Reads the part of XPPAUT's .ode format that describes ordinary differential equations. Where XPPAUT would silently read
/// something other than what the text seems to say, the text is refused. docs/reference/model-files.md has the rules.
/// </summary>
internal static class OdeReader
{
    /// <param name="text">The model.</param>
    /// <param name="fileName">What to call it in messages.</param>
    /// <exception cref="BadInputException">The text is no such model; the message gives the line, the column and the cure.</exception>
    public static OdeModel Read(string text, string fileName)
    {
        ModelLimits.CheckSize(text, fileName);
        var source = new Source(text);
        try
        {
            var declarations = new Declarations();
            foreach (Statement statement in source.Statements())
            {
                if (!declarations.Add(statement))
                {
                    break;
                }
            }

            return declarations.States.Count == 0
                ? throw new BadInputException($"{fileName} has no differential equation. Give each state a line such as x' = -k*x.")
                : Bind(declarations) with { Notes = NotesOn(declarations, source, fileName) };
        }
        catch (ReadingException error)
        {
            throw new BadInputException($"{fileName}, {source.Place(error.At)}: {error.Message}");
        }
    }

    /// <summary>One formula on its own, such as <c>2*alpha</c>. Every name in it but <c>pi</c> is a parameter.</summary>
    /// <exception cref="BadInputException">The text is no formula.</exception>
    public static Expr Formula(string text)
    {
        try
        {
            Statement formula = new Statement(text).Checked(ModelLimits.FormulaLength);
            return new Binder([], freeNamesAreParameters: true).Bind(Grammar.Formula(formula, 0));
        }
        catch (ReadingException error)
        {
            string shown = Text.Quote(string.Concat(text.Take(100).Select(letter => char.IsControl(letter) ? ' ' : letter)));
            throw new BadInputException($"The formula {shown}, column {error.At + 1}: {error.Message}");
        }
    }

    private static OdeModel Bind(Declarations file)
    {
        var binder = new Binder(file.Names, freeNamesAreParameters: false);
        foreach (Definition definition in file.Quantities)
        {
            binder.Define(definition);
        }

        Dictionary<string, Expr> starts = BindStarts(file, binder);
        var auxiliaries = new List<Auxiliary>();
        foreach (Definition aux in file.Auxiliaries)
        {
            bool isState = file.Names.GetValueOrDefault(aux.Name)?.Kind == DefinitionKind.State;
            if ((isState && aux.Name != "fitness") || auxiliaries.Exists(other => other.Name == aux.Name))
            {
                throw new ReadingException(aux.At, $"A state or another aux is named '{aux.Name}' too. Rename one of them.");
            }

            auxiliaries.Add(new Auxiliary(aux.Name, binder.Bind(aux)));
        }

        return new OdeModel(
            [.. file.Parameters.Select(parameter => new ModelParameter(parameter.Name, parameter.Formula[0].Value))],
            [.. file.States.Select(state => new StateVariable(state.Name, starts.GetValueOrDefault(state.Name) ?? 0, binder.Bind(state)))])
        {
            Fitness = auxiliaries.Find(aux => aux.Name == "fitness")?.Value,
            Auxiliaries = [.. auxiliaries.Where(aux => aux.Name != "fitness")],
            Total = file.Total,
            Step = file.Step,
        };
    }

    /// <summary>
    /// The last start of each state counts. XPPAUT does not evaluate a formula there, so a file can give it the formula's usual
    /// value in a later <c>init</c>; then the formula stands.
    /// </summary>
    private static Dictionary<string, Expr> BindStarts(Declarations file, Binder binder)
    {
        var starts = new Dictionary<string, Expr>();
        var formulaValues = new Dictionary<string, double>();
        foreach (Definition start in file.Starts)
        {
            if (file.Names.GetValueOrDefault(start.Name)?.Kind != DefinitionKind.State)
            {
                string hint = Binder.Suggestion(start.Name, file.States.Select(state => state.Name));
                throw new ReadingException(start.At, $"'{start.Name}' is no state.{hint} A start needs an equation {start.Name}' = ...");
            }

            if (!formulaValues.TryGetValue(start.Name, out double usual))
            {
                Expr value = starts[start.Name] = binder.Bind(start);
                if (!start.IsNumber)
                {
                    formulaValues[start.Name] = Interpreter.Evaluate(value, name => file.Names[name].Formula[0].Value);
                }
            }
            else if (!start.IsNumber || !(Math.Abs(start.Formula[0].Value - usual) <= 1e-9 * Math.Abs(usual)))
            {
                throw new ReadingException(
                    start.At, $"The formula {start.Name}(0) above gives {usual.Format("G10")}. Write that here, or remove one start.");
            }
        }

        return starts;
    }

    private static string[] NotesOn(Declarations file, Source source, string fileName) =>
        file.States.Select(state => file.Starts.FindLast(start => start.Name == state.Name))
            .FirstOrDefault(start => start?.IsNumber == false) is { } formula
            ? [$"{fileName}, {source.Place(formula.At)}: the start of '{formula.Name}' is a formula, which XPPAUT would not evaluate. " +
                "To have XPPAUT start there too, give its value in an 'init' line below it."]
            : [];
}
