using YeastSweep.Simd;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>A strategy's equations over a block of lanes, each at a point of its own.</summary>
internal abstract class PopulationSystem<T>(Output[] classes, int reachable) : OdeSystem<T>
    where T : unmanaged, ILanes<T>
{
    /// <inheritdoc cref="IDynamics{TSelf, T}.Classes"/>
    public Output[] Classes { get; } = classes;

    public int Variables => Classes.Length - 1;

    /// <inheritdoc cref="IDynamics{TSelf, T}.Reachable"/>
    public int Reachable { get; } = reachable;

    public abstract void MoveTo(int lane, in Point point);

    /// <summary>The mean fitness at a lane's point. Variables past the end of the state are zero.</summary>
    public abstract double Fitness(int lane, ReadOnlySpan<double> state);

    /// <inheritdoc cref="IDynamics{TSelf, T}.Fuse"/>
    public abstract Population<Scalar> Fuse(Population<Scalar> start);

    public void MoveEveryLaneTo(in Point point)
    {
        for (int lane = 0; lane < LaneBlock<T>.LaneCount; lane++)
        {
            MoveTo(lane, point);
        }
    }

    public double[] ToState(Population<Scalar> population) => Array.ConvertAll(Classes[..^1], fraction => population[fraction].Value);

    public Population<Scalar> ToPopulation(double[] state)
    {
        double Of(Output fraction) => Array.IndexOf(Classes, fraction) is var i and >= 0 ? (i < state.Length ? state[i] : Remainder(state)) : 0;
        return new(Of(Output.Vv), Of(Output.Vu), Of(Output.Uu), Of(Output.V), Of(Output.U));
    }

    /// <summary>The last of the classes: what the variables leave of 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Remainder(ReadOnlySpan<double> state)
    {
        double rest = 1;
        foreach (double fraction in state)
        {
            rest -= fraction;
        }

        return Math.Max(rest, 0);
    }
}

internal sealed unsafe class PopulationSystem<T, TDynamics> : PopulationSystem<T>
    where T : unmanaged, ILanes<T>
    where TDynamics : unmanaged, IDynamics<TDynamics, T>
{
    private readonly LaneBuffer constants = new(Rows.Vectors * sizeof(TDynamics) / sizeof(double));
    private readonly LaneBuffer scratch = new(Rows.MostVariables * LaneBlock<T>.LaneCount);

    public PopulationSystem()
        : base(TDynamics.Classes.ToArray(), TDynamics.Reachable)
    {
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Rates(Rows<T> x, Rows<T> rates)
    {
        var equations = (TDynamics*)constants.Pointer;
        for (nint v = 0; v < Rows.Vectors; v++, equations++)
        {
            equations->Rates(x.At(v), rates.At(v));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Jacobian(Rows<T> x, Rows<T> jacobian)
    {
        var equations = (TDynamics*)constants.Pointer;
        for (nint v = 0; v < Rows.Vectors; v++, equations++)
        {
            equations->Jacobian(x.At(v), jacobian.At(v));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void MoveTo(int lane, in Point point)
    {
        // Every lane of these holds the point's constants; one lane of each is copied.
        TDynamics equations = TDynamics.At(point);
        double* from = (double*)&equations, to = (double*)((TDynamics*)constants.Pointer + (lane / T.Count)) + (lane % T.Count);
        for (nint i = 0; i < sizeof(TDynamics) / sizeof(double); i += T.Count)
        {
            to[i] = from[i];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override double Fitness(int lane, ReadOnlySpan<double> state)
    {
        var x = new Rows<T>((T*)scratch.Pointer);
        for (int i = 0; i < Variables; i++)
        {
            x[i] = i < state.Length ? state[i] : 0;
        }

        T phi = ((TDynamics*)constants.Pointer)[lane / T.Count].Fitness(x);
        return ((double*)&phi)[lane % T.Count];
    }

    public override Population<Scalar> Fuse(Population<Scalar> start) => TDynamics.Fuse(start);
}
