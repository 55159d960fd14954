using YeastSweep.Compiler;
using static YeastSweep.Compiler.Node;

namespace YeastSweep.Solvers.Ode;

/// <summary>An explicit Runge-Kutta step. It forms no Jacobian.</summary>
internal static class ExplicitStep
{
    public static Stepper Build(OdeSystem system, ControlRows rows, ExplicitTableau tableau)
    {
        var sequence = new Sequence(system.Graph);
        Node h = rows.TakenStep;
        Node[] zeros = Array.ConvertAll(system.State, _ => system.Graph.Zero);
        List<Node[]> slopes = [], points = [];
        foreach (double[] weights in tableau.A.Prepend([]))
        {
            Node[] point = [.. system.State.Zip(Stepper.Combine(zeros, weights, slopes), (x, slope) => x + (h * slope))];
            if (slopes.Count >= tableau.A.Length - 1)
            {
                points.Add(sequence.Keep(point));
            }

            slopes.Add(sequence.Keep(system.RatesAt(sequence, system.Time + (Math.Min(weights.Sum(), 1) * h), point)));
            sequence.End("ExplicitStage");
        }

        // The last two stages lie at one time, so the ratio of their differences estimates the fastest rate (Hairer and Wanner, IV.2).
        Node apart = system.Graph.Zero, slopesApart = apart;
        for (int i = 0; i < system.Size; i++)
        {
            Node weight = 1 / ((rows.RelativeTolerance * Max(Abs(system.State[i]), Abs(points[1][i]))) + rows.AbsoluteTolerances[i]);
            Node dx = weight * (points[1][i] - points[0][i]), df = weight * (slopes[^1][i] - slopes[^2][i]);
            (apart, slopesApart) = (apart + (dx * dx), slopesApart + (df * df));
        }

        return new(sequence.Passes, points[1], Array.ConvertAll(Stepper.Combine(zeros, tableau.Error, slopes), error => h * error))
        {
            StableStep = tableau.StableReach * Sqrt(apart / slopesApart),
        };
    }
}
