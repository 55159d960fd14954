using System.Diagnostics;
using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

internal unsafe interface IFiniteCostStart
{
    /// <summary>Writes y and z for each point, whose 1 − p is in <paramref name="errors"/>.</summary>
    void Estimate(in PointBatch points, double* errors, double* y, double* z);
}

/// <summary>
/// Finds <see cref="CellRatios{T}"/> to about six digits, for which single precision is enough: three quadratics, each with one unknown
/// held, and then Newton steps. Each stage is a pass of its own, short enough for several vectors to overlap.
/// </summary>
internal sealed unsafe class FiniteCostStart<T>(int capacity) : IFiniteCostStart
    where T : unmanaged, IArithmetic<T>
{
    private const int NewtonSteps = 2;

    private readonly LaneBuffer work = new(((capacity / T.Count) + 1) * sizeof(State) / sizeof(double));

    [MethodImpl(AggressiveOptimization)]
    public void Estimate(in PointBatch points, double* errors, double* y, double* z)
    {
        Debug.Assert(points.Count <= capacity);
        var states = new Span<State>(work.Pointer, ((points.Count - 1) / T.Count) + 1);
        Begin(points, errors, states);
        EstimateY(states);
        EstimateZ(states);
        for (int step = 0; step < NewtonSteps; step++)
        {
            Linearise(states);
            Correct(states);
        }

        for (int i = 0; i < states.Length; i++)
        {
            T.Store(states[i].Y, y + (i * T.Count));
            T.Store(states[i].Z, z + (i * T.Count));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Begin(in PointBatch points, double* errors, Span<State> states)
    {
        var columns = new MatingColumns(points);
        nint i = 0;
        foreach (ref State state in states)
        {
            MatingParameters<T> at = columns.At(i, T.Load(errors + i));

            // y = 1.5(1 − p)/(α + p³) has the right order at both ends of p, with α = 0 too.
            T y = 1.5 * at.Error / T.Fma(at.P * at.P, at.P, at.Alpha);
            state.At = at;
            state.Y = y;
            state.Z = new CellRatios<T>(at, y, 0).EstimateZ();
            i += T.Count;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void EstimateY(Span<State> states)
    {
        foreach (ref State state in states)
        {
            state.Y = state.Ratios.EstimateY();
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void EstimateZ(Span<State> states)
    {
        foreach (ref State state in states)
        {
            state.Z = state.Ratios.EstimateZ();
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Linearise(Span<State> states)
    {
        foreach (ref State state in states)
        {
            state.Ratios.Linearise(out state.F, out state.G, out state.Jacobian);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Correct(Span<State> states)
    {
        foreach (ref State state in states)
        {
            (T y, T z) = state.Jacobian.Solve(state.F, state.G, 1 / state.Jacobian.Determinant);
            state.Y = CellRatios<T>.Move(state.Y, Finite(y));
            state.Z = CellRatios<T>.Move(state.Z, Finite(z));
        }
    }

    /// <summary>No step is taken where F or G overflows, as they do in singles long before y and z.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Finite(T step) => T.Select(T.Abs(step) < double.PositiveInfinity, step, 0);

    private struct State
    {
        public MatingParameters<T> At;
        public T Y, Z, F, G;
        public Matrix2<T> Jacobian;

        public readonly CellRatios<T> Ratios { [MethodImpl(AggressiveInlining)] get => new(At, Y, Z); }
    }
}
