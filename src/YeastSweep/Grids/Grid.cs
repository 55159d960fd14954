using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Grids;

/// <summary>Every combination of the values on six axes.</summary>
public sealed class Grid
{
    private readonly Axis[] axes;
    private readonly LaneBuffer fidelities;

    /// <summary>Makes a grid from <paramref name="alpha"/> and one of <paramref name="p"/> and <paramref name="mu"/>.</summary>
    /// <param name="p">The chance that a chromosome is copied without error, 0 to 1.</param>
    /// <param name="alpha">The fitness with one broken chromosome, 0 to 1.</param>
    /// <param name="r12">The chance that the parent chromosomes co-segregate; 0.5 if null.</param>
    /// <param name="r13">The chance that a parent chromosome co-segregates with its copy; 0 if null.</param>
    /// <param name="cost">The cost of sex, 0 to 1e9; 0 if null.</param>
    /// <param name="beta">The growth rate of viable haploids, 0 to 100; 0 if null.</param>
    /// <param name="mu">Errors per copy, instead of <paramref name="p"/> = exp(−mu).</param>
    /// <exception cref="BadInputException">An axis is missing, unordered or out of range, or the grid is too large or has no feasible point.</exception>
    public Grid(Axis? p = null, Axis? alpha = null, Axis? r12 = null, Axis? r13 = null, Axis? cost = null, Axis? beta = null, Axis? mu = null)
    {
        if (p is not null && mu is not null)
        {
            throw new BadInputException("p and mu are both given, but each fixes the other: p = exp(-mu). Give one of them.");
        }

        UsesMu = mu is not null;
        axes =
        [
            p ?? mu ?? throw new BadInputException("p is missing. Give p, the copying fidelity from 0 to 1, or mu, the errors per copy."),
            alpha ?? throw new BadInputException("alpha is missing. Give alpha, the fitness with one broken chromosome, from 0 to 1."),
            r12 ?? Parameters.DefaultR12, r13 ?? 0.0, cost ?? 0.0, beta ?? 0.0,
        ];

        var shape = default(Index6);
        double points = 1;
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            points *= shape[axis] = axes[axis].Count;
        }

        if (points > Limits.Points)
        {
            throw new BadInputException($"The grid has {Text.Exact(points)} points, past the limit of 1e14. Use fewer values on its axes.");
        }

        Shape = shape;
        CheckValues();
        fidelities = UsesMu ? Fidelities(axes[0]) : axes[0].Buffer;
    }

    /// <summary>The number of points.</summary>
    public long Points => Shape.Volume;

    /// <summary>Whether the first axis holds mu and not p.</summary>
    public bool UsesMu { get; }

    /// <summary>The length of each axis.</summary>
    internal Index6 Shape { get; }

    /// <summary>An axis as it was given: that of <see cref="Parameter.P"/> holds mu if <see cref="UsesMu"/>.</summary>
    public Axis this[Parameter parameter] => axes[(int)parameter];

    /// <summary>The name of a dimension: the parameter's own, or <c>mu</c>.</summary>
    internal string NameOf(Parameter parameter) => parameter == Parameter.P && UsesMu ? Parameters.Mu : parameter.Name();

    /// <summary>An axis as the model takes it, with mu turned into p.</summary>
    internal LaneBuffer ModelValues(Parameter parameter) => parameter == Parameter.P ? fidelities : this[parameter].Buffer;

    internal Point PointAt(in Index6 index) => new(
        fidelities.Span[index[0]], axes[1].Values[index[1]], axes[2].Values[index[2]],
        axes[3].Values[index[3]], axes[4].Values[index[4]], axes[5].Values[index[5]]);

    private static LaneBuffer Fidelities(Axis mu)
    {
        var buffer = new LaneBuffer(mu.Count);
        for (int i = 0; i < mu.Count; i++)
        {
            buffer.Span[i] = Parameters.Fidelity(mu.Values[i]);
        }

        buffer.PadAfter(mu.Count);
        return buffer;
    }

    private void CheckValues()
    {
        foreach (Parameter parameter in Parameters.All)
        {
            foreach (double end in this[parameter].Ends())
            {
                parameter.Check(parameter == Parameter.P && UsesMu ? Parameters.Fidelity(end) : end);
            }
        }

        foreach (Parameter parameter in Parameters.All)
        {
            if (this[parameter].Count > 1)
            {
                this[parameter].CheckOrder(NameOf(parameter));
            }
        }

        double r12 = this[Parameter.R12].Minimum, r13 = this[Parameter.R13].Minimum;
        if (!Parameters.IsFeasible(r12, r13))
        {
            throw new BadInputException(
                $"No point is feasible: r12 + r13 must not exceed 1, but r12 is at least {Text.Exact(r12)} and r13 at least {Text.Exact(r13)}. "
                + "Lower one of them (r12 is 0.5 unless given).");
        }
    }
}
