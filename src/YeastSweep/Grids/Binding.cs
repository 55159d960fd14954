using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Grids;

/// <summary>A contest bound to a grid: its dimensions, each strategy's route, and where each input of a kernel comes from.</summary>
internal sealed class Binding
{
    /// <summary>The time over which the error of a fitness adds up to no more than its own tie.</summary>
    private const double TieTime = 10;

    private readonly IReadOnlyList<Strategy> everyone;

    /// <exception cref="BadInputException">The contest is not valid, or does not suit the grid.</exception>
    public Binding(Grid grid, Contest contest)
        : this(Dimensions.Complete(grid, contest), contest, contest.Strategies)
    {
    }

    private Binding(Grid grid, Contest contest, IReadOnlyList<Strategy> everyone)
    {
        contest.Validate();
        (Grid, contest, this.everyone) = (grid, WithTime(contest, grid), everyone);
        var shared = new GridScope(Grid, contest with { Strategies = everyone });
        MuGivesP = Dimensions.MuGivesP(Grid, shared.Contest);
        Formulas = shared.Formulas;
        Jobs = JobsOf(contest, shared);
        Feasible = FeasibleTerm(shared);
        TiedTerms = Array.ConvertAll(Grid.Ties, tie => shared.TermOf(tie.Name));
        Arrays = ArraySpec.For(Jobs, contest, Grid);
        foreach (Job job in Jobs)
        {
            DefaultTie = Math.Max(DefaultTie, job.Route.Tie);
            IsSlow |= job.Route.IsSlow;
        }

        double longest = Grid.IndexOf(Question.Time) is >= 0 and int time ? Grid[time].Maximum : contest.Solver.EndTime ?? 0;
        DefaultTie = contest.Judge == Judge.Growth ? Math.Min(1, DefaultTie * Math.Max(1, longest / TieTime)) : DefaultTie;
        Contest = contest with { Tie = contest.Tie ?? DefaultTie };
        foreach (ParameterSpec spec in Dimensions.SpecsOf(contest))
        {
            CheapAxes |= spec.IsCheap && Grid.IndexOf(spec.Name) is >= 0 and int axis ? AxisSets.Only(axis) : AxisSet.None;
        }
    }

    /// <summary>The grid with all its dimensions, in order.</summary>
    public Grid Grid { get; }

    /// <summary>The contest with its tie filled in.</summary>
    public Contest Contest { get; }

    public Formulas Formulas { get; }

    /// <summary>One job for each strategy in order, then those for critical costs.</summary>
    public Job[] Jobs { get; }

    /// <summary>The term that is not zero where the point is feasible for every strategy; null if all points are.</summary>
    public int? Feasible { get; }

    /// <summary>The term of each of the grid's tied parameters.</summary>
    public int[] TiedTerms { get; }

    /// <summary>The results that the contest keeps.</summary>
    public ArraySpec[] Arrays { get; }

    /// <summary>The tie that matches the least accurate route.</summary>
    public double DefaultTie { get; }

    /// <summary>Whether any route takes microseconds a point.</summary>
    public bool IsSlow { get; }

    /// <summary>The axes that only quick kernels depend on.</summary>
    public AxisSet CheapAxes { get; }

    public AxisSet AllButTime => Grid.IndexOf(Question.Time) is >= 0 and int time ? ~AxisSets.Only(time) : AxisSet.All;

    /// <summary>False if the results are states at given times.</summary>
    public bool IsSteady => Contest.Solver.EndTime is null && !Grid.Gives(Question.Time);

    /// <summary>Whether only the paper's five compete, from their usual start and over its six axes.</summary>
    public bool IsPaperSweep =>
        Grid.Rank == Parameters.All.Length && Grid.Ties.Length == 0 && Contest.Start is null
        && Contest.Strategies.All(Strategy.All.Contains);

    /// <summary>Whether the grid's mu stands for p = exp(−mu).</summary>
    public bool MuGivesP { get; }

    /// <summary>
    /// Some of the strategies, or other fields or solvers, over the same dimensions and with each name standing for the same.
    /// </summary>
    /// <param name="contest">A contest among some of this one's strategies.</param>
    /// <param name="grid">A grid with the same names but other values; null for the same grid.</param>
    public Binding Part(Contest contest, Grid? grid = null) => new(grid ?? Grid, contest, everyone);

    /// <summary>The terms that some jobs read.</summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="withConditions">Whether to add the terms that say where they and the whole contest are feasible.</param>
    public int[] TermsOf(ReadOnlySpan<Job> jobs, bool withConditions)
    {
        var terms = new List<int>();
        foreach (Job job in jobs)
        {
            terms.AddRange(withConditions ? job.Terms : job.Inputs);
        }

        return withConditions && Feasible is { } feasible ? [.. terms, feasible] : [.. terms];
    }

    /// <summary>The ranges that a value on an axis must lie in.</summary>
    public ParameterSpec[] RangesOf(string axis) =>
        axis == Question.Time ? [Question.TimeSpec with { Maximum = double.PositiveInfinity }]
        : axis == Parameters.Mu && MuGivesP ? [Parameters.MuSpec]
        : [.. Dimensions.SpecsOf(Contest).FindAll(spec => spec.Name == axis)];

    /// <summary>A state at a time can only be integrated to.</summary>
    private static Contest WithTime(Contest contest, Grid grid)
    {
        if (!grid.Gives(Question.Time))
        {
            return contest.WantsGrowth && contest.Solver.EndTime is null
                ? throw new BadInputException("Growth is accumulated up to a time. Give one with --t-end.")
                : contest;
        }

        int time = grid.IndexOf(Question.Time);
        if (contest.Solver.EndTime is not null && (time < 0 || grid[time] != Axis.Open))
        {
            throw new BadInputException("The end time is given twice, as t-end and as t. Leave out one of them.");
        }

        SolverOptions solver = contest.Solver.Solver.IsOde() ? contest.Solver : contest.Solver with { Solver = SolverOptions.Ode.Solver };
        (solver with { EndTime = time < 0 ? 0 : grid[time].Maximum }).Validate();
        return contest with { Solver = solver };
    }

    private Job[] JobsOf(Contest contest, GridScope shared)
    {
        var jobs = new List<Job>();
        foreach (Strategy strategy in contest.Strategies)
        {
            var scope = new StrategyScope(strategy, shared);
            jobs.Add(new Job(scope, strategy.RouteFor(scope.Question), contest));
        }

        for (int s = 0; s < contest.Strategies.Count && contest.Fields.HasFlag(Fields.CriticalCost); s++)
        {
            if (jobs[s].Scope is { Strategy.CriticalCosts.Length: > 0 } scope)
            {
                jobs.Add(new Job(scope, scope.Strategy.CriticalCostRoute(scope.Question), contest));
                if (Grid.IndexOf(Parameter.Cost.Name()) is >= 0 and int cost && jobs[^1].DependsOn.Has(cost))
                {
                    throw new BadInputException(
                        "The critical cost has no formula while another parameter is tied to the cost. "
                        + "Find it with 'boundary --along cost'.");
                }
            }
        }

        return [.. jobs];
    }

    private int? FeasibleTerm(GridScope shared)
    {
        int? feasible = null;
        bool recombines = false;
        foreach (Job job in Jobs)
        {
            feasible = Formulas.Both(feasible, job.Feasible);
            recombines |= Array.IndexOf(job.Route.Inputs, Parameter.R12.Name()) >= 0;
        }

        if (Array.FindAll(Jobs, job => job.Competes).Length < everyone.Count)
        {
            return feasible;
        }

        foreach (TiedParameter tie in Grid.Ties)
        {
            foreach (Strategy strategy in Dimensions.Takers(tie.Name, shared.Contest))
            {
                feasible = Formulas.Both(feasible, shared.InRange(shared.TermOf(tie.Name), strategy.Find(tie.Name)!));
            }
        }

        // Axes r12 and r13 that no strategy reads still describe no population where their sum exceeds 1.
        bool hasBoth = Grid.Gives(Parameter.R12.Name()) && Grid.Gives(Parameter.R13.Name());
        return hasBoth && !recombines && shared.Contest.Strategies.Any(strategy => strategy.ModelText is null)
            ? Formulas.Both(feasible, shared.Require(Parameters.Recombination, shared.TermOf))
            : feasible;
    }
}
