using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Tests.Ode;

/// <summary>Equations given as plain functions, the same in every lane.</summary>
internal sealed class PlainSystem(int size, Func<double[], int, double> rate, Func<double[], int, int, double> derivative) : OdeSystem<Scalar>
{
    /// <summary>dx/dt = f(x) in one variable.</summary>
    public static PlainSystem Of(Func<double, double> rate, Func<double, double> derivative) => new(1, (x, _) => rate(x[0]), (x, _, _) => derivative(x[0]));

    public override void Rates(Rows<Scalar> x, Rows<Scalar> rates) => ForEachRow(x, (lane, state, i) => rates.At(lane)[i] = rate(state, i));

    public override void Jacobian(Rows<Scalar> x, Rows<Scalar> jacobian) => ForEachRow(x, (lane, state, i) =>
    {
        for (int j = 0; j < size; j++)
        {
            jacobian.At(lane)[i, j] = derivative(state, i, j);
        }
    });

    private void ForEachRow(Rows<Scalar> x, Action<int, double[], int> write)
    {
        for (int lane = 0; lane < Rows.Vectors; lane++)
        {
            double[] state = [.. Enumerable.Range(0, size).Select(i => x.Lane(i, lane))];
            for (int i = 0; i < size; i++)
            {
                write(lane, state, i);
            }
        }
    }
}

/// <summary>A list of starts, and what became of each.</summary>
internal sealed class Problems(double endTime, params double[][] starts) : IProblemQueue
{
    private readonly int[] indexInLane = new int[Rows.Vectors];
    private int next;

    public (SolveStatus Status, double[] State, double SettleTime)[] Results { get; } = new (SolveStatus, double[], double)[starts.Length];

    public Problems Solve(OdeSystem<Scalar> system, Solver solver = Solver.Rosenbrock)
    {
        new Integrator<Scalar>(system, starts[0].Length, new SolverOptions { Solver = solver }).Run(this);
        return this;
    }

    public bool TryStart(int lane, Span<double> state, out Problem problem)
    {
        problem = new Problem(endTime, 1, 1e-12);
        if (next == starts.Length)
        {
            return false;
        }

        starts[indexInLane[lane] = next++].CopyTo(state);
        return true;
    }

    public void Finish(int lane, SolveStatus status, ReadOnlySpan<double> state, double settleTime) =>
        Results[indexInLane[lane]] = (status, state.ToArray(), settleTime);
}
