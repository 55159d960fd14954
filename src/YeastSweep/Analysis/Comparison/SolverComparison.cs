using System.Numerics.Tensors;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Comparison;

/// <summary>Measures the speed and the error of solvers on a sample of a grid.</summary>
internal sealed record SolverComparison(Grid Grid)
{
    // A steady state says little of an integrator's accuracy, so by default a time is compared too.
    private const double DefaultEndTime = 10;

    public static Grid DefaultGrid => new("0.05:0.95:46", "0.05:0.95:46", cost: "0,log:0.01:10:4");

    public IReadOnlyList<Strategy> Strategies { get; init; } = [Strategy.Random];

    public IReadOnlyList<Solver> Solvers { get; init; } = Enum.GetValues<Solver>();

    /// <summary>Narrowest first. Each solver's default setting is measured at all of them, and its others at the last.</summary>
    public IReadOnlyList<SimdWidth> Widths { get; init; } = SimdWidths.Supported;

    /// <summary>Null for the steady state and for a default time.</summary>
    public double? EndTime { get; init; }

    public KernelTimer Timer { get; init; } = new(PassSeconds: 0.2, RepeatSeconds: 0.05);

    /// <summary>The workloads that at least one of the solvers can do.</summary>
    /// <exception cref="BadInputException">There are none.</exception>
    public Workload[] Plan()
    {
        double?[] times = EndTime is null ? [null, DefaultEndTime] : [EndTime];
        Workload[] workloads =
        [
            .. from time in times
               let binding = Bind(time)
               where binding is not null
               from strategy in binding.Contest.Strategies
               from workload in Workload.Of(binding, strategy)
               where Solvers.Any(solver => SolverSettings.Of(solver, workload).Any())
               select workload,
        ];
        return workloads.Length > 0
            ? workloads
            : throw new BadInputException(
                "None of these solvers can reach t-end or solve these strategies: root finders give only the paper's "
                + "own steady states, and rk4 has too few steps for a long time. Add rosenbrock.");
    }

    public List<Measurement> Run(Workload workload, CancellationToken cancellation = default)
    {
        var references = new References(workload, cancellation);
        return
        [
            .. from solver in Solvers
               from options in SolverSettings.Of(solver, workload)
               from width in SolverSettings.IsDefault(options) ? Widths : [Widths[^1]]
               select Measure(workload, options, width, references, cancellation),
        ];
    }

    /// <summary>Null for the steady state of a model that has none, because its rates use the time.</summary>
    private Binding? Bind(double? time)
    {
        try
        {
            return new(Grid, new Contest { Strategies = Strategies, Solver = SolverOptions.Ode with { EndTime = time } });
        }
        catch (BadInputException) when (time is null)
        {
            // Any other fault shows again at the default time.
            return null;
        }
    }

    private Measurement Measure(
        Workload workload, SolverOptions options, SimdWidth width, References references, CancellationToken cancellation)
    {
        PointSolver solver = workload.SolverFor(options, width, cancellation);
        (int batch, double seconds) = Timer.Time(solver, workload.Points, cancellation);
        double[][] results = Workload.Results(solver, Math.Min(batch, workload.Points.Length));
        static double Error(double[] actual, double[] expected) =>
            TensorPrimitives.Max<double>([.. actual.Zip(expected, (one, other) => Math.Abs(one - other))]);
        double[] errors = [.. results.Zip(references.For(options.Solver), Error).Where(error => !double.IsNaN(error))];
        int failed = results.Count(values => double.IsNaN(values[0]));
        int unjudged = results.Length - failed - errors.Length;
        double nanoseconds = seconds * 1e9 / batch, worst = errors.DefaultIfEmpty(double.NaN).Max();
        return new(workload, options, width, nanoseconds, results.Length, failed, unjudged, worst, references.JudgeOf(options.Solver));
    }
}
