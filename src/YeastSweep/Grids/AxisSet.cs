using System.Numerics;

namespace YeastSweep.Grids;

/// <summary>Some of a grid's axes: bit n stands for axis n.</summary>
[Flags]
internal enum AxisSet : uint
{
    None = 0,
    All = uint.MaxValue,
}

internal static class AxisSets
{
    public static AxisSet Only(int axis) => (AxisSet)(1u << axis);

    public static bool Has(this AxisSet set, int axis) => ((uint)set >> axis & 1) != 0;

    /// <summary>The axes, in order.</summary>
    public static int[] Members(this AxisSet set)
    {
        int[] axes = new int[BitOperations.PopCount((uint)set)];
        for (int i = 0; i < axes.Length; i++, set &= set - 1)
        {
            axes[i] = BitOperations.TrailingZeroCount((uint)set);
        }

        return axes;
    }
}
