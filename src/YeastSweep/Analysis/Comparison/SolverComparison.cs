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
               where Solvers.Any(solver => Variants.Of(solver, time).Any())
               from strategy in Strategies
               from workload in Workload.Of(Grid, strategy)
               select workload with { EndTime = time },
        ];
        return workloads.Length > 0
            ? workloads
            : throw new BadInputException(
                "None of these solvers can reach t-end: root finders give only the steady state, and rk4 has too few steps for a long time. Add rosenbrock.");
    }

    public List<Measurement> Run(Workload workload, CancellationToken cancellation = default)
    {
        var references = new References(workload);
        return
        [
            .. from solver in Solvers
               from variant in Variants.Of(solver, workload.EndTime)
               from width in Variants.IsDefault(variant) ? Widths : [Widths[^1]]
               select Measure(workload, variant, width, references, cancellation),
        ];
    }

    private Measurement Measure(Workload workload, SolverOptions variant, SimdWidth width, References references, CancellationToken cancellation)
    {
        var evaluator = new Evaluator(new Contest { Strategies = [workload.Strategy], Fields = Fields.Phi, Solver = variant }, width);
        (int batch, double seconds) = Timer.Time(evaluator, workload.Points, cancellation);
        double[] phi = evaluator.Phi(workload.Strategy)[..Math.Min(batch, workload.Points.Length)].ToArray();
        double[] errors = [.. phi.Zip(references.For(variant.Solver), (actual, expected) => Math.Abs(actual - expected)).Where(error => !double.IsNaN(error))];
        int failed = phi.Count(double.IsNaN);
        return new(
            workload, variant, width, seconds * 1e9 / batch,
            phi.Length, failed, phi.Length - failed - errors.Length, errors.DefaultIfEmpty(double.NaN).Max(), references.JudgeOf(variant.Solver));
    }
}
