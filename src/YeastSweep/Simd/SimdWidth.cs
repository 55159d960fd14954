using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace YeastSweep.Simd;

/// <summary>The vector width that the kernels run at. It changes the speed and never the results.</summary>
public enum SimdWidth
{
    /// <summary>The widest that this processor has.</summary>
    Auto,

    /// <summary>One point at a time.</summary>
    Scalar,

    /// <summary>Two points at a time: SSE or NEON.</summary>
    Bits128,

    /// <summary>Four points at a time: AVX2.</summary>
    Bits256,

    /// <summary>Eight points at a time: AVX-512.</summary>
    Bits512,
}

/// <summary>Builds something for a lane type that is chosen at run time.</summary>
internal interface ILaneFactory<out TResult>
{
    TResult Create<T>()
        where T : unmanaged, ILanes<T>;
}

internal static class SimdWidths
{
    /// <summary>The widths that this processor has, narrowest first.</summary>
    public static IReadOnlyList<SimdWidth> Supported { get; } =
        Avx512F.IsSupported ? [SimdWidth.Scalar, SimdWidth.Bits128, SimdWidth.Bits256, SimdWidth.Bits512]
        : Avx2.IsSupported && Fma.IsSupported ? [SimdWidth.Scalar, SimdWidth.Bits128, SimdWidth.Bits256]
        : Vector128.IsHardwareAccelerated ? [SimdWidth.Scalar, SimdWidth.Bits128]
        : [SimdWidth.Scalar];

    public static string Name(this SimdWidth width) => width switch
    {
        SimdWidth.Scalar => "scalar",
        SimdWidth.Bits128 => "128",
        SimdWidth.Bits256 => "256",
        SimdWidth.Bits512 => "512",
        _ => "auto",
    };

    public static SimdWidth Of<T>()
        where T : unmanaged, ILanes<T> =>
        T.Count switch { 1 => SimdWidth.Scalar, 2 => SimdWidth.Bits128, 4 => SimdWidth.Bits256, _ => SimdWidth.Bits512 };

    public static SimdWidth Parse(string name) => Text.Choose("vector width", name, Enum.GetValues<SimdWidth>(), Name);

    /// <summary>Turns <see cref="SimdWidth.Auto"/> into a width, and refuses one that the processor lacks.</summary>
    public static SimdWidth Resolve(this SimdWidth width) =>
        width == SimdWidth.Auto ? Supported[^1]
        : width > SimdWidth.Auto && width <= Supported[^1] ? width
        : throw new BadInputException(
            $"This processor has no {width.Name()}-bit vectors. Use auto, or one of: {string.Join(", ", Supported.Select(Name))}.");

    public static TResult Create<TResult>(this SimdWidth width, ILaneFactory<TResult> factory) => width.Resolve() switch
    {
        SimdWidth.Bits512 => factory.Create<Lanes512>(),
        SimdWidth.Bits256 => factory.Create<Lanes256>(),
        SimdWidth.Bits128 => factory.Create<Lanes128>(),
        _ => factory.Create<Scalar>(),
    };
}
