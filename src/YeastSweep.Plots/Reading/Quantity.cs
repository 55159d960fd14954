using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace YeastSweep.Plots.Reading;

/// <summary>Something that a run's arrays give at each point.</summary>
/// <param name="axes">The axes that it depends on.</param>
/// <param name="hasValues">False for categories.</param>
internal abstract class Quantity(AxisSet axes, bool hasValues)
{
    public AxisSet Axes => axes;

    public bool HasValues => hasValues;

    public static AxisSet Union(IEnumerable<AxisSet> sets) => sets.Aggregate(AxisSet.None, (all, set) => all | set);

    /// <summary>Whether a code says that a solve failed or is still to come. Such a cell is never left unseen.</summary>
    public virtual bool IsUnsolved(uint code) => Field.IsUnsolved(code);

    /// <summary>Fills in a piece, as <see cref="Field"/> describes; false if the run has not computed it yet.</summary>
    public abstract bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values);

    /// <summary>Finds the greatest of some arrays at each point, or NaN if any is; null if they are not computed yet.</summary>
    protected static double[][]? Best(ArraySpec[] arrays, CellReader reader, Piece piece, Span<double> best)
    {
        double[][] columns = [.. arrays.Select(array => reader.Values(array, piece)).OfType<double[]>()];
        best.Fill(double.NegativeInfinity);
        foreach (double[] column in columns)
        {
            TensorPrimitives.Max(best, column.AsSpan(0, best.Length), best);
        }

        return columns.Length == arrays.Length ? columns : null;
    }
}

/// <summary>The winner as stored, with only the bits of some strategies.</summary>
internal sealed class StoredWinner(ArraySpec winner, AxisSet axes, uint bits) : Quantity(axes, hasValues: false)
{
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
    {
        bool computed = reader.TryRead(winner, piece, codes);
        TensorPrimitives.BitwiseAnd(codes, bits | WinnerCode.Infeasible | WinnerCode.Failed, codes);
        return computed;
    }
}

/// <summary>From the stored winner alone: 1 where a strategy wins alone, 0 where it shares the win, and −1 elsewhere.</summary>
internal sealed class StoredLead(Quantity winner, uint bit) : Quantity(winner.Axes, hasValues: true)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
    {
        bool computed = winner.TryEvaluate(reader, piece, codes, values);
        for (int i = 0; i < codes.Length; i++)
        {
            (codes[i], values[i]) = codes[i] is WinnerCode.Failed or WinnerCode.Infeasible ? (codes[i], double.NaN)
                : codes[i] == bit ? (Field.Value, 1)
                : (codes[i] & bit) != 0 ? (Field.Tie, 0)
                : (Field.Value, -1);
        }

        return computed;
    }
}

/// <summary>The winner among some strategies, judged from their stored scores as the sweep judges it.</summary>
internal sealed class JudgedWinner(ArraySpec[] scores, uint[] bits, double tie)
    : Quantity(Union(scores.Select(score => score.Axes)), hasValues: false)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
    {
        if (Best(scores, reader, piece, values) is not { } columns)
        {
            return false;
        }

        codes.Clear();
        for (int s = 0; s < columns.Length; s++)
        {
            (double[] score, uint bit) = (columns[s], bits[s]);
            for (int i = 0; i < codes.Length; i++)
            {
                codes[i] |= double.IsNaN(values[i]) ? WinnerCode.Failed : score[i] >= values[i] - tie ? bit : 0;
            }
        }

        return true;
    }
}

/// <summary>One strategy's solver status, or its cost regime.</summary>
internal sealed class StoredCode(ArraySpec array) : Quantity(array.Axes, hasValues: false)
{
    public override bool IsUnsolved(uint code) =>
        base.IsUnsolved(code) || (array.Output == OutputSpec.Status && code is not ((uint)SolveStatus.Solved or WinnerCode.Infeasible));

    public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
    {
        bool computed = reader.TryRead(array, piece, codes);
        codes.Replace((uint)array.Output!.Infeasible, WinnerCode.Infeasible);
        return computed;
    }
}

/// <summary>One stored number.</summary>
/// <param name="array">The numbers.</param>
/// <param name="reason">Codes that say why a number is missing, or a fitness that is NaN where a solve failed; or null.</param>
/// <param name="explain">From a code of that array to one of a field.</param>
internal sealed class StoredValue(ArraySpec array, ArraySpec? reason, Func<uint, uint> explain) : Quantity(array.Axes, hasValues: true)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
    {
        double[]? stored = reader.Values(array, piece), phi = reason is { IsCode: false } ? reader.Values(reason, piece) : null;
        bool hasReasons = reason is null || phi is not null || (reason.IsCode && reader.TryRead(reason, piece, codes));
        if (stored is null || !hasReasons)
        {
            return false;
        }

        for (int i = 0; i < codes.Length; i++)
        {
            values[i] = stored[i];
            codes[i] = !double.IsNaN(stored[i]) ? Field.Value
                : reason is { IsCode: true } ? explain(codes[i])
                : phi is not null && double.IsNaN(phi[i]) ? WinnerCode.Failed
                : Field.Undefined;
        }

        return true;
    }
}

/// <summary>The difference or the ratio of one strategy's score and the best of its rivals'.</summary>
internal sealed class Comparison(ArraySpec own, ArraySpec[] rivals, bool ratio, double tie)
    : Quantity(own.Axes | Union(rivals.Select(rival => rival.Axes)), hasValues: true)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<uint> codes, Span<double> values)
    {
        if (reader.Values(own, piece) is not { } scores || Best(rivals, reader, piece, values) is null)
        {
            return false;
        }

        for (int i = 0; i < codes.Length; i++)
        {
            // A ratio of negative scores would name the wrong one as the better.
            double difference = scores[i] - values[i];
            bool hasNoRatio = ratio && Math.Min(scores[i], values[i]) < 0;
            values[i] = hasNoRatio ? double.NaN : ratio ? scores[i] / values[i] : difference;
            codes[i] = double.IsNaN(difference) ? WinnerCode.Failed
                : Math.Abs(difference) <= tie ? Field.Tie
                : hasNoRatio ? Field.Undefined
                : Field.Value;
        }

        return true;
    }
}
