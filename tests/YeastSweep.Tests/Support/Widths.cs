using YeastSweep.Simd;

namespace YeastSweep.Tests.Support;

public static class Widths
{
    /// <summary>Every vector width that this processor has.</summary>
    public static TheoryData<SimdWidth> All => [.. SimdWidths.Supported];
}
