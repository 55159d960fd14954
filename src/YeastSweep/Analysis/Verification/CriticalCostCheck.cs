using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using static YeastSweep.Model.CostRegime;

namespace YeastSweep.Analysis.Verification;

/// <summary>Checks that a mating strategy ties with asexual growth at its stored critical costs, and nowhere else.</summary>
internal static class CriticalCostCheck
{
    private const double Below = 1 - 1e-6, Above = 1 + 1e-6;

    public static void Run(Job job, Point point, StoredCell stored)
    {
        OutputSpec[] outputs = Array.FindAll(job.Route.Outputs, output => !output.IsCode);
        double[] costs = Array.ConvertAll(outputs, output => stored[job, output] ?? double.NaN);

        // Which of the two is surely ahead at a cost: 1 for sex, −1 for asexual growth, 0 for neither.
        double asexual = PaperSteadyStates.Of(Strategy.Asexual, point), slack = CellCheck.BisectionError + (CellCheck.RootError * asexual);
        int Leader(double cost)
        {
            double lead = PaperSteadyStates.Of(job.Strategy.Base, point with { Cost = cost }) - asexual;
            return Math.Abs(lead) > slack ? Math.Sign(lead) : 0;
        }

        bool IsTie(double cost) =>
            cost >= costs[0] && cost >= 0 && double.IsFinite(cost) && Leader(cost * Below) * Leader(cost * Above) <= 0;
        foreach (OutputSpec output in outputs)
        {
            string which = output == outputs[0] ? "a cost" : "a second, higher cost";
            stored.Expect(job, output, cost => double.IsNaN(cost) || IsTie(cost), which + " at which the two fitnesses are equal");
        }

        (double from, int leader) = (0, Leader(0));
        for (double to = 1e-8; to < Parameter.Cost.Maximum(); to *= 10)
        {
            if (Leader(to) is not 0 and int next)
            {
                bool isMissed = next == -leader && !Array.Exists(costs, cost => cost >= from * Below && cost <= to * Above);
                string between = $"between {from.Format("g3")} and {to.Format("g3")}";
                stored.Expect(job, outputs[0], _ => !isMissed, $"one of the costs of a tie, and there is one {between}");

                // A wrong cost would make a right regime look wrong too.
                bool isFaulty = stored.Mismatches.Exists(mismatch => mismatch.Array.Job == job);
                int ties = costs.Count(cost => cost > 0 && cost < to);
                string side = $"a code by which {job.Strategy} {(next > 0 ? "wins" : "loses")} at cost {to.Format("g3")}";
                stored.Expect(job, CostRegimes.Spec, code => isFaulty || Leads((CostRegime)code, ties) == next, side);
                (from, leader) = (to, next);
            }
        }
    }

    /// <summary>Who is ahead, by a regime, at a cost that exceeds so many of the positive critical costs.</summary>
    private static int Leads(CostRegime regime, int ties) => (regime, ties) switch
    {
        (AlwaysWins, 0) or (WinsBelow, 0) or (WinsAbove, 1) or (WinsBetween, 1) or (WinsOutside, 0 or 2) => 1,
        (NeverWins, 0) or (WinsAbove, 0) or (WinsBelow, 1) or (WinsOutside, 1) or (WinsBetween, 0 or 2) => -1,
        _ => 0,
    };
}
