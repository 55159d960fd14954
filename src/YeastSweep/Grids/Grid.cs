using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>Every combination of the values on some named axes, and the parameters that are tied to them by formulas.</summary>
public sealed class Grid
{
    private readonly string[] names;
    private readonly Axis[] axes;

    /// <summary>Makes a grid from <paramref name="alpha"/> and one of <paramref name="p"/> and <paramref name="mu"/>.</summary>
    /// <param name="p">The chance that a chromosome is copied without error, 0 to 1.</param>
    /// <param name="alpha">The fitness with one broken chromosome, 0 to 1.</param>
    /// <param name="r12">The chance that the parent chromosomes co-segregate; 0.5 if null.</param>
    /// <param name="r13">The chance that a parent chromosome co-segregates with its copy; 0 if null.</param>
    /// <param name="cost">The cost of sex, 0 to 1e9; 0 if null.</param>
    /// <param name="beta">The growth rate of viable haploids, 0 to 100; 0 if null.</param>
    /// <param name="mu">Errors per copy, instead of <paramref name="p"/> = exp(−mu).</param>
    /// <exception cref="BadInputException">
    /// An axis is missing, unordered or out of range, or the grid is too large or has no feasible point.
    /// </exception>
    public Grid(
        Axis? p = null, Axis? alpha = null, Axis? r12 = null, Axis? r13 = null, Axis? cost = null, Axis? beta = null, Axis? mu = null)
        : this(PaperAxes.Of([p, alpha, r12, r13, cost, beta], mu), [])
    {
        PaperAxes.CheckRecombination(this);
    }

    internal Grid(NamedAxis[] named, TiedParameter[] ties)
    {
        if (named.Length > Limits.Axes)
        {
            throw new BadInputException(
                $"The grid has {named.Length} axes, past the limit of {Limits.Axes}. "
                + "Fix some of the parameters in a variant or in the model.");
        }

        (Named, Ties, names, axes) = (named, ties, new string[named.Length], new Axis[named.Length]);
        GridIndex shape = GridIndex.Ones;
        double points = 1;
        for (int axis = 0; axis < named.Length; axis++)
        {
            (names[axis], axes[axis]) = (named[axis].Name, named[axis].Values);
            points *= shape[axis] = axes[axis].Count;
        }

        if (points > Limits.Points)
        {
            throw new BadInputException($"The grid has {Text.Exact(points)} points, past the limit of 1e14. Use fewer values on its axes.");
        }

        Shape = shape;
        foreach (NamedAxis axis in named)
        {
            axis.Values.CheckOrder(axis.Name);
        }
    }

    /// <summary>The grid of one point and no axes, to which <see cref="With"/> and <see cref="Tie"/> add.</summary>
    public static Grid Empty { get; } = new(Array.Empty<NamedAxis>(), []);

    /// <summary>The number of points.</summary>
    public long Points => Shape.Volume;

    /// <summary>The names of the axes. In the grid of a run, they are its dimensions in order.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Whether the grid holds mu and not p.</summary>
    public bool UsesMu => IndexOf(Parameters.Mu) >= 0 && !Gives(Parameter.P.Name());

    internal NamedAxis[] Named { get; }

    internal TiedParameter[] Ties { get; }

    /// <summary>The number of axes.</summary>
    internal int Rank => axes.Length;

    internal AxisSet AllAxes => (AxisSet)((1UL << Rank) - 1);

    /// <summary>The length of each axis.</summary>
    internal GridIndex Shape { get; }

    /// <summary>An axis as it was given: that of <see cref="Parameter.P"/> holds mu if <see cref="UsesMu"/>.</summary>
    /// <exception cref="BadInputException">The grid has no such axis.</exception>
    public Axis this[Parameter parameter] => this[NameOf(parameter)];

    /// <summary>An axis by its name.</summary>
    /// <exception cref="BadInputException">The grid has no such axis.</exception>
    public Axis this[string name] => axes[Find(name)];

    internal Axis this[int axis] => axes[axis];

    /// <summary>
    /// The grid with an axis for a parameter, for the start of a state, or for the time <c>t</c>. It replaces any of that name.
    /// </summary>
    /// <exception cref="BadInputException">The axis is unordered, or the grid becomes too large.</exception>
    public Grid With(string name, Axis values)
    {
        ArgumentNullException.ThrowIfNull(values);
        name = Fold(name);
        int place = IndexOf(name);
        NamedAxis[] named = place < 0 ? [.. Named, new(name, values)] : [.. Named[..place], new(name, values), .. Named[(place + 1)..]];
        return new(named, Array.FindAll(Ties, tie => tie.Name != name));
    }

    /// <summary>
    /// The grid with a parameter tied to others, as in <c>Tie("r13", "r12/2")</c>. Where it leaves its range, a point is infeasible.
    /// </summary>
    /// <exception cref="BadInputException">The formula is malformed.</exception>
    public Grid Tie(string name, string formula)
    {
        name = Fold(name);

        // In a saved specification, a bare number would read as an axis.
        var added = TiedParameter.Read(name, AxisParser.TryParseNumber(formula, out _) ? $"({formula})" : formula);
        TiedParameter[] ties = [.. Array.FindAll(Ties, tie => tie.Name != name), added];
        Array.Sort(ties, (left, right) => string.CompareOrdinal(left.Name, right.Name));
        return new(Array.FindAll(Named, axis => axis.Name != name), ties);
    }

    /// <summary>The number of an axis; −1 if there is none of that name.</summary>
    internal int IndexOf(string name) => Array.IndexOf(names, name);

    /// <summary>The number of an axis that a user names.</summary>
    internal int Find(string name) => IndexOf(name) is >= 0 and int axis ? axis : IndexOf(Text.Choose("axis", name, names, known => known));

    internal bool Gives(string name) => IndexOf(name) >= 0 || TieOf(name) is not null;

    internal Expr? TieOf(string name) => Array.Find(Ties, tie => tie.Name == name)?.Value;

    internal string NameOf(int axis) => names[axis];

    /// <summary>The name of a dimension: the parameter's own, or <c>mu</c>.</summary>
    internal string NameOf(Parameter parameter) => parameter == Parameter.P && UsesMu ? Parameters.Mu : parameter.Name();

    /// <summary>The value on each axis at a cell.</summary>
    internal double[] ValuesAt(in GridIndex cell)
    {
        double[] values = new double[Rank];
        for (int axis = 0; axis < values.Length; axis++)
        {
            values[axis] = axes[axis].Values[cell[axis]];
        }

        return values;
    }

    /// <exception cref="BadInputException">An axis has several values.</exception>
    internal void RequireOnePoint(int except = -1)
    {
        if (Named.Where((_, axis) => axis != except).FirstOrDefault(axis => axis.Values.Count > 1) is { } swept)
        {
            throw new BadInputException(
                $"{swept.Name} has {Text.Count(swept.Values.Count)} values, but this takes one point. Give it one value.");
        }
    }

    private static string Fold(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Identifier.Fold("parameter", name);
    }
}

/// <param name="Name">The name of the parameter and of the dimension.</param>
/// <param name="Values">Its values.</param>
/// <param name="IsOptional">Whether the user did not ask for the axis, so that it goes if no strategy has a use for it.</param>
internal sealed record NamedAxis(string Name, Axis Values, bool IsOptional = false);
