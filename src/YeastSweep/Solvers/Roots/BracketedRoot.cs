namespace YeastSweep.Solvers.Roots;

internal interface IScalarFunction
{
    double At(double x);
}

/// <summary>A root finder that cannot fail, for brackets that may span hundreds of decades.</summary>
internal static class BracketedRoot
{
    /// <summary>
    /// Finds, to the last bits, where a function rises through zero between two positive numbers. If it does not change
    /// sign there, the end nearer the root is returned.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Find<TFunction>(ref TFunction function, double low, double high)
        where TFunction : struct, IScalarFunction
    {
        double atHigh = function.At(high);
        if (atHigh <= 0)
        {
            return high;
        }

        double atLow = function.At(low);
        if (atLow >= 0)
        {
            return low;
        }

        // Regula falsi, with the weights of Anderson and Björck (BIT 13, 1973) to keep one end from sticking. A bracket
        // that is wide, or that three steps have not halved, is bisected instead; bisecting the bit patterns halves
        // the logarithm.
        long widthBefore = long.MaxValue;
        int lastSide = 0;
        for (int step = 0; ; step++)
        {
            long lowBits = BitConverter.DoubleToInt64Bits(low), width = BitConverter.DoubleToInt64Bits(high) - lowBits;
            if (width <= 2)
            {
                return BitConverter.Int64BitsToDouble(lowBits + (width / 2));
            }

            bool stalled = step % 3 == 2 && width > widthBefore / 2;
            widthBefore = step % 3 == 2 ? width : widthBefore;
            double secant = low + ((high - low) * (atLow / (atLow - atHigh)));
            long offset = stalled || high > 4 * low || double.IsNaN(secant)
                ? width / 2
                : Math.Clamp(BitConverter.DoubleToInt64Bits(secant) - lowBits, 1, width - 1);
            double x = BitConverter.Int64BitsToDouble(lowBits + offset), value = function.At(x);
            if (value == 0 || double.IsNaN(value))
            {
                return value == 0 ? x : double.NaN;
            }

            if (value < 0)
            {
                atHigh *= lastSide < 0 ? Weight(value / atLow) : 1;
                (low, atLow, lastSide) = (x, value, -1);
            }
            else
            {
                atLow *= lastSide > 0 ? Weight(value / atHigh) : 1;
                (high, atHigh, lastSide) = (x, value, 1);
            }
        }
    }

    private static double Weight(double reduction) => reduction < 1 ? 1 - reduction : 0.5;
}
