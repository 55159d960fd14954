using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Grids;

/// <summary>One kernel's part in a contest: a strategy's state, or its critical costs.</summary>
internal sealed class Job : ILaneFactory<Kernel>
{
    /// <param name="scope">What the strategy's parameters stand for.</param>
    /// <param name="route">How it is computed.</param>
    /// <param name="contest">What is wanted of it.</param>
    public Job(StrategyScope scope, Route route, Contest contest)
    {
        (Scope, Route) = (scope, route);
        (Inputs, Feasible) = scope.Bind(route);
        foreach (int term in Inputs)
        {
            DependsOn |= scope.Formulas[term].Axes;
        }

        DependsOn |= Feasible is { } feasible ? scope.Formulas[feasible].Axes : AxisSet.None;
        Score = Competes && contest.Judge == Judge.Growth ? OutputSpec.Growth : route.Outputs[0];
        Kept = Array.FindAll(route.Outputs, output => IsKept(output, contest.Fields));
        Computed = Array.FindAll(route.Outputs, output => output == route.Outputs[0] || output == Score || IsKept(output, contest.Fields));
    }

    public StrategyScope Scope { get; }

    public Strategy Strategy => Scope.Strategy;

    public Route Route { get; }

    /// <summary>True if the job gives a strategy's state, with φ as its first output; false for critical costs.</summary>
    public bool Competes => Route.Outputs[0].Kind != OutputKind.CriticalCost;

    /// <summary>The term of the <see cref="Formulas"/> for each of the route's inputs.</summary>
    public int[] Inputs { get; }

    /// <summary>The term that is not zero where the job's own parameters are feasible; null if they always are.</summary>
    public int? Feasible { get; }

    public AxisSet DependsOn { get; }

    /// <summary>The output that names the winner.</summary>
    public OutputSpec Score { get; }

    /// <summary>The outputs that need room.</summary>
    public OutputSpec[] Computed { get; }

    /// <summary>The outputs that are stored or printed.</summary>
    public OutputSpec[] Kept { get; }

    /// <summary>The terms that it reads.</summary>
    public int[] Terms => Feasible is { } feasible ? [.. Inputs, feasible] : Inputs;

    public Kernel Create<T>()
        where T : unmanaged, ILanes<T> => Route.Create<T>();

    private static bool IsKept(OutputSpec output, Fields fields) => output.Kind switch
    {
        OutputKind.Phi or OutputKind.SettleTime => fields.HasFlag(Fields.Phi),
        OutputKind.State => fields.HasFlag(Fields.Fractions),
        OutputKind.Growth => fields.HasFlag(Fields.Growth),
        OutputKind.Solved => false,
        _ => true,
    };
}
