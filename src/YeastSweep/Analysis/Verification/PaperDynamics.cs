using System.Numerics;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>What each class gains before the population's growth dilutes it, and that growth, which is the mean fitness.</summary>
internal delegate (Complex[] Gains, Complex Fitness) Growth(Point point, Complex[] x);

/// <summary>
/// The paper's differential equations as printed, written a second time on purpose. They take complex numbers, so that a tiny
/// imaginary step gives an exact Jacobian.
/// </summary>
internal static class PaperDynamics
{
    /// <summary>Eq. 1.</summary>
    public static (Complex[] Gains, Complex Fitness) Asexual(Point point, Complex[] x)
    {
        (double p, double alpha, double r12, double r13, _, _) = point;
        (Complex vv, Complex vu) = (x[0], alpha * x[1]);
        Complex[] gains =
        [
            (((2 * p) + (r12 * (1 - p) * (1 - p)) - 1) * vv) + (r13 * p * vu),
            (p * (1 - (2 * r13)) * vu) + (2 * (1 - p) * (p + ((1 - r12) * (1 - p))) * vv),
            ((1 - ((1 - r13) * p)) * vu) + (r12 * (1 - p) * (1 - p) * vv),
            0,
            0,
        ];
        return (gains, vv + vu);
    }

    /// <summary>Eq. 13. At zero cost viable haploids fuse as they are made.</summary>
    public static (Complex[] Gains, Complex Fitness) Selective(Point point, Complex[] x)
    {
        (Complex viable, Complex unviable, Complex fitness) = Haploids(point, x);
        Complex fused = point.Cost == 0 ? viable : x[3] * x[3] / point.Cost;
        return ([fused - x[0], -point.Alpha * x[1], 0, viable - fused, unviable], fitness);
    }

    /// <summary>Eq. 16. At zero cost all haploids fuse as they are made.</summary>
    public static (Complex[] Gains, Complex Fitness) Random(Point point, Complex[] x)
    {
        (Complex viable, Complex unviable, Complex fitness) = Haploids(point, x);
        (Complex v, Complex u, Complex scale) = point.Cost == 0 ? (viable, unviable, viable + unviable) : (x[3], x[4], point.Cost);
        (Complex vv, Complex vu, Complex uu) = scale.Real > 1e-60 ? (v * v / scale, v * u / scale, u * u / scale) : default;
        (Complex vGain, Complex uGain) = point.Cost == 0 ? default : (viable - vv - vu, unviable - vu - uu);
        return ([vv - x[0], (2 * vu) - (point.Alpha * x[1]), uu, vGain, uGain], fitness);
    }

    /// <summary>Eq. 28.</summary>
    public static (Complex[] Gains, Complex Fitness) SelectiveSelfing(Point point, Complex[] x)
    {
        Complex vv = (point.P * point.P * x[0]) + (point.Alpha * point.P * x[1]), vu = -point.Alpha * x[1];
        return ([vv, vu, 0, 0, 0], vv + vu);
    }

    /// <summary>The haploids that meiosis and budding make.</summary>
    private static (Complex Viable, Complex Unviable, Complex Fitness) Haploids(Point point, Complex[] x)
    {
        (double p, Complex vv, Complex vu, Complex buds) = (point.P, x[0], point.Alpha * x[1], point.Beta * x[3]);
        return (((1 + p) * (vv + (vu / 2))) + (p * buds), ((1 - p) * (vv + buds)) + ((3 - p) * vu / 2), vv + vu + buds);
    }
}
