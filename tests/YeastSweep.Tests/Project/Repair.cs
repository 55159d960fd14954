using YeastSweep.Model;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Tests.Project;

/// <summary>A sixth strategy, whole: a vv cell buds a vv with chance g = (1 + αp)/2, and otherwise a uu.</summary>
internal sealed class Repair() : Strategy("repair", "repair", 128, ParameterSet.P | ParameterSet.Alpha)
{
    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) => new PopulationSystem<T, Equations<T>>();

    private protected override Kernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>(DependsOn);

    private static T Chance<T>(T p, T alpha)
        where T : unmanaged, ILanes<T> => 0.5 * T.Fma(alpha, p, 1);

    private readonly struct SteadyState : IClosedForm
    {
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Chance(point.P, point.Alpha);

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T> => Population<T>.Diploids(phi, 0, 1 - phi);
    }

    private readonly struct Equations<T>(Point point) : IDynamics<Equations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T chance = Chance<T>(point.P, point.Alpha);

        public static ReadOnlySpan<Output> Classes => [Output.Vv, Output.Uu];

        public static Equations<T> At(in Point point) => new(point);

        public T Fitness(Rows<T> x) => x[0];

        public void Rates(Rows<T> x, Rows<T> rates) => rates[0] = (chance - x[0]) * x[0];

        public void Jacobian(Rows<T> x, Rows<T> jacobian) => new Dilution<T>(x, jacobian, x[0]).Entry(0, 0, 1, chance);
    }
}
