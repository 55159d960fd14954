using YeastSweep.Compiler;
using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>A model's rates and Jacobian at one time, state and set of parameters. It serves one thread.</summary>
internal sealed unsafe class Probe
{
    private readonly OdeProgram program;
    private readonly Frames frames;
    private readonly Linearisation linearisation;

    public Probe(OdeModel model, SimdWidth width = SimdWidth.Auto)
    {
        program = OdeProgram.For(model, Solver.Rosenbrock, Goal.Steady, width);
        (frames, linearisation) = (program.NewFrames(1), program.Linearisation!);
    }

    public double Fitness => Row(program.Rows.Values[0].Index);

    /// <summary>Moves to a point. The parameters and states are in the model's order.</summary>
    public void MoveTo(ReadOnlySpan<double> parameters, ReadOnlySpan<double> state, double time = 0)
    {
        SystemRows system = program.System;
        double[] values = [.. parameters, .. state, time];
        foreach ((Node row, double value) in system.Parameters.Concat(system.State).Append(system.Time).Zip(values))
        {
            Row(row.Index) = value;
        }

        program.Prepare.Run(frames, 0, 1);
        program.Observe.Run(frames, 0, 1);
        linearisation.Pass.Run(frames, 0, 1);
    }

    public double Rate(int state) => Row(linearisation.Rates[state]);

    /// <summary>The derivative of rate i by state j.</summary>
    public double Jacobian(int i, int j) => Row(linearisation.Jacobian[(i * program.System.Size) + j]);

    private ref double Row(int row) => ref frames.Frame(0)[row * frames.Lanes];
}
