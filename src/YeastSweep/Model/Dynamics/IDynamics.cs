using YeastSweep.Simd;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>A strategy's differential equations. The struct holds their constants, and every field of it is made of lanes.</summary>
internal interface IDynamics<TSelf, T>
    where TSelf : unmanaged, IDynamics<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// The fraction that each variable is, fastest first, and then one more that feeds nothing back and is left to make
    /// the sum 1. The variables are thus coordinates on the simplex.
    /// </summary>
    static abstract ReadOnlySpan<Output> Classes { get; }

    /// <summary>How many leading variables the wild type can reach. A sweep integrates no others.</summary>
    static virtual int Reachable => TSelf.Classes.Length - 1;

    static abstract TSelf At(in Point point);

    /// <summary>Moves the haploids of a start to where they go at once, in equations that have no variable for them.</summary>
    static virtual Population<Scalar> Fuse(Population<Scalar> start) => start;

    T Fitness(Rows<T> x);

    void Rates(Rows<T> x, Rows<T> rates);

    void Jacobian(Rows<T> x, Rows<T> jacobian);
}
