using YeastSweep.Model.Dynamics;
using YeastSweep.Model.Strategies;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model;

/// <summary>A way to reproduce.</summary>
public abstract class Strategy
{
    /// <param name="name">The name in options, arrays and columns.</param>
    /// <param name="label">The name in pictures.</param>
    /// <param name="winnerBit">A bit of its own in the winner array. One is still free: 128.</param>
    /// <param name="dependsOn">The parameters that the dynamics depend on.</param>
    private protected Strategy(string name, string label, byte winnerBit, ParameterSet dependsOn)
    {
        Name = name;
        Label = label;
        WinnerBit = winnerBit;
        DependsOn = dependsOn;
    }

    /// <summary>Mitosis with recombination.</summary>
    public static Strategy Asexual { get; } = new Asexual();

    /// <summary>Sex in which only viable haploids fuse.</summary>
    public static Strategy Selective { get; } = new SelectiveMating();

    /// <summary>Sex in which any two haploids fuse.</summary>
    public static Strategy Random { get; } = new RandomMating();

    /// <summary>The four haploids of one diploid fuse at random.</summary>
    public static Strategy SelfingRandom { get; } = new RandomSelfing();

    /// <summary>The viable haploids of one diploid fuse with each other.</summary>
    public static Strategy SelfingSelective { get; } = new SelectiveSelfing();

    /// <summary>Every strategy, in the order of their bits.</summary>
    public static IReadOnlyList<Strategy> All { get; } =
    [
        Asexual,
        Selective,
        Random,
        SelfingRandom,
        SelfingSelective,
    ];

    /// <summary>The name in options, arrays and columns, such as <c>selfing_random</c>.</summary>
    public string Name { get; }

    /// <summary>The bit that is set in a winner code where this strategy wins or ties for the win.</summary>
    public byte WinnerBit { get; }

    internal string Label { get; }

    internal ParameterSet DependsOn { get; }

    /// <summary>The critical costs that this strategy can have: none unless it pays a cost of sex.</summary>
    internal virtual IReadOnlyList<Output> CriticalCosts => [];

    internal virtual Mates Mates => Mates.None;

    /// <summary>Finds a strategy by its <see cref="Name"/>.</summary>
    /// <exception cref="BadInputException">There is none of that name.</exception>
    public static Strategy Parse(string name) => Text.Choose("strategy", name, All, strategy => strategy.Name);

    /// <summary>The strategy's <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal Kernel CreateKernel<T>(SolverOptions options)
        where T : unmanaged, ILanes<T> => options.Solver.IsOde() ? new IntegratingKernel<T>(this, options) : CreateRootKernel<T>(options.Solver);

    /// <param name="freeMating">Whether to give the limit of zero cost. It is true for a strategy that has no cost.</param>
    internal abstract PopulationSystem<T> CreateDynamics<T>(bool freeMating)
        where T : unmanaged, ILanes<T>;

    internal virtual Kernel CreateCriticalCostKernel<T>()
        where T : unmanaged, ILanes<T> => throw new InvalidOperationException($"{Name} has no critical cost.");

    private protected abstract Kernel CreateRootKernel<T>(Solver solver)
        where T : unmanaged, ILanes<T>;
}
