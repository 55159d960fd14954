using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>What the built-in strategies give beside φ, and how the hand-tuned kernels store it.</summary>
internal static unsafe class Outputs
{
    /// <summary>The five fractions, in the order of <see cref="Population{T}"/>. They follow φ among a route's outputs.</summary>
    public static OutputSpec[] FractionSpecs { get; } =
    [
        OutputSpec.State("vv", "fraction of diploids with two viable chromosomes"),
        OutputSpec.State("vu", "fraction of diploids with one viable chromosome"),
        OutputSpec.State("uu", "fraction of diploids with no viable chromosome"),
        OutputSpec.State("v", "fraction of viable haploids"),
        OutputSpec.State("u", "fraction of unviable haploids"),
    ];

    public static OutputSpec CriticalCost { get; } = new(OutputKind.CriticalCost, "critical_cost", "cost of a tie with asexual");

    public static OutputSpec SecondCriticalCost { get; } =
        new(OutputKind.CriticalCost, "critical_cost", "second cost of a tie with asexual", "_second");

    [MethodImpl(AggressiveInlining)]
    public static bool WantsFractions(this OutputBatch outputs) => outputs[1] != null;

    public static void StoreFractions<T>(this OutputBatch outputs, nint index, in Population<T> population)
        where T : unmanaged, ILanes<T>
    {
        outputs.Store(1, index, population.Vv);
        outputs.Store(2, index, population.Vu);
        outputs.Store(3, index, population.Uu);
        outputs.Store(4, index, population.V);
        outputs.Store(5, index, population.U);
    }

    /// <summary>Stores a vector with every NaN made the same NaN: processors differ in the sign that they give one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(this OutputBatch outputs, int output, nint index, T value)
        where T : unmanaged, ILanes<T> => T.Store(T.Select(T.Equal(value, value), value, double.NaN), outputs[output] + index);
}
