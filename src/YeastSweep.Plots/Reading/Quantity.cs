using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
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

    /// <summary>Fills in a piece, as <see cref="Field"/> describes; false if the run has not computed it yet.</summary>
    public abstract bool TryEvaluate(CellReader reader, Piece piece, Span<byte> codes, Span<double> values);

    protected static AxisSet AxesOf(IEnumerable<Job> jobs) =>
        jobs.Aggregate(AxisSet.None, (all, job) => all | job.DependsOn);
}

/// <summary>The winner as stored, less the bits of the strategies that are left out.</summary>
internal sealed class StoredWinner(StoredArray winner, IEnumerable<Job> competed, IReadOnlyList<Strategy> shown)
    : Quantity(AxesOf(competed), hasValues: false)
{
    private readonly byte kept = (byte)(shown.Sum(strategy => strategy.WinnerBit) | WinnerCode.Infeasible | WinnerCode.Failed);

    public override bool TryEvaluate(CellReader reader, Piece piece, Span<byte> codes, Span<double> values)
    {
        bool computed = reader.TryRead(winner, piece, codes);
        TensorPrimitives.BitwiseAnd(codes, kept, codes);
        return computed;
    }
}

/// <summary>The winner among some strategies, judged from their stored fitnesses as the sweep judges it.</summary>
internal sealed class JudgedWinner(StoredArray[] fitnesses, double tie) : Quantity(AxesOf(fitnesses.Select(phi => phi.Spec.Job!)), hasValues: false)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<byte> codes, Span<double> values)
    {
        double[]?[] columns = Array.ConvertAll(fitnesses, phi => reader.Values(phi, piece));
        if (Array.IndexOf(columns, null) >= 0)
        {
            return false;
        }

        // The values serve as room for the best fitness, which a NaN makes NaN.
        values.Fill(double.NegativeInfinity);
        foreach (double[]? column in columns)
        {
            TensorPrimitives.Max(values, column.AsSpan(0, values.Length), values);
        }

        codes.Clear();
        for (int s = 0; s < columns.Length; s++)
        {
            (double[] phi, byte bit) = (columns[s]!, fitnesses[s].Spec.Job!.Strategy.WinnerBit);
            for (int i = 0; i < codes.Length; i++)
            {
                codes[i] |= double.IsNaN(values[i]) ? WinnerCode.Failed : phi[i] >= values[i] - tie ? bit : (byte)0;
            }
        }

        return true;
    }
}

/// <summary>One strategy's solver status.</summary>
internal sealed class StoredStatus(StoredArray status) : Quantity(status.Spec.Axes, hasValues: false)
{
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<byte> codes, Span<double> values)
    {
        bool computed = reader.TryRead(status, piece, codes);
        codes.Replace((byte)SolveStatus.Infeasible, WinnerCode.Infeasible);
        return computed;
    }
}

/// <summary>One stored number.</summary>
/// <param name="array">The numbers.</param>
/// <param name="witness">A status or a fitness that tells a failed solve from a number that does not exist; null if none can fail.</param>
internal sealed class StoredValue(StoredArray array, StoredArray? witness) : Quantity(array.Spec.Axes, hasValues: true)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<byte> codes, Span<double> values)
    {
        double[]? stored = reader.Values(array, piece), phi = null;
        codes.Clear();
        if (stored is null
            || (witness is not null && (witness.Spec.IsCode ? !reader.TryRead(witness, piece, codes) : (phi = reader.Values(witness, piece)) is null)))
        {
            return false;
        }

        for (int i = 0; i < codes.Length; i++)
        {
            bool failed = phi is null ? codes[i] != (byte)SolveStatus.Solved : double.IsNaN(phi[i]);
            values[i] = stored[i];
            codes[i] = !double.IsNaN(stored[i]) ? Field.Value : failed ? WinnerCode.Failed : Field.Undefined;
        }

        return true;
    }
}

/// <summary>The difference or the ratio of two fitnesses.</summary>
internal sealed class Comparison(StoredArray first, StoredArray second, bool ratio, double tie) : Quantity(first.Spec.Axes | second.Spec.Axes, hasValues: true)
{
    [MethodImpl(AggressiveOptimization)]
    public override bool TryEvaluate(CellReader reader, Piece piece, Span<byte> codes, Span<double> values)
    {
        if (reader.Values(first, piece) is not { } left || reader.Values(second, piece) is not { } right)
        {
            return false;
        }

        for (int i = 0; i < codes.Length; i++)
        {
            double difference = left[i] - right[i];
            values[i] = ratio ? left[i] / right[i] : difference;
            codes[i] = double.IsNaN(difference) ? WinnerCode.Failed : Math.Abs(difference) <= tie ? Field.Tie : Field.Value;
        }

        return true;
    }
}
