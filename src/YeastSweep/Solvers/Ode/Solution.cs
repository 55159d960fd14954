using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>One trajectory of a model. It is integrated exactly to each time that is asked for, so no value is interpolated.</summary>
internal sealed class Solution : IProblemQueue
{
    private readonly Integrator integrator;
    private readonly double[] parameters, values;
    private readonly bool hasGrowth;
    private Lane? started;
    private double? end;
    private SolveStatus status;

    /// <param name="model">The equations.</param>
    /// <param name="valueOf">The value of each of their parameters.</param>
    /// <param name="options">The method and its tolerances.</param>
    /// <param name="withGrowth">Whether to accumulate <see cref="Growth"/>.</param>
    public Solution(OdeModel model, Func<string, double> valueOf, SolverOptions options, bool withGrowth = false)
    {
        hasGrowth = withGrowth && model.Fitness is not null;
        integrator = new(model, options, hasGrowth ? Goal.States | Goal.Growth : Goal.States, SimdWidth.Scalar);
        parameters = Array.ConvertAll(model.Parameters, parameter => valueOf(parameter.Name));
        Names = [.. integrator.System.StateNames, .. Array.ConvertAll(model.Auxiliaries, auxiliary => auxiliary.Name)];
        values = new double[Names.Length];
    }

    /// <summary>The model's states, and then its auxiliary values.</summary>
    public string[] Names { get; }

    /// <summary>The last time that was reached. It and the values below mean nothing before the first <see cref="AdvanceTo"/>.</summary>
    public double Time { get; private set; }

    public double Fitness { get; private set; }

    /// <summary>∫φ dt from time zero.</summary>
    public double Growth { get; private set; }

    /// <summary>A state or an auxiliary value; 0 if the model has none of that name.</summary>
    public double Value(string name) => Array.IndexOf(Names, name) is >= 0 and int place ? values[place] : 0;

    /// <summary>Moves on to a finite time no earlier than <see cref="Time"/>. After a failure the values stay as they were.</summary>
    public SolveStatus AdvanceTo(double time, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Time);
        if (status == SolveStatus.Solved)
        {
            end = time;
            integrator.Run(this, cancellation);
        }

        return status;
    }

    bool IProblemQueue.TryStart(Lane lane)
    {
        if (end is not { } time)
        {
            return false;
        }

        if (lane == started)
        {
            lane.Extend(time, mayExtend: true);
            lane.RenewSteps();
        }
        else
        {
            for (int i = 0; i < parameters.Length; i++)
            {
                lane.Parameter(i) = parameters[i];
            }

            lane.Start(time, mayExtend: true);
        }

        (started, end) = (lane, null);
        return true;
    }

    void IProblemQueue.Finish(Lane lane, SolveStatus status)
    {
        this.status = status;
        if (status == SolveStatus.Solved)
        {
            (Time, Fitness, Growth) = (lane.Time, lane.Fitness, hasGrowth ? lane.Growth : double.NaN);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = lane.Value(i);
            }
        }
    }
}
