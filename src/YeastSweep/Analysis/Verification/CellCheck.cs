using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Verification;

/// <summary>A stored value that a second route contradicts.</summary>
internal sealed record Mismatch(ArraySpec Array, Point Point, double Stored, string Expected)
{
    /// <summary>The axes that place the cell in its array.</summary>
    public IEnumerable<Parameter> Axes => Parameters.All.Where(axis => Array.Axes.Has((int)axis));

    /// <summary>The same for all the points that one cell serves.</summary>
    public (string, Point) Cell => (Array.Name, Axes.Aggregate(default(Point), (cell, axis) => cell.With(axis, Point[axis])));
}

/// <summary>Judges all that a run stores at one point. It serves one thread.</summary>
internal sealed class CellCheck(Contest contest, ArraySpec[] arrays, Func<Strategy, IRoute> routeOf)
{
    private readonly Dictionary<Strategy, IRoute> routes = contest.Strategies.ToDictionary(strategy => strategy, routeOf);
    private readonly SolverOptions solver = contest.Solver;

    /// <summary>How far an integrator's result may lie from the truth. Its tolerances bound the error of a step, not of the whole.</summary>
    private readonly double solverError = contest.Solver.Solver.IsOde()
        ? 1e-8 + (100 * Math.Max(contest.Solver.RelativeTolerance, contest.Solver.AbsoluteTolerance))
        : 0;

    private Point point;
    private double[] stored = [];

    public List<Mismatch> Mismatches { get; } = [];

    /// <param name="at">The point.</param>
    /// <param name="values">The value of each array there.</param>
    /// <returns>False if a route gave no answer, so that some value went unchecked.</returns>
    public bool Check(Point at, double[] values)
    {
        (point, stored) = (at, values);
        bool answered = true;
        var fitnesses = new List<(double Phi, double Slack)>();
        foreach (Strategy strategy in contest.Strategies)
        {
            double phi = double.NaN;
            if (!IsFeasible(strategy.Paper.DependsOn))
            {
                ExpectNoResult(strategy, isInfeasible: true);
            }
            else if (Stored(strategy, Output.Status) is not (null or (double)SolveStatus.Solved))
            {
                ExpectNoResult(strategy, isInfeasible: false);
            }
            else
            {
                phi = solver.EndTime is { } time ? CheckState(strategy, time) : CheckSteadyState(strategy);
                answered &= !double.IsNaN(phi);
            }

            fitnesses.Add((phi, Slack(strategy, phi)));
            CheckCriticalCosts(strategy);
        }

        CheckWinner(fitnesses);
        return answered;
    }

    private bool IsFeasible(ParameterSet axes) => !(axes.Has(Parameter.R12) && axes.Has(Parameter.R13)) || point.R12 + point.R13 <= 1 + 1e-12;

    private double Slack(Strategy strategy, double phi) => routes[strategy].Error + (1e-11 * phi) + (solverError * (1 + phi));

    private int IndexOf(Strategy? strategy, Output? output) => Array.FindIndex(arrays, array => array.Job?.Strategy == strategy && array.Output == output?.Spec());

    private double? Stored(Strategy? strategy, Output? output) => IndexOf(strategy, output) is >= 0 and int index ? stored[index] : null;

    private void Expect(Strategy? strategy, Output? output, Func<double, bool> isRight, string expected)
    {
        if (Stored(strategy, output) is { } value && !isRight(value))
        {
            Mismatches.Add(new Mismatch(arrays[IndexOf(strategy, output)], point, value, expected));
        }
    }

    private void ExpectNear(Strategy strategy, Output output, double expected, double slack) =>
        Expect(strategy, output, value => Math.Abs(value - expected) <= slack, Text.Exact(expected));

    private void ExpectNoResult(Strategy strategy, bool isInfeasible)
    {
        Expect(
            strategy,
            Output.Status,
            status => Enum.IsDefined((SolveStatus)status) && status == (double)SolveStatus.Infeasible == isInfeasible,
            isInfeasible ? "the status of an infeasible point" : "the status of a feasible point");
        foreach (Output output in (Output[])[Output.Phi, .. Outputs.Fractions])
        {
            Expect(strategy, output, double.IsNaN, isInfeasible ? "NaN, as the point is infeasible" : "NaN, as the solve failed");
        }
    }

    private double CheckState(Strategy strategy, double time)
    {
        double[]? state = routes[strategy].StateAt(point, time);
        for (int i = 0; i < state?.Length; i++)
        {
            ExpectNear(strategy, i == 0 ? Output.Phi : Outputs.Fractions[i - 1], state[i], Slack(strategy, state[i]));
        }

        return state?[0] ?? double.NaN;
    }

    private double CheckSteadyState(Strategy strategy)
    {
        double phi = routes[strategy].SteadyFitness(point), slack = Slack(strategy, phi);
        if (double.IsNaN(phi))
        {
            return phi;
        }

        ExpectNear(strategy, Output.Phi, phi, slack);
        Expect(strategy, Output.SettleTime, time => time >= 0 && double.IsFinite(time), "a finite time");

        // Where the population stops growing, its final mix may be unknown.
        double[] fractions = [.. Outputs.Fractions.Select(output => Stored(strategy, output) ?? double.NaN)];
        Expect(
            strategy,
            Output.Vv,
            _ => Array.TrueForAll(fractions, double.IsNaN) ? phi <= slack : routes[strategy].IsSteady(point, fractions, phi, solverError),
            $"part of a steady state, which the fractions ({string.Join(", ", fractions.Select(Text.Exact))}) are not");
        return phi;
    }

    private void CheckCriticalCosts(Strategy strategy)
    {
        if (Stored(strategy, Output.CriticalCost) is not { } first)
        {
            return;
        }

        double[] costs = [first, Stored(strategy, Output.SecondCriticalCost) ?? double.NaN];
        if (!IsFeasible(ParameterSet.All))
        {
            Expect(strategy, Output.CriticalCost, double.IsNaN, "NaN, as the point is infeasible");
            Expect(strategy, Output.SecondCriticalCost, double.IsNaN, "NaN, as the point is infeasible");
            return;
        }

        // Which of the two is surely ahead at a cost: 1 for sex, −1 for asexual growth, 0 for neither.
        double asexual = PaperSteadyStates.Asexual(point), slack = routes[strategy].Error + (1e-11 * asexual);
        int Leader(double cost)
        {
            double lead = routes[strategy].SteadyFitness(point with { Cost = cost }) - asexual;
            return Math.Abs(lead) > slack ? Math.Sign(lead) : 0;
        }

        bool IsTie(double cost) => cost >= 0 && double.IsFinite(cost) && Leader(cost * (1 - 1e-6)) * Leader(cost * (1 + 1e-6)) <= 0;
        Expect(strategy, Output.CriticalCost, cost => double.IsNaN(cost) || IsTie(cost), "a cost at which the two fitnesses are equal");
        Expect(
            strategy,
            Output.SecondCriticalCost,
            cost => double.IsNaN(cost) || (cost >= first && IsTie(cost)),
            "a second, higher cost at which the two fitnesses are equal");

        (double from, int leader) = (0, Leader(0));
        for (double to = 1e-8; to < Parameter.Cost.Maximum(); to *= 10)
        {
            if (Leader(to) is not 0 and int next)
            {
                bool isMissed = next == -leader && !Array.Exists(costs, cost => cost >= from * (1 - 1e-6) && cost <= to * (1 + 1e-6));
                Expect(
                    strategy,
                    Output.CriticalCost,
                    _ => !isMissed,
                    FormattableString.Invariant($"one of the costs of a tie, and there is one between {from:g3} and {to:g3}"));
                (from, leader) = (to, next);
            }
        }
    }

    private void CheckWinner(List<(double Phi, double Slack)> fitnesses)
    {
        if (!IsFeasible(ParameterSet.All))
        {
            Expect(null, null, code => code == WinnerCode.Infeasible, "32, infeasible");
        }
        else if (contest.Strategies.Any(strategy => Stored(strategy, Output.Status) is not (null or (double)SolveStatus.Solved)))
        {
            Expect(null, null, code => code == WinnerCode.Failed, "64, failed");
        }
        else
        {
            // Stored fitnesses have been checked already, and leave no doubt about a near tie.
            for (int s = 0; s < fitnesses.Count; s++)
            {
                fitnesses[s] = Stored(contest.Strategies[s], Output.Phi) is { } phi && Math.Abs(phi - fitnesses[s].Phi) <= fitnesses[s].Slack
                    ? (phi, 0)
                    : fitnesses[s];
            }

            int surely = Sharing(fitnesses, doubt: -1), maybe = Sharing(fitnesses, doubt: 1);
            bool isKnown = !fitnesses.Exists(fitness => double.IsNaN(fitness.Phi));
            bool Fits(int bits) => bits != 0 && (bits & surely) == surely && (bits & ~maybe) == 0;
            Expect(null, null, code => !isKnown || Fits((int)code), Text.Exact(Sharing(fitnesses, doubt: 0)));
        }
    }

    /// <summary>The bits of those that share the win, if all doubt goes against each (−1) or for it (1).</summary>
    private int Sharing(List<(double Phi, double Slack)> fitnesses, int doubt) => Enumerable.Range(0, fitnesses.Count)
        .Where(s => fitnesses.Where((_, other) => other != s)
            .All(rival => fitnesses[s].Phi + (doubt * fitnesses[s].Slack) >= rival.Phi - (doubt * rival.Slack) - contest.ResolvedTie))
        .Sum(s => (int)contest.BitOf(contest.Strategies[s]));
}
