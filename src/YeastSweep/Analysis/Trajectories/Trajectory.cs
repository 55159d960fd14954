using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Trajectories;

/// <summary>One population, followed through time. No value is interpolated, and each has the bits that a sweep gives it.</summary>
public sealed class Trajectory
{
    private const int MostValues = 16_000_000;

    private Trajectory(Strategy strategy, double[] times, (string Name, double[] Values)[] columns, SolveStatus status) =>
        (Strategy, Times, Columns, Status) = (strategy, times, columns, status);

    /// <summary>How the population reproduces.</summary>
    public Strategy Strategy { get; }

    /// <summary>The times that were reached: all that were asked for, unless <see cref="Status"/> names a failure.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>Whether the last time was reached, and if not, why.</summary>
    public SolveStatus Status { get; }

    /// <summary>
    /// The names of its values: <c>x_</c> and each state's name, then <c>phi</c> and <c>growth</c>, as far as it has them.
    /// </summary>
    public IReadOnlyList<string> Names => Array.ConvertAll(Columns, column => column.Name);

    /// <summary>A value for each time that was asked for; NaN from the first that was not reached.</summary>
    internal (string Name, double[] Values)[] Columns { get; }

    /// <summary>The value of each parameter and start that the trajectory depends on.</summary>
    internal IReadOnlyDictionary<string, double> Inputs { get; private init; } = new Dictionary<string, double>();

    /// <summary>One of <see cref="Names"/> at each of <see cref="Times"/>.</summary>
    /// <exception cref="BadInputException">There is no such value.</exception>
    public IReadOnlyList<double> this[string name] =>
        new ArraySegment<double>(Text.Choose("column", name, Columns, column => column.Name).Values, 0, Times.Count);

    /// <summary>Follows a population from its start.</summary>
    /// <param name="strategy">How it reproduces.</param>
    /// <param name="point">A grid with one value on each axis.</param>
    /// <param name="times">The times at which to report, rising from 0 or later.</param>
    /// <param name="settings">The solver and the start, as a contest whose strategies and fields are not used.</param>
    /// <param name="cancellation">Stops the integration.</param>
    /// <exception cref="BadInputException">The grid is not one feasible point, or does not suit the strategy.</exception>
    public static Trajectory Of(
        Strategy strategy, Grid point, Axis times, Contest? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        ArgumentNullException.ThrowIfNull(point);
        Fields fields = strategy.HasFitness ? Fields.Phi | Fields.Fractions | Fields.Growth : Fields.Fractions;
        Contest contest = (settings ?? new()) with { Strategies = [strategy], Fields = fields };
        return AllOf(new(point.With(Question.Time, times), contest), cancellation)[0];
    }

    /// <summary>Each strategy's trajectory along the grid's axis of time, with the contest's fields.</summary>
    internal static Trajectory[] AllOf(Binding binding, CancellationToken cancellation)
    {
        int time = binding.Grid.IndexOf(Question.Time);
        double[] times = binding.Grid[time].Values.ToArray();
        binding.Grid.RequireOnePoint(except: time);
        if (times[0] > times[^1])
        {
            throw new BadInputException("times must rise from 0 or later. Give the earliest first.");
        }

        if ((long)times.Length * binding.Arrays.Length > MostValues)
        {
            throw new BadInputException($"The trace would hold more than {Text.Count(MostValues)} values. Give fewer times or fields.");
        }

        var solver = new PointSolver(binding, SimdWidth.Scalar, cancellation);
        Dictionary<ArraySpec, double[]> values = binding.Arrays.ToDictionary(array => array, _ => new double[times.Length]);
        for (int start = 0; start < times.Length; start += InputBatch.Capacity)
        {
            solver.Resize(Math.Min(InputBatch.Capacity, times.Length - start));
            times.AsSpan(start, solver.Input(time).Length).CopyTo(solver.Input(time));
            solver.Solve();
            Array.ForEach(binding.Arrays, array => solver.Values(array).CopyTo(values[array].AsSpan(start)));
        }

        solver.Resize(1);
        return Array.ConvertAll(binding.Jobs, job => Collect(job, times, values, solver.TermValues(job.Inputs)));
    }

    /// <summary>The same trajectory under another name, and with other values made from its own.</summary>
    internal Trajectory As(Strategy strategy, (string Name, double[] Values)[] columns) =>
        new(strategy, (double[])Times, columns, Status) { Inputs = Inputs };

    private static Trajectory Collect(Job job, double[] times, Dictionary<ArraySpec, double[]> values, double[][] inputs)
    {
        IEnumerable<(string Name, double[] Values)> Own(OutputKind kind) =>
            from array in values.Keys where array.Job == job && array.Output!.Kind == kind select (array.Output!.Name, values[array]);
        double[] statuses = Own(OutputKind.Status).Single().Values;
        int failure = Array.FindIndex(statuses, status => status != (double)SolveStatus.Solved);
        int reached = failure < 0 ? times.Length : failure;
        var status = (SolveStatus)statuses[Math.Min(reached, times.Length - 1)];
        if (status == SolveStatus.Infeasible)
        {
            throw new BadInputException($"The point describes no population of {job.Strategy}. Keep each parameter within its range.");
        }

        (string Name, double[] Values)[] columns = [.. Own(OutputKind.State), .. Own(OutputKind.Phi), .. Own(OutputKind.Growth)];
        Array.ForEach(columns, column => column.Values.AsSpan(reached).Fill(double.NaN));
        return new(job.Strategy, times[..reached], columns, status)
        {
            Inputs = job.Route.Inputs.Zip(inputs, (name, value) => (name, value[0]))
                .Where(input => input.name != Question.Time).ToDictionary(),
        };
    }
}
