using MathNet.Numerics.LinearAlgebra;
using YeastSweep.Equations;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Stability;

/// <summary>One strategy's equations, linearised about its steady states.</summary>
internal sealed class LinearisedStrategy : IProblemQueue
{
    private readonly Job job;
    private readonly Question question;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, int> terms = [];
    private readonly Dictionary<OdeModel, Probe> probes = [];
    private readonly Dictionary<OdeModel, Integrator> integrators = [];
    private Dictionary<string, double[]> values = [];
    private double[]? waiting;
    private double[] settled = [];

    /// <summary>It adds terms to the binding, so it must be made before the binding's solver.</summary>
    public LinearisedStrategy(Binding binding, Job job, CancellationToken cancellation)
    {
        (this.job, this.cancellation) = (job, cancellation);
        Question asked = job.Scope.Question;
        if (Strategy.HasSeasons(asked))
        {
            throw new BadInputException("stability describes a steady state, and seasons allow none. Leave out --period, or use 'trace'.");
        }

        // A disturbance may bring in a class that the wild type never makes, so a built-in is given the equations for any start.
        question = Strategy.ModelText is null ? asked with { Given = [new(BuiltInStrategy.WildType, null), .. asked.Given] } : asked;
        foreach (ParameterSpec spec in Strategy.Parameters.Where(spec => spec.Default is not null || asked.Gives(spec.Name)))
        {
            terms[spec.Name] = job.Scope.TermOf(spec.Name);
        }

        // The equations are largest at a cost above zero and with the most chromosomes.
        double Largest(string name) => name == Parameters.Chromosomes.Name ? MostPairs(binding) : 1;
        MostEigenvalues = Strategy.ModelAt(question, Largest).States.Length;
    }

    public Strategy Strategy => job.Strategy;

    public int MostEigenvalues { get; }

    /// <summary>Reads the strategy's own parameters at a solver's points, before they are solved.</summary>
    public void ReadParameters(PointSolver solver) => values = terms.Keys.Zip(solver.TermValues([.. terms.Values])).ToDictionary();

    public Spectrum At(PointSolver solver, int index)
    {
        double phi = solver.Values(Strategy, job.Score)[index];
        if (double.IsNaN(phi))
        {
            return Spectrum.Unknown;
        }

        double ValueOf(string name) =>
            values.TryGetValue(name, out double[]? column) ? column[index] : name == BuiltInStrategy.WildType ? 1 : 0;
        OdeModel model = Strategy.ModelAt(question, ValueOf);
        double[] parameters = Array.ConvertAll(model.Parameters, parameter => ValueOf(parameter.Name));
        OutputSpec[] states = Array.ConvertAll(model.States, state => OutputSpec.State(state.Name, ""));
        double[] state = Array.TrueForAll(states, job.Computed.Contains)
            ? Array.ConvertAll(states, output => solver.Values(Strategy, output)[index])
            : Settle(model, parameters);
        if (state.Length == 0)
        {
            return Spectrum.Unknown;
        }

        Probe probe = probes.TryGetValue(model, out Probe? known) ? known : probes[model] = new(model);
        probe.MoveTo(parameters, state);
        Matrix<double> jacobian = Matrix<double>.Build.Dense(state.Length, state.Length, probe.Jacobian);

        // The built-in equations leave out the class that makes the sum 1.
        return Spectrum.Of(Strategy.ModelText is null ? jacobian : ConservedSums.Eliminate(jacobian, probe, parameters, state), phi);
    }

    bool IProblemQueue.TryStart(Lane lane)
    {
        if (waiting is not { } parameters)
        {
            return false;
        }

        for (int i = 0; i < parameters.Length; i++)
        {
            lane.Parameter(i) = parameters[i];
        }

        lane.Start(double.PositiveInfinity);
        waiting = null;
        return true;
    }

    void IProblemQueue.Finish(Lane lane, SolveStatus status) =>
        settled = status == SolveStatus.Solved ? [.. Enumerable.Range(0, settled.Length).Select(i => lane.State(i))] : [];

    private double MostPairs(Binding binding)
    {
        ParameterSpec pairs = Parameters.Chromosomes;
        int axis = binding.Formulas[terms[pairs.Name]].Axis;
        bool hasOwnAxis = axis >= 0 && binding.Grid[axis] != Axis.Open;
        return question.Find(pairs.Name)!.OnlyValue ?? (hasOwnAxis ? binding.Grid[axis].Maximum : pairs.Maximum);
    }

    /// <summary>Integrates to the steady state, for a route that reports only sums of its states. It is empty if none is reached.</summary>
    private double[] Settle(OdeModel model, double[] parameters)
    {
        (waiting, settled) = (parameters, new double[model.States.Length]);
        Integrator integrator = integrators.TryGetValue(model, out Integrator? known)
            ? known
            : integrators[model] = new(model, question.Solver.Integrating, Goal.Steady, SimdWidth.Scalar);
        integrator.Run(this, cancellation);
        return settled;
    }
}
