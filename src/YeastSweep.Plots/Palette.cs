using System.Numerics;
using YeastSweep.Model;

namespace YeastSweep.Plots;

/// <summary>The colours of every picture. Strategies have those of Okabe and Ito, which stay apart under colour blindness.</summary>
internal static class Palette
{
    public static readonly Colour Ink = new(0x1A1A1A), Muted = new(0x555555), GridLine = new(0xE8E8E8);

    private static readonly Colour Orange = new(0xE69F00), Blue = new(0x0072B2), Green = new(0x009E73), Purple = new(0xCC79A7),
        Sky = new(0x56B4E9), Vermilion = new(0xD55E00);

    private static readonly Colour[] ByWinnerBit = [Orange, Blue, Green, Purple, Sky, Vermilion];

    // From Paul Tol's muted scheme, so that no other series is taken for a strategy.
    private static readonly Colour[] Cycle = [new(0x332288), new(0xCC6677), new(0x117733), new(0x999933), new(0x882255), new(0x44AA99), Ink, new(0x999999)];

    /// <summary>A strategy's colour follows from its bit; the last serves bit 128.</summary>
    public static Colour Of(Strategy strategy) => ByWinnerBit[Math.Min(BitOperations.Log2(strategy.WinnerBit), ByWinnerBit.Length - 1)];

    /// <summary>Colours for things that are not strategies.</summary>
    public static Colour At(int index) => Cycle[index % Cycle.Length];
}
