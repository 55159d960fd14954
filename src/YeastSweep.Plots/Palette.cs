using YeastSweep.Model;
using YeastSweep.Plots.Drawing;

namespace YeastSweep.Plots;

/// <summary>The colours of every picture.</summary>
internal static class Palette
{
    public static readonly Colour Ink = new(0x1A1A1A), Muted = new(0x555555), GridLine = new(0xE8E8E8);

    /// <summary>The shading of a season of stress.</summary>
    public static readonly Fill Stress = new(new(0xEDE6DA));

    // The paper's five have colours of Okabe and Ito. The other seven lie further from them, and from each other, than those five do,
    // in Oklab under each of the three dichromacies.
    private static readonly Colour[] Strategies = Colours(
        0xE69F00, 0x0072B2, 0x009E73, 0xCC79A7, 0x56B4E9, 0x442299, 0x882222, 0xDDCC99, 0xAA5500, 0x111144, 0xAADDFF, 0x4A0000);

    // From Paul Tol's muted scheme, so that no other series is taken for one of the paper's strategies.
    private static readonly Colour[] Cycle = Colours(0x332288, 0xCC6677, 0x117733, 0x999933, 0x882255, 0x44AA99, 0x1A1A1A, 0x999999);

    // Viridis (van der Walt and Smith, public domain) at seventeen even steps.
    private static readonly Colour[] Viridis = Colours(
        0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D, 0x2C728E, 0x26828E, 0x21918C,
        0x1FA088, 0x28AE80, 0x3FBC73, 0x5EC962, 0x84D44B, 0xADDC30, 0xD8E219, 0xFDE725);

    /// <summary>The colour of a strategy among its rivals. The paper's five keep theirs in every picture.</summary>
    public static Colour Of(Strategy strategy, IReadOnlyList<Strategy> among) => Strategies[SlotOf(strategy, among) % Strategies.Length];

    /// <summary>Past eight strategies colour alone is a poor guide, so areas get dots, and stripes once the colours recur.</summary>
    public static Fill FillOf(Strategy strategy, IReadOnlyList<Strategy> among)
    {
        Colour colour = Of(strategy, among);
        Hatch hatch = PatternOf(strategy, among) switch { 0 => Hatch.None, 1 => Hatch.Dots, _ => Hatch.Falling };
        return new(colour, hatch, hatch == Hatch.None ? default : colour.IsDark ? Colour.White : Ink);
    }

    /// <summary>The dashes of a strategy's curve, which stand in for the pattern of its areas.</summary>
    public static int PatternOf(Strategy strategy, IReadOnlyList<Strategy> among) =>
        SlotOf(strategy, among) switch { < 8 => 0, < 12 => 1, _ => 2 };

    /// <summary>Colours for things that are not strategies, and have no order.</summary>
    public static Colour At(int index) => Cycle[index % Cycle.Length];

    /// <summary>The dashes that go with <see cref="At"/>, which change when the colours recur.</summary>
    public static int DashAt(int index) => index / Cycle.Length;

    /// <summary>The pen of one of several ordered values: from dark to light, and past five with dashes too.</summary>
    public static Pen Overlaid(int index, int count) =>
        new(Sequential(0.85 * index / Math.Max(1, count - 1)), Dash: count > 5 ? index % 3 : 0);

    /// <summary>White under so many layers of <see cref="Sheet.Tint"/>.</summary>
    public static Colour Shade(int layers) => Colour.White.Towards(Muted, 1 - Math.Pow(1 - Sheet.TintOpacity, layers));

    /// <summary>From dark at 0 to light at 1.</summary>
    public static Colour Sequential(double share)
    {
        double at = share * (Viridis.Length - 1);
        int below = Math.Min((int)at, Viridis.Length - 2);
        return Viridis[below].Towards(Viridis[below + 1], at - below);
    }

    /// <summary>The paper's five have their own slots. Others take the slots after those, and then any that the five leave free.</summary>
    private static int SlotOf(Strategy strategy, IReadOnlyList<Strategy> among)
    {
        List<Strategy> five = [.. Strategy.All];
        if (five.Contains(strategy))
        {
            return five.IndexOf(strategy);
        }

        IEnumerable<int> free =
        [
            .. Enumerable.Range(five.Count, Strategies.Length - five.Count),
            .. Enumerable.Range(0, five.Count).Where(slot => !among.Contains(five[slot])),
            .. Enumerable.Range(Strategies.Length, Strategies.Length),
        ];
        return free.ElementAt(among.Except(five).TakeWhile(other => other != strategy).Count());
    }

    private static Colour[] Colours(params uint[] rgb) => Array.ConvertAll(rgb, each => new Colour(each));
}
