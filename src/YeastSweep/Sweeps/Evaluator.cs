using System.Numerics.Tensors;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>
/// Solves points that form no grid, a batch at a time, with the kernels and the bits of a sweep. Each call replaces the
/// results of the last, and an evaluator serves one thread.
/// </summary>
public sealed class Evaluator
{
    private readonly Contest contest;
    private readonly SimdWidth simd;
    private Grid bound;
    private PointSolver? solver;
    private byte[] narrowed = [];

    /// <summary>Prepares the kernels of a contest.</summary>
    /// <param name="contest">What to compute at each point; null for the defaults.</param>
    /// <param name="simd">The vector width.</param>
    /// <exception cref="BadInputException">The contest is not valid.</exception>
    public Evaluator(Contest? contest = null, SimdWidth simd = SimdWidth.Auto)
    {
        (this.contest, this.simd, bound) = (contest ?? new(), simd.Resolve(), PaperAxes.Open);
        this.contest.Validate();
    }

    /// <summary>Each point's <see cref="WinnerCode"/>, in a contest with at most one strategy beyond the paper's five.</summary>
    /// <exception cref="BadInputException">The codes need more than a byte; <see cref="WinnerCodes"/> has them.</exception>
    public ReadOnlySpan<byte> Winners
    {
        get
        {
            if (contest.HasWideCodes)
            {
                throw new BadInputException("The winner codes of this contest do not fit in a byte. Use WinnerCodes.");
            }

            narrowed = narrowed.Length < WinnerCodes.Length ? new byte[WinnerCodes.Length] : narrowed;
            TensorPrimitives.ConvertTruncating<uint, byte>(WinnerCodes, narrowed);
            return narrowed.AsSpan(0, WinnerCodes.Length);
        }
    }

    /// <summary>Each point's <see cref="WinnerCode"/>, in any contest. <see cref="Contest.BitOf"/> gives each strategy's bit.</summary>
    public ReadOnlySpan<uint> WinnerCodes => Solver.Winners;

    internal PointSolver Solver => solver ??= new(bound, contest, simd);

    /// <summary>A column by the name of its array in a run, such as <c>x_vv_random</c>. The contest's fields must include it.</summary>
    /// <exception cref="BadInputException">The contest gives no such column.</exception>
    public ReadOnlySpan<double> this[string name] => Solver.Values(
        Text.Choose("column", name, Array.FindAll(Solver.Binding.Arrays, array => array.Job is not null), array => array.Name));

    /// <summary>Each point's mean fitness under one of the contest's strategies; NaN where it is infeasible or did not solve.</summary>
    public ReadOnlySpan<double> Phi(Strategy strategy) => Solver.Values(strategy, OutputSpec.Phi);

    /// <summary>Solves a batch of points. A model's other parameters take their defaults.</summary>
    /// <exception cref="BadInputException">A parameter is out of range.</exception>
    public void Evaluate(params ReadOnlySpan<Point> points)
    {
        PointSolver own = Bind(PaperAxes.Open);
        own.Resize(points.Length);
        foreach (Parameter parameter in Parameters.All)
        {
            Span<double> column = own.Grid.IndexOf(parameter.Name()) is >= 0 and int axis ? own.Input(axis) : [];
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = points[i][parameter];
            }
        }

        own.Solve();
    }

    /// <summary>Solves a batch of points, given as a column of values for each parameter, start or <c>t</c> that is named.</summary>
    /// <exception cref="BadInputException">A name is unknown, a value is out of range, or the columns differ in length.</exception>
    public void EvaluateColumns(IReadOnlyDictionary<string, double[]> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Grid open = columns.Keys.Aggregate(Grid.Empty, (grid, name) => grid.With(name, Axis.Open));
        int count = columns.Values.FirstOrDefault()?.Length ?? 1;
        if (open.Rank < columns.Count || columns.Values.Any(column => column.Length != count))
        {
            throw new BadInputException("Each parameter needs one column, and all columns the same length.");
        }

        Bind(open.Named.SequenceEqual(bound.Named) ? bound : open).Resize(count);
        foreach ((int axis, double[] values) in columns.Values.Index())
        {
            values.CopyTo(Solver.Input(Solver.Grid.IndexOf(open.NameOf(axis))));
        }

        Solver.Solve();
    }

    private PointSolver Bind(Grid open)
    {
        (solver, bound) = (open == bound ? solver : null, open);
        return Solver;
    }
}
