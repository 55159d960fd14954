using YeastSweep.Simd;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>Which haploids find a mate among those of the other type.</summary>
internal enum Mates
{
    /// <summary>The strategy has no pool of haploids.</summary>
    None,
    Viable,
    All,
}

/// <summary>
/// Eqs. 13 and 16 with the types a and α apart, at one point of finite cost. The variables are x_va, x_vα, x_ua, x_uα,
/// x_vv and x_vu, so that flipping the lowest bit of a haploid's index gives the other type.
/// </summary>
/// <param name="point">The parameters.</param>
/// <param name="mates">Who mates.</param>
/// <param name="switching">p_m, the chance that a bud is of the other type.</param>
internal sealed class MatingTypeSystem(Point point, Mates mates, double switching) : OdeSystem<Scalar>
{
    public const int Variables = 6;

    private const int V = 0, U = 2, Vv = 4, Vu = 5;

    private readonly Meiosis<Scalar> meiosis = new(point);

    // Twice the rates of Eq. 16, since half of the pool is of the wrong type.
    private readonly double viableMeeting = 2 / point.Cost, unviableMeeting = mates == Mates.All ? 2 / point.Cost : 0;

    public double Fitness(ReadOnlySpan<double> x) => meiosis.Fitness(x[Vv], x[Vu], x[V] + x[V + 1]).Value;

    public override void Rates(Rows<Scalar> x, Rows<Scalar> rates)
    {
        for (int lane = 0; lane < Rows.Vectors; lane++)
        {
            LaneRates(x.At(lane), rates.At(lane));
        }
    }

    public override void Jacobian(Rows<Scalar> x, Rows<Scalar> jacobian)
    {
        for (int lane = 0; lane < Rows.Vectors; lane++)
        {
            LaneJacobian(x.At(lane), jacobian.At(lane));
        }
    }

    private Scalar Fitness(Rows<Scalar> x) => meiosis.Fitness(x[Vv], x[Vu], x[V] + x[V + 1]);

    private void LaneRates(Rows<Scalar> x, Rows<Scalar> rates)
    {
        Scalar phi = Fitness(x);
        for (int own = 0; own < 2; own++)
        {
            int other = own ^ 1;
            Scalar buds = ((1 - switching) * x[V + own]) + (switching * x[V + other]);
            Scalar viableLoss = phi + (viableMeeting * x[V + other]) + (unviableMeeting * x[U + other]);
            Scalar unviableLoss = phi + (unviableMeeting * (x[V + other] + x[U + other]));
            rates[V + own] = (0.5 * meiosis.Viable(x[Vv], x[Vu])) + (meiosis.VFromV * buds) - (viableLoss * x[V + own]);
            rates[U + own] = (0.5 * meiosis.Unviable(x[Vv], x[Vu])) + (meiosis.UFromV * buds) - (unviableLoss * x[U + own]);
        }

        rates[Vv] = (2 * viableMeeting * x[V] * x[V + 1]) - ((1 + phi) * x[Vv]);
        rates[Vu] = (2 * unviableMeeting * ((x[V] * x[U + 1]) + (x[U] * x[V + 1]))) - ((meiosis.Alpha + phi) * x[Vu]);
    }

    private void LaneJacobian(Rows<Scalar> x, Rows<Scalar> jacobian)
    {
        var diluted = new Dilution<Scalar>(x, jacobian, Fitness(x));
        void Column(int j, Scalar fitness, int own, params ReadOnlySpan<Scalar> derivatives)
        {
            for (int i = 0; i < Variables; i++)
            {
                diluted.Entry(i < Vv ? i ^ own : i, j, fitness, derivatives[i]);
            }
        }

        // Each column lists the rates of: viable of its own type, of the other type, unviable of each, vv and vu.
        for (int own = 0; own < 2; own++)
        {
            Scalar meetsV = viableMeeting * x[V + (own ^ 1)], meetsU = unviableMeeting * x[U + (own ^ 1)], unviableMeetsV = unviableMeeting * x[V + (own ^ 1)];
            Scalar keeps = 1 - switching;
            Column(
                V + own,
                meiosis.Beta,
                own,
                (meiosis.VFromV * keeps) - meetsV - meetsU,
                (meiosis.VFromV * switching) - meetsV,
                meiosis.UFromV * keeps,
                (meiosis.UFromV * switching) - meetsU,
                2 * meetsV,
                2 * meetsU);
            Column(U + own, 0, own, 0, -unviableMeetsV, -unviableMeetsV - meetsU, -meetsU, 0, 2 * unviableMeetsV);
        }

        Column(Vv, 1, 0, meiosis.VFromVv / 2, meiosis.VFromVv / 2, meiosis.UFromVv / 2, meiosis.UFromVv / 2, -1, 0);
        Column(Vu, meiosis.Alpha, 0, meiosis.VFromVu / 2, meiosis.VFromVu / 2, meiosis.UFromVu / 2, meiosis.UFromVu / 2, 0, -meiosis.Alpha);
    }
}
