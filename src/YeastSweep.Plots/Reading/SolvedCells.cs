using System.Numerics.Tensors;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>
/// Solves cells afresh, which gives the bits that the run stores. A thin sample of a huge run touches nearly every chunk, and
/// solving it takes far less time than reading them.
/// </summary>
internal sealed class SolvedCells(RunFolder run) : CellReader
{
    private readonly Dictionary<StoredArray, CellPoints> solvers = [];

    public override bool TryRead(StoredArray array, Piece piece, Span<byte> codes)
    {
        PointSolver solver = Solve(array, piece);
        if (array.Spec.Job is not null)
        {
            TensorPrimitives.ConvertChecked(solver.Values(array.Spec), codes);
        }
        else
        {
            TensorPrimitives.ConvertChecked(solver.Winners, codes);
        }

        return true;
    }

    protected override bool TryRead(StoredArray array, Piece piece, Span<double> values)
    {
        Solve(array, piece).Values(array.Spec).CopyTo(values);
        return true;
    }

    private PointSolver Solve(StoredArray array, Piece piece)
    {
        CellPoints points = solvers.TryGetValue(array, out CellPoints? known)
            ? known
            : solvers[array] = new(new PointSolver(run.Plan.Binding.Part(ContestFor(array.Spec))));
        points.Fill(piece, AxisSet.All);
        points.Solver.Solve();
        return points.Solver;
    }

    private Contest ContestFor(ArraySpec array) => array.Job is not { } job
        ? run.Contest with { Fields = Fields.Winner }
        : run.Contest with
        {
            Strategies = [job.Strategy],
            Fields = !job.Competes ? Fields.CriticalCost : array.Output!.Kind == OutputKind.State ? Fields.Fractions : Fields.Phi,
        };
}
