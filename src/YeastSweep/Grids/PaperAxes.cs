using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>The paper's six parameters as axes, for <see cref="Point"/> and the constructor of <see cref="Grid"/>.</summary>
internal static class PaperAxes
{
    /// <summary>Checks the axes, and gives defaults to those left out.</summary>
    /// <param name="given">An axis or null for each <see cref="Parameter"/>.</param>
    /// <param name="mu">An axis in place of p.</param>
    public static NamedAxis[] Of(Axis?[] given, Axis? mu)
    {
        if (given[0] is not null && mu is not null)
        {
            throw Parameters.BothFidelities();
        }

        var named = new NamedAxis[given.Length];
        for (int i = 0; i < named.Length; i++)
        {
            (Kernels.ParameterSpec spec, Axis? axis) = i == 0 && mu is not null ? (Parameters.MuSpec, mu) : (Parameters.Paper[i], given[i]);
            named[i] = new(spec.Name, axis ?? spec.Default ?? throw spec.Missing(), IsOptional: axis is null);
            named[i].Values.CheckWithin(spec);
        }

        return named;
    }

    /// <summary>A grid whose six axes take their values point by point.</summary>
    public static Grid Open { get; } =
        new(Array.ConvertAll(Parameters.Paper, spec => new NamedAxis(spec.Name, Axis.Open, IsOptional: true)), []);

    /// <summary>Refuses a grid whose axes r12 and r13 leave no feasible point.</summary>
    public static void CheckRecombination(Grid grid)
    {
        double r12 = grid[Parameter.R12].Minimum, r13 = grid[Parameter.R13].Minimum;
        if (!Parameters.IsFeasible(r12, r13))
        {
            throw new BadInputException(
                "No point is feasible: r12 + r13 must not exceed 1, "
                + $"but r12 is at least {Text.Exact(r12)} and r13 at least {Text.Exact(r13)}. "
                + "Lower one of them (r12 is 0.5 unless given).");
        }
    }
}
