using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>
/// Solves cells afresh, which gives the bits that the run stores. A thin sample of a huge run touches nearly every chunk, and
/// solving it takes far less time than reading them.
/// </summary>
internal sealed class SolvedCells(RunFolder run) : CellReader
{
    private readonly Dictionary<StoredArray, Evaluator> evaluators = [];
    private readonly Point[] points = new Point[Piece.MostCells];
    private Piece? listed;

    public override bool TryRead(StoredArray array, Piece piece, Span<byte> codes)
    {
        Evaluator evaluator = Solve(array, piece);
        if (array.Spec.Job is { } job)
        {
            TensorPrimitives.ConvertChecked(evaluator.Values(job.Strategy, array.Spec.Output!.Value), codes);
        }
        else
        {
            evaluator.Winners.CopyTo(codes);
        }

        return true;
    }

    protected override bool TryRead(StoredArray array, Piece piece, Span<double> values)
    {
        Solve(array, piece).Values(array.Spec.Job!.Strategy, array.Spec.Output!.Value).CopyTo(values);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Evaluator Solve(StoredArray array, Piece piece)
    {
        for (int cell = 0; piece != listed && cell < piece.Cells; cell++)
        {
            Index6 index = piece.Box.Extent.PositionOf(cell);
            for (int axis = 0; axis < Parameters.Count; axis++)
            {
                index[axis] = piece.Index(axis, index[axis]);
            }

            points[cell] = run.Grid.PointAt(index);
        }

        listed = piece;
        Evaluator evaluator = evaluators.TryGetValue(array, out Evaluator? known) ? known : evaluators[array] = new(ContestFor(array.Spec));
        evaluator.Evaluate(points.AsSpan(0, piece.Cells));
        return evaluator;
    }

    private Contest ContestFor(ArraySpec array) => array.Job is not { } job
        ? run.Contest with { Fields = Fields.Winner }
        : run.Contest with
        {
            Strategies = [job.Strategy],
            Fields = !job.Competes ? Fields.CriticalCost : Outputs.Fractions.Contains(array.Output!.Value) ? Fields.Fractions : Fields.Phi,
        };
}
