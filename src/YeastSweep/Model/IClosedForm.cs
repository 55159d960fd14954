using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>A steady state that needs no iteration.</summary>
internal interface IClosedForm
{
    /// <summary>Whether the fitness is the larger eigenvalue of <see cref="Matrix"/>, which lets the kernel save work and digits.</summary>
    static virtual bool HasMatrix => false;

    static abstract T Fitness<T>(PointLanes<T> point)
        where T : unmanaged, ILanes<T>;

    static abstract Population<T> Fractions<T>(PointLanes<T> point, T phi)
        where T : unmanaged, ILanes<T>;

    static virtual GrowthMatrix<T> Matrix<T>(in PointLanes<T> point)
        where T : unmanaged, ILanes<T> => throw new NotSupportedException();
}
