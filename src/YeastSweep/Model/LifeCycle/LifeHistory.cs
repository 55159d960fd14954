using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>The parameters of the life cycle. <c>P</c> is the chance of copying a whole haploid set without error.</summary>
internal record struct Life<T>(T P, T Alpha, T R12, T R13, T Cost, T Beta, T Sex, T Selfing, T Choosiness);

/// <summary>A built-in strategy at any number of chromosomes: the life cycle with some of its parameters fixed.</summary>
/// <param name="Fixed">The fixed values; null for what the user gives.</param>
internal record LifeHistory(Life<double?> Fixed)
{
    /// <summary>The parameters' names, in the order of <see cref="Life{T}"/>.</summary>
    public static readonly string[] Names = ["p", "alpha", "r12", "r13", "cost", "beta", "sex", "selfing", "choosiness"];

    public static LifeHistory Mixed { get; } = new(default(Life<double?>));

    public static LifeHistory Asexual { get; } = new(Mixed.Fixed with { Sex = 0, Selfing = 0, Choosiness = 0, Cost = 0, Beta = 0 });

    public static LifeHistory Random { get; } = new(Mixed.Fixed with { Sex = 1, Selfing = 0, Choosiness = 0, R12 = 0, R13 = 0 });

    public static LifeHistory Selective { get; } = new SelectiveMatingHistory(Random.Fixed with { Choosiness = 1 });

    public static LifeHistory RandomSelfing { get; } = new(Random.Fixed with { Selfing = 1, Cost = 0, Beta = 0 });

    public static LifeHistory SelectiveSelfing { get; } = new SelectiveSelfingHistory(RandomSelfing.Fixed);

    /// <summary>Whether every diploid that it makes is wild type. Its steady state then needs no search, and is free of α.</summary>
    public virtual bool MakesOnlyWildType => false;

    /// <summary><see cref="Fixed"/>, in the order of <see cref="Names"/>.</summary>
    public double?[] Values =>
        [Fixed.P, Fixed.Alpha, Fixed.R12, Fixed.R13, Fixed.Cost, Fixed.Beta, Fixed.Sex, Fixed.Selfing, Fixed.Choosiness];

    /// <summary>Whether haploids can leave the tetrad and wait for a mate.</summary>
    public bool Outcrosses => Fixed.Sex != 0 && Fixed.Selfing != 1;

    /// <summary>The parameters that the steady state from the wild type depends on.</summary>
    public string[] Inputs => [.. Names.Where((name, i) => Values[i] is null && (name != "alpha" || !MakesOnlyWildType))];

    [MethodImpl(AggressiveInlining)]
    public static Life<T> Of<T>(ReadOnlySpan<T> values) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5], values[6], values[7], values[8]);

    /// <summary>Its differential equations.</summary>
    public virtual OdeModel Model(ModelShape shape) => LifeCycleModel.Build(this, shape);

    public virtual ISteadyState<T> CreateSteadyState<T>(int pairs)
        where T : unmanaged, ILanes<T> => new SteadyState<T>(pairs);

    private sealed record SelectiveMatingHistory(Life<double?> Fixed) : LifeHistory(Fixed)
    {
        public override bool MakesOnlyWildType => true;

        public override ISteadyState<T> CreateSteadyState<T>(int pairs) => new SelectiveMatingState<T>(pairs);
    }

    /// <summary>Choice within the tetrad is no corner of the life cycle, so it has equations of its own.</summary>
    private sealed record SelectiveSelfingHistory(Life<double?> Fixed) : LifeHistory(Fixed)
    {
        public override bool MakesOnlyWildType => true;

        public override OdeModel Model(ModelShape shape) => LifeCycleModel.SelectiveSelfing(shape);

        public override ISteadyState<T> CreateSteadyState<T>(int pairs) => new SelectiveSelfingState<T>(pairs);
    }
}
