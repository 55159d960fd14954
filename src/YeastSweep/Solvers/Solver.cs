namespace YeastSweep.Solvers;

/// <summary>A root finder, which solves for the steady state, or an integrator, which follows the dynamics to it.</summary>
public enum Solver
{
    /// <summary>Roots, and the default: a close start and two high-order steps on the cubic.</summary>
    Householder,

    /// <summary>Roots: Newton's method on the cubic, from above.</summary>
    Newton,

    /// <summary>Roots: Halley's method on the cubic, from above.</summary>
    Halley,

    /// <summary>Roots: the formulas of Cardano and Viète, polished where they lose digits.</summary>
    ClosedForm,

    /// <summary>Roots: bracketing, one point at a time, with MathNet's Brent on the cubic. The baseline.</summary>
    Brent,

    /// <summary>ODE, and the default there: an adaptive L-stable Rosenbrock method.</summary>
    Rosenbrock,

    /// <summary>ODE: the adaptive explicit 5(4) pair of Dormand and Prince.</summary>
    Dopri5,

    /// <summary>ODE: the classical Runge-Kutta method with a fixed step.</summary>
    Rk4,
}

internal static class SolverNames
{
    public static bool IsOde(this Solver solver) => solver >= Solver.Rosenbrock;

    public static string Method(this Solver solver) => solver.IsOde() ? "ode" : "roots";

    public static string Name(this Solver solver) => solver switch
    {
        Solver.Householder => "householder",
        Solver.Newton => "newton",
        Solver.Halley => "halley",
        Solver.ClosedForm => "closed-form",
        Solver.Brent => "brent",
        Solver.Rosenbrock => "rosenbrock",
        Solver.Dopri5 => "dopri5",
        Solver.Rk4 => "rk4",
        _ => throw new BadInputException("The solver is not a member of the Solver enumeration."),
    };

    public static Solver Parse(string name) => Text.Choose("solver", name, Enum.GetValues<Solver>(), Name);
}
