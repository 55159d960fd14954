using YeastSweep.Compiler;
using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>A model's rates and Jacobian at one time, state and set of parameters. It serves one thread.</summary>
internal sealed unsafe class Probe
{
    private readonly OdeProgram program;
    private readonly Frames frames;

    public Probe(OdeModel model, SimdWidth width = SimdWidth.Auto)
    {
        program = OdeProgram.For(model, Solver.Rosenbrock, Goal.States);
        frames = new Frames(width, program.System.Graph.Rows, 1);
    }

    public double Fitness => Row(program.Rows.Values[0].Index);

    /// <summary>Moves to a point. The parameters and states are in the model's order.</summary>
    public void MoveTo(ReadOnlySpan<double> parameters, ReadOnlySpan<double> state, double time = 0)
    {
        OdeSystem system = program.System;
        double[] values = [.. parameters, .. state, time];
        foreach ((Node row, double value) in system.Parameters.Concat(system.State).Append(system.Time).Zip(values))
        {
            Row(row.Index) = value;
        }

        program.Prepare.Run(frames, 0, 1);
        program.Observe.Run(frames, 0, 1);
        program.Linearisation.Pass.Run(frames, 0, 1);
    }

    public double Rate(int state) => Row(program.Linearisation.Rates[state]);

    /// <summary>The derivative of rate i by state j.</summary>
    public double Jacobian(int i, int j) => Row(program.Linearisation.Jacobian[(i * program.System.Size) + j]);

    private ref double Row(int row) => ref frames.Frame(0)[row * frames.Lanes];
}
