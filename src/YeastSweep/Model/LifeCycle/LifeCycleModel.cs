using YeastSweep.Equations;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// The differential equations of the life cycle, for n pairs of chromosomes. They are this project's, not the paper's. The states are
/// the living diploids d0, d1, … and the haploids h0, h1, …, as fractions of all cells; the dead make up the rest.
/// </summary>
internal sealed class LifeCycleModel
{
    /// <summary>The paper's five fractions, which are the model's auxiliary values.</summary>
    private static readonly string[] Fractions = ["vv", "vu", "uu", "v", "u"];

    private readonly int pairs, classes;
    private readonly bool isFree;
    private readonly Formula cost, beta, readiness;
    private readonly Formula[] isPossible, divisionRates, daughters, spores, buds;
    private readonly Formula[][] survival;

    private LifeCycleModel(ModelShape shape, Life<Formula> life)
    {
        (pairs, classes, isFree, cost, beta) = (shape.Pairs, shape.Pairs + 1, shape.IsFree, life.Cost, life.Beta);
        (isPossible, survival) = (Each(shape.Has), Fusion.Survival(shape.PairCount(), pairs));

        // With no wait for a mate, any readiness to mate is as good as any other.
        readiness = isFree ? (1 - life.Choosiness).IsPositive() : 1 - life.Choosiness;
        divisionRates = new Formula[classes];
        for (int k = 0; k < classes; k++)
        {
            divisionRates[k] = k == 0 ? 1 : divisionRates[k - 1] * life.Alpha * isPossible[k];
        }

        Inheritance<Formula> inheritance = shape.Inheritance();
        Formula e = shape.Fidelity(life.P);
        inheritance.Daughters(life, e, daughters = new Formula[classes * classes]);
        inheritance.Spores(life, e, spores = new Formula[classes * classes]);
        inheritance.Buds(e, buds = new Formula[classes]);
    }

    public static OdeModel Build(LifeHistory history, ModelShape shape)
    {
        Life<Formula> life = LifeHistory.Of<Formula>([.. history.Values.Select((value, i) => value ?? Parameter(LifeHistory.Names[i]))]);
        (Formula vv, Formula vu, Formula v, Formula u) = Start(shape, history.Outcrosses);
        Formula anySex = life.Sex;
        if (shape.HasStressSex)
        {
            anySex += Parameter("stress_sex");
            life.Sex = new(Expr.Apply(Op.If, Expr.Parameter("stressed"), Expr.Parameter("stress_sex"), life.Sex.Expr));
        }

        // Where no haploid can ever exist, none must grow out of a rounding error.
        life.Beta = shape.IsFree ? 0 : life.Beta * ((anySex * (1 - life.Selfing)) + v).IsPositive();
        var model = new LifeCycleModel(shape, life);
        Formula[] start = Zeros(2 * model.classes);
        (start[0], start[1], start[model.classes], start[model.classes + 1]) = (vv, vu, v, u);
        return Assemble(shape.IsFree ? model.Fused(start) : start, model.Rates);
    }

    /// <summary>
    /// Selective selfing, whose offspring are all wild type. As in Eq. 28 a damaged cell that leaves no offspring is lost. A wild type
    /// that cannot replace itself leaves its shortfall among the dead, so that φ is 0 as for any other population that dies out.
    /// </summary>
    public static OdeModel SelectiveSelfing(ModelShape shape)
    {
        Formula p = Parameter("p"), alpha = Parameter("alpha");
        (Formula fromWild, Formula fromDamaged) = shape.Inheritance().SelectiveSelfing(p, shape.Fidelity(p));
        (Formula vv, Formula vu, _, _) = Start(shape, hasHaploids: false);
        return Assemble([vv, vu, 0, 0], x =>
        {
            Formula phi = ((fromWild - 1).AtLeastZero() * x[0]) + ((fromDamaged - 1) * alpha * x[1]);
            return ([((fromWild - 1 - phi) * x[0]) + (fromDamaged * alpha * x[1]), (0 - alpha - phi) * x[1], 0, 0], phi);
        });
    }

    private static Formula Parameter(string name) => new(Expr.Parameter(name));

    /// <summary>A start of vu or u has one broken chromosome. The dead need no start of their own.</summary>
    private static (Formula Vv, Formula Vu, Formula V, Formula U) Start(ModelShape shape, bool hasHaploids) => shape.HasStart
        ? (Parameter("vv"), Parameter("vu"), hasHaploids ? Parameter("v") : 0, hasHaploids ? Parameter("u") : 0)
        : (1, 0, 0, 0);

    /// <summary>The model of those classes that the start can reach. Diploids come first, and then as many haploids.</summary>
    private static OdeModel Assemble(Formula[] start, Func<Formula[], (Formula[] Rates, Formula Phi)> flow)
    {
        int classes = start.Length / 2;
        Formula[] x = Array.ConvertAll(start, _ => (Formula)0), rates = start;
        Formula phi = 0;
        while (Enumerable.Range(0, x.Length).Where(i => x[i].IsZero && !rates[i].IsZero).ToArray() is { Length: > 0 } reached)
        {
            Array.ForEach(reached, i => x[i] = new(Expr.State(i < classes ? $"d{i}" : $"h{i - classes}")));
            (rates, phi) = flow(x);
        }

        StateVariable[] states =
        [
            .. Enumerable.Range(0, x.Length).Where(i => !x[i].IsZero)
                .Select(i => new StateVariable(x[i].Expr.Name, start[i].Expr, rates[i].Expr)),
        ];
        Formula dead = (1 - Formula.Sum(x)).AtLeastZero();
        Formula[] shown = [x[0], Formula.Sum(x[1..classes]), dead, x[classes], Formula.Sum(x[(classes + 1)..])];
        IEnumerable<string> parameters = Expr.InOrder([phi.Expr, .. states.SelectMany(state => new[] { state.Start, state.Rate })])
            .Where(node => node.Op == Op.Parameter).Select(node => node.Name).Distinct();
        return new([.. parameters.Select(name => new ModelParameter(name, 0))], states)
        {
            Fitness = phi.Expr,
            Auxiliaries = [.. Fractions.Zip(shown, (name, value) => new Auxiliary(name, value.Expr))],
        };
    }

    private (Formula[] Rates, Formula Phi) Rates(Formula[] x)
    {
        Formula[] d = x[..classes], h = x[classes..], dividing = Each(k => divisionRates[k] * d[k]);
        Formula budding = beta * h[0], phi = Formula.Sum(dividing) + budding;
        Formula[] born = Each(l => Formula.Sum(Each(k => daughters[(k * classes) + l] * dividing[k])));
        Formula[] made = Each(j => Formula.Sum(Each(k => spores[(k * classes) + j] * dividing[k])) + (buds[j] * budding));
        (Formula[] zygotes, Formula[] left) = isFree ? FuseAtOnce(made) : FuseInTime(h, made);
        if (isFree || readiness.IsZero)
        {
            // Broken haploids that stay never mate, so one class holds them all.
            left = [left[0], Formula.Sum(left[1..]), .. Zeros(pairs - 1)];
        }

        // A class with more broken chromosomes than the genome has pairs stays empty. It decays, so that it is never found unstable.
        Formula[] loss = Each(k => phi + (1 - isPossible[k]));
        return ([.. Each(l => born[l] + zygotes[l] - dividing[l] - (loss[l] * d[l])), .. Each(j => left[j] - (loss[j] * h[j]))], phi);
    }

    /// <summary>Mass action. Gives the rate at which each class of diploid is formed, and each class of haploid's net gain.</summary>
    private (Formula[] Zygotes, Formula[] Left) FuseInTime(Formula[] h, Formula[] made)
    {
        Formula[] ready = Ready(h);
        Formula perCost = new(1 / cost.Expr), meeting = perCost * Formula.Sum(ready);
        return (Zygotes(ready, perCost), Each(j => made[j] - (meeting * ready[j])));
    }

    private (Formula[] Zygotes, Formula[] Left) FuseAtOnce(Formula[] made)
    {
        Formula[] ready = Ready(made);
        Formula[] zygotes = readiness.IsZero ? ready : Zygotes(ready, ((Formula)1).Over(Formula.Sum(ready)));
        return (zygotes, Each(j => j == 0 ? 0 : (1 - readiness) * made[j]));
    }

    private Formula[] Fused(Formula[] start)
    {
        (Formula[] zygotes, Formula[] left) = FuseAtOnce(start[classes..]);
        return [.. Each(l => start[l] + zygotes[l]), .. left];
    }

    private Formula[] Ready(Formula[] haploids) => Each(j => j == 0 ? haploids[0] : readiness * haploids[j]);

    /// <summary>scale · Σ m_i m_j A_ij over i + j = l. The two orders of a pair are one term.</summary>
    private Formula[] Zygotes(Formula[] m, Formula scale) => Each(l => scale * Formula.Sum(
        Enumerable.Range(0, (l / 2) + 1).Select(i => (2 * i == l ? 1 : 2) * survival[i][l - i] * m[i] * m[l - i])));

    private Formula[] Each(Func<int, Formula> value) => [.. Enumerable.Range(0, classes).Select(value)];

    private static Formula[] Zeros(int count) => [.. Enumerable.Repeat<Formula>(0, count)];
}
