using CommandLine;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Solvers;

namespace YeastSweep.Cli.Flags;

/// <summary>How points are solved.</summary>
internal sealed class SolverFlags : FlagGroup
{
    public override string Heading => "Solving";

    [Option("method", MetaValue = "NAME", HelpText = "roots solves for the steady state; ode follows the dynamics from the wild type. Default roots.")]
    public string? Method { get; set; }

    [Option(
        "solver",
        MetaValue = "NAME",
        HelpText = "Roots: householder (default), newton, halley, closed-form, brent. ODE: rosenbrock (default), dopri5, rk4. It implies its method.")]
    public string? Solver { get; set; }

    [Option("t-end", MetaValue = "T", HelpText = "Give the state at time T, not the steady state. It implies --method ode.")]
    public string? EndTime { get; set; }

    [Option("rtol", MetaValue = "X", HelpText = "Relative tolerance of the ODE solver. Default 1e-6.")]
    public string? RelativeTolerance { get; set; }

    [Option("atol", MetaValue = "X", HelpText = "Absolute tolerance of the ODE solver. Default 1e-10.")]
    public string? AbsoluteTolerance { get; set; }

    [Option("step", MetaValue = "H", HelpText = "The fixed step of --solver rk4. Default 0.01.")]
    public string? Step { get; set; }

    public override void CheckValue(string name, string? text) => (name switch
    {
        "method" => new SolverFlags { Method = text },
        "solver" => new SolverFlags { Solver = text },
        "t-end" => new SolverFlags { EndTime = text },
        "rtol" => new SolverFlags { Method = "ode", RelativeTolerance = text },
        "atol" => new SolverFlags { Method = "ode", AbsoluteTolerance = text },
        _ => new SolverFlags { Solver = "rk4", Step = text },
    }).ToOptions();

    /// <summary>Flags that choose a method or a solver displace the settings that belong to another.</summary>
    public override bool Supersedes(string key, IReadOnlyDictionary<string, string> specification)
    {
        if ((Method ?? Solver ?? EndTime) is null)
        {
            return false;
        }

        Solver chosen = ChooseSolver(EndTime is null ? null : "t-end");
        Solver? written = null;
        foreach (Solver solver in Enum.GetValues<Solver>())
        {
            written = UserNames.Fold(solver.Name()) == UserNames.Fold(specification.GetValueOrDefault("solver")) ? solver : written;
        }

        bool otherMethod = written?.IsOde() == !chosen.IsOde();
        return key switch
        {
            "method" => true,
            "solver" => otherMethod,
            "step" => Solver is null ? !chosen.IsOde() : chosen != Solvers.Solver.Rk4,
            _ => !chosen.IsOde(),
        };
    }

    /// <param name="needsOde">What else calls for the dynamics, such as "A t column"; null if nothing does.</param>
    public SolverOptions ToOptions(string? needsOde = null)
    {
        Solver solver = ChooseSolver(EndTime is null ? needsOde : "t-end");
        if (!solver.IsOde() && (RelativeTolerance ?? AbsoluteTolerance) is not null)
        {
            throw new BadInputException(
                $"{(RelativeTolerance is null ? "atol" : "rtol")} has no effect on the roots method, which solves to full precision. "
                + "Add --method ode, or leave it out.");
        }

        if (Step is not null && solver != Solvers.Solver.Rk4)
        {
            throw new BadInputException($"step has no effect on the {solver.Name()} solver. Add --solver rk4, or leave it out.");
        }

        SolverOptions defaults = SolverOptions.Roots;
        var options = new SolverOptions
        {
            Solver = solver,
            EndTime = FlagValue.Number("t-end", EndTime),
            RelativeTolerance = FlagValue.Number("rtol", RelativeTolerance) ?? defaults.RelativeTolerance,
            AbsoluteTolerance = FlagValue.Number("atol", AbsoluteTolerance) ?? defaults.AbsoluteTolerance,
            Step = FlagValue.Number("step", Step) ?? defaults.Step,
        };
        options.Validate();
        return options;
    }

    private Solver ChooseSolver(string? needsOde)
    {
        string? method = Method is null ? null : Text.Choose<string>("method", Method, ["roots", "ode"], name => name);
        Solver solver = Solver is not null ? SolverNames.Parse(Solver)
            : method == "ode" || (method is null && needsOde is not null) ? SolverOptions.Ode.Solver
            : SolverOptions.Roots.Solver;
        if (method is not null && method != solver.Method())
        {
            throw new BadInputException(
                $"The {solver.Name()} solver belongs to the {solver.Method()} method, not to {method}. Leave out the method or the solver.");
        }

        return needsOde is null || solver.IsOde()
            ? solver
            : throw new BadInputException(
                $"{needsOde} needs the ode method: {(Solver is null ? "roots" : solver.Name())} gives only the steady state. "
                + $"Leave out the {(Solver is null ? "method" : "solver")}, or choose an ODE solver.");
    }
}
