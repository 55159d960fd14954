using YeastSweep.Equations.Reading;

namespace YeastSweep.Equations;

/// <summary>
/// Reads the part of XPPAUT's .ode format that describes ordinary differential equations. Where XPPAUT would silently read
/// something other than what the text seems to say, the text is refused. docs/reference/model-files.md has the rules.
/// </summary>
internal static class OdeReader
{
    private const string Fitness = "fitness";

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

            var notes = new List<string>();
            OdeModel model = declarations.States.Count == 0
                ? throw new BadInputException($"{fileName} has no differential equation. Give each state a line such as x' = -k*x.")
                : Bind(declarations, (at, note) => notes.Add($"{fileName}, {source.Place(at)}: {note}"));
            ModelLimits.CheckDerivatives(model.States, fileName);
            return model with { Notes = [.. notes] };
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

    private static OdeModel Bind(Declarations file, Action<int, string> note)
    {
        var binder = new Binder(file.Names, freeNamesAreParameters: false);
        foreach (Definition definition in file.Quantities)
        {
            binder.Define(definition);
        }

        Dictionary<string, Expr> starts = BindStarts(file, binder, note);
        StateVariable[] states =
            [.. file.States.Select(x => new StateVariable(Name.Plain(x.Name), starts.GetValueOrDefault(x.Name) ?? 0, binder.Bind(x)))];
        List<Auxiliary> auxiliaries = BindAuxiliaries(file, binder, note);
        if (file.Options.FoldAt is { } fold)
        {
            note(fold, "'@ fold' is passed over, so angles are not wrapped as in XPPAUT. To wrap one, report it by aux y=mod(x,2*pi).");
        }

        return new OdeModel([.. file.Parameters.Select(par => new ModelParameter(Name.Plain(par.Name), par.Formula[0].Value))], states)
        {
            Fitness = auxiliaries.Find(aux => aux.Name == Fitness)?.Value,
            Auxiliaries = [.. auxiliaries.Where(aux => aux.Name != Fitness)],
            Total = file.Options.Total,
            Step = file.Options.Step,
        };
    }

    /// <summary>XPPAUT lets an aux repeat a name, since its columns go by number. Here the repeats are numbered.</summary>
    private static List<Auxiliary> BindAuxiliaries(Declarations file, Binder binder, Action<int, string> note)
    {
        var auxiliaries = new List<Auxiliary>();
        HashSet<string> taken = [.. file.States.Select(state => Name.Plain(state.Name)).Where(name => name != Fitness)];
        foreach (Definition aux in file.Auxiliaries)
        {
            string plain = Name.Plain(aux.Name), name = plain;
            for (int repeat = 2; !taken.Add(name); repeat++)
            {
                name = plain == Fitness
                    ? throw new ReadingException(aux.At, "The fitness is given twice. Remove one.")
                    : $"{plain}_{repeat}";
            }

            if (name != plain)
            {
                note(aux.At, $"a state or another aux is named '{plain}' too, so this one is reported as '{name}'.");
            }

            auxiliaries.Add(new Auxiliary(name, binder.Bind(aux)));
        }

        return auxiliaries;
    }

    /// <summary>
    /// The last start of each state counts. XPPAUT does not evaluate a formula there, so a file can give it the formula's usual
    /// value in a later <c>init</c>; then the formula stands.
    /// </summary>
    private static Dictionary<string, Expr> BindStarts(Declarations file, Binder binder, Action<int, string> note)
    {
        var starts = new Dictionary<string, Expr>();
        var formulaValues = new Dictionary<string, double>();
        foreach (Definition start in file.Starts)
        {
            if (file.Names.GetValueOrDefault(start.Name)?.Kind != DefinitionKind.State)
            {
                string hint = Name.Suggestion(start.Name, file.States.Select(state => state.Name));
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

        if (file.Starts.GroupBy(start => start.Name, (_, given) => given.Last()).FirstOrDefault(last => !last.IsNumber) is { } formula)
        {
            note(formula.At, $"the start of '{formula.Name}' is a formula, which XPPAUT would not evaluate. " +
                "To have XPPAUT start there too, give its value in an 'init' line below it.");
        }

        return starts;
    }
}
