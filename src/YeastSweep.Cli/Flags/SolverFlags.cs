using CommandLine;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Solvers;

namespace YeastSweep.Cli.Flags;

/// <summary>How points are solved.</summary>
internal sealed class SolverFlags : FlagGroup
{
    public override string Heading => "Solving";

    [Option(
        "method",
        MetaValue = "NAME",
        HelpText = "roots solves for the steady state; ode follows the dynamics to it. Default: each strategy's best route.")]
    public string? Method
    {
        get;
        set => field = value is null ? null : Text.Choose<string>("method", value, ["roots", "ode"], name => name);
    }

    [Option(
        "solver",
        MetaValue = "NAME",
        HelpText = "Roots: householder (default), newton, halley, closed-form, brent. ODE: rosenbrock (default), dopri5, rk4. "
            + "It implies its method.")]
    public string? Solver { get; set => field = value is null ? null : SolverNames.Parse(value).Name(); }

    [Option(
        "t-end",
        MetaValue = "AXIS",
        HelpText = "Give the state at this time, not the steady state. Several times make an axis t. It implies --method ode.")]
    public string TimeText
    {
        set
        {
            Times = GivenValues.Read("t-end", value, Origin, TakesSpans) with { Name = Question.Time };
            Times.Axis?.CheckWithin(Question.TimeSpec with { Name = "t-end" });
            Settings = Settings with { EndTime = Times.Axis is { Count: 1 } only ? only.First : null };
        }
    }

    [Option("rtol", MetaValue = "X", HelpText = "Relative tolerance of the ODE solver. Default 1e-6.")]
    public double RelativeTolerance { set => Settings = Settings with { RelativeTolerance = value }; }

    [Option("atol", MetaValue = "X", HelpText = "Absolute tolerance of the ODE solver. Default 1e-10.")]
    public double AbsoluteTolerance { set => Settings = Settings with { AbsoluteTolerance = value }; }

    [Option("step", MetaValue = "H", HelpText = "The fixed step of --solver rk4. Default 0.01.")]
    public double Step { set => Settings = Settings with { Step = value }; }

    [Option(
        "max-step",
        MetaValue = "H",
        HelpText = "The longest step, so that no pulse is stepped over. "
            + "Default: no limit, or where a model's rates use t, its @ dt or 0.05.")]
    public double MaxStep { set => Settings = Settings with { MaxStep = value }; }

    /// <summary>Whether --t-end may be written FROM:TO.</summary>
    public bool TakesSpans { get; set; }

    /// <summary>What --t-end gives; null for the steady state.</summary>
    public GivenValues? Times { get; private set; }

    /// <summary>The time, if --t-end gives only one.</summary>
    public double? EndTime => Settings.EndTime;

    /// <summary>The integrators' settings so far, each checked as it is given.</summary>
    private SolverOptions Settings
    {
        get;
        set
        {
            value.Validate();
            field = value;
        }
    } = SolverOptions.Ode;

    /// <summary>Flags that choose a method or a solver displace the settings that belong to another.</summary>
    public override bool Supersedes(Setting setting, List<Setting> specification)
    {
        if ((Method ?? Solver) is null && Times is null)
        {
            return false;
        }

        Solver chosen = ChooseSolver(null);
        string? written = Solver is null ? specification.Find(other => other.Key == "solver")?.Value : null;
        Solver[] kept = Array.FindAll(
            Enum.GetValues<Solver>(),
            solver => solver.IsOde() == chosen.IsOde() && UserNames.Fold(solver.Name()) == UserNames.Fold(written));
        return setting.Key switch
        {
            "method" => true,
            "solver" => kept.Length == 0,
            string key => !Uses(kept.FirstOrDefault(chosen), key),
        };
    }

    /// <summary>The options, before it is known whether some strategy must be integrated.</summary>
    public SolverOptions Chosen(string? needsOde)
    {
        SolverOptions options = Settings with { Solver = ChooseSolver(needsOde) };
        options.Validate();
        return options;
    }

    /// <param name="solver">The solver that was chosen.</param>
    /// <param name="integrates">Whether some strategy is integrated, whatever that solver is.</param>
    public void RefuseIdle(Solver solver, bool integrates)
    {
        solver = integrates && !solver.IsOde() ? SolverOptions.Ode.Solver : solver;
        if (Flags.Find(flag => flag.IsGiven && !Uses(solver, flag.Name)) is { Name: string idle })
        {
            throw new BadInputException(idle == "step"
                ? $"step has no effect on the {solver.Name()} solver. Add --solver rk4, or leave it out."
                : $"{idle} has no effect on the roots method, which solves to full precision. Add --method ode, or leave it out.");
        }
    }

    /// <summary>A note on the strategies that cannot be solved in the way that was asked for; null if all can.</summary>
    public string? UnmetBy(Binding binding)
    {
        Solver solver = binding.Contest.Solver.Solver;
        bool namesFinder = solver != SolverOptions.Roots.Solver;
        Job[] others = (Method ?? Solver) is null || solver.IsOde()
            ? []
            : Array.FindAll(binding.Jobs, job => namesFinder ? job.Route.IsSlow : job.Route.Outputs.Contains(OutputSpec.SettleTime));
        string asked = namesFinder ? solver.Name() : "the roots method", names = string.Join(", ", others.Select(job => job.Strategy));
        return others.Length == 0 ? null : $"{asked} cannot solve {names} here. Such a strategy takes its own best route.";
    }

    private static bool Uses(Solver solver, string option) =>
        option is "method" or "solver" || (option == "step" ? solver == Solvers.Solver.Rk4 : solver.IsOde());

    private Solver ChooseSolver(string? needsOde)
    {
        needsOde = Times is null ? needsOde : "t-end";
        Solver solver = Solver is not null ? SolverNames.Parse(Solver)
            : Method == "ode" || (Method is null && needsOde is not null) ? SolverOptions.Ode.Solver
            : SolverOptions.Roots.Solver;
        if (Method is not null && Method != solver.Method())
        {
            throw new BadInputException(
                $"The {solver.Name()} solver belongs to the {solver.Method()} method, not to {Method}. "
                + "Leave out the method or the solver.");
        }

        return needsOde is null || solver.IsOde()
            ? solver
            : throw new BadInputException(
                $"{needsOde} needs the ode method: {Solver ?? "roots"} gives only the steady state. "
                + $"Leave out the {(Solver is null ? "method" : "solver")}, or choose an ODE solver.");
    }
}
