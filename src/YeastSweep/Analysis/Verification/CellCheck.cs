using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Verification;

/// <summary>Judges all that a run stores at one point.</summary>
internal sealed class CellCheck(SweepPlan plan, PointValues values, StoredCell stored, CancellationToken cancellation)
{
    // The error of the bisections, and of a root kernel relative to φ.
    public const double BisectionError = 1e-13, RootError = 1e-11;

    /// <summary>Whether a job's steady state is one that the paper's equations give without integrating.</summary>
    public static bool HasPaperSteadyState(Job job) =>
        job.Scope.Question is { IsSteady: true } question && Strategy.All.Contains(job.Strategy.Base)
        && !BuiltInStrategy.HasStart(question) && !question.Gives(Parameters.Period.Name);

    /// <summary>The strategies whose values were compared with the second route's.</summary>
    public List<Strategy> Compared { get; } = [];

    /// <summary>Those for which it gave no answer. The rest have no values here.</summary>
    public List<Strategy> Unanswered { get; } = [];

    public void Run()
    {
        bool failed = false;
        var scores = new List<Estimate>();
        foreach (Job job in plan.Jobs)
        {
            if (!values.IsFeasibleFor(job))
            {
                ExpectNoResult(job, isInfeasible: true);
            }
            else if (!job.Competes)
            {
                CriticalCostCheck.Run(job, values.PaperPoint(job), stored);
            }
            else if (stored[job, OutputSpec.Status] is not (null or (double)SolveStatus.Solved))
            {
                ExpectNoResult(job, isInfeasible: false);
                failed = true;
            }
            else if ((HasPaperSteadyState(job) && PlainSystems.IsPapers(job, values) ? CheckSteady(job) : CheckPath(job)) is { } score)
            {
                // A stored score has just been checked, and leaves no doubt about a near tie.
                scores.Add(stored[job, job.Score] is { } exact && score.Admits(exact) ? new(exact, 0) : score);
                Compared.Add(job.Strategy);
            }
            else
            {
                Unanswered.Add(job.Strategy);
            }
        }

        if (!values.IsFeasible)
        {
            stored.Expect(null, null, code => code == WinnerCode.Infeasible, "32, infeasible");
        }
        else if (failed)
        {
            stored.Expect(null, null, code => code == WinnerCode.Failed, "64, failed");
        }
        else if (Unanswered.Count == 0)
        {
            uint surely = Sharing(scores, doubt: -1), maybe = Sharing(scores, doubt: 1);
            bool Fits(uint bits) => bits != 0 && (bits & surely) == surely && (bits & ~maybe) == 0;
            stored.Expect(null, null, code => Fits((uint)code), Text.Exact(Sharing(scores, doubt: 0)));
        }
    }

    private void ExpectNoResult(Job job, bool isInfeasible)
    {
        foreach (OutputSpec output in job.Kept)
        {
            if (isInfeasible)
            {
                stored.Expect(job, output, output.Infeasible.Equals, $"{Text.Exact(output.Infeasible)}, as the point is infeasible");
            }
            else if (output == OutputSpec.Status)
            {
                bool IsFailure(double status) => Enum.IsDefined((SolveStatus)status) && status != output.Infeasible;
                stored.Expect(job, output, IsFailure, "the status of a feasible point");
            }
            else
            {
                stored.Expect(job, output, double.IsNaN, "NaN, as the solve failed");
            }
        }
    }

    private Estimate CheckSteady(Job job)
    {
        Point point = values.PaperPoint(job);
        double value = PaperSteadyStates.Of(job.Strategy.Base, point);
        double error = job.Route.Tie > Route.ExactTie && job.Scope.Question.Solver.Solver.IsOde() ? SecondRoute.ErrorOf(job) : 0;
        var phi = new Estimate(value, BisectionError + (RootError * value) + (error * (1 + value)));
        Compare(job, new() { [OutputSpec.Phi.Name] = phi });

        // Where the population stops growing, its final mix may be unknown.
        OutputSpec[] outputs = Array.FindAll(job.Route.Outputs, output => output.Kind == OutputKind.State);
        double[] fractions = Array.ConvertAll(outputs, output => stored[job, output] ?? double.NaN);
        stored.Expect(
            job,
            outputs[0],
            _ => Array.TrueForAll(fractions, double.IsNaN)
                ? value <= phi.Slack
                : PaperSystem.IsSteady(job.Strategy.Base, point, fractions, value, error),
            $"part of a steady state, which the fractions ({string.Join(", ", fractions.Select(Text.Exact))}) are not");
        return phi;
    }

    private Estimate? CheckPath(Job job)
    {
        if (SecondRoute.Solve(job, values, SecondRoute.Fine, cancellation) is not { } answer)
        {
            return null;
        }

        // Where a trajectory is chaotic, or passes between two fates, the second route is no better than the first.
        int earlier = stored.Mismatches.Count;
        Compare(job, answer);
        bool isInDoubt = stored.Mismatches.Count > earlier || !job.Kept.Contains(job.Score);
        if (isInDoubt && !(SecondRoute.Solve(job, values, SecondRoute.Rough, cancellation) is { } rough
            && answer.All(fine => !rough.TryGetValue(fine.Key, out Estimate other) || fine.Value.Admits(other.Value))))
        {
            stored.Mismatches.RemoveRange(earlier, stored.Mismatches.Count - earlier);
            return null;
        }

        return answer.GetValueOrDefault(job.Score.Name);
    }

    private void Compare(Job job, Dictionary<string, Estimate> answer)
    {
        foreach (OutputSpec output in job.Kept)
        {
            if (answer.TryGetValue(output.Name, out Estimate estimate))
            {
                stored.Expect(job, output, estimate.Admits, Text.Exact(estimate.Value));
            }
        }

        stored.Expect(job, OutputSpec.SettleTime, time => time >= 0 && double.IsFinite(time), "a finite time");
    }

    /// <summary>The bits of those that share the win, if all doubt goes against each (−1) or for it (1).</summary>
    private uint Sharing(List<Estimate> scores, int doubt) => (uint)Enumerable.Range(0, scores.Count)
        .Where(s => scores.Where((_, other) => other != s)
            .All(rival => scores[s].Value + (doubt * scores[s].Slack) >= rival.Value - (doubt * rival.Slack) - plan.Contest.ResolvedTie))
        .Sum(s => plan.Contest.BitOf(plan.Contest.Strategies[s]));
}
