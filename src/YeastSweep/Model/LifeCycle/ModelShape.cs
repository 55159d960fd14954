using YeastSweep.Equations;

namespace YeastSweep.Model.LifeCycle;

/// <summary>What decides the form of a built-in strategy's equations.</summary>
/// <param name="Pairs">The number of pairs of chromosomes.</param>
/// <param name="IsFree">Whether they are the limit of zero cost, in which haploids fuse as they are made.</param>
/// <param name="HasStart">Whether parameters named after the fractions give the start. Otherwise it is the wild type.</param>
/// <param name="HasStressSex">Whether stress_sex takes the place of sex where the parameter <c>stressed</c> is not 0.</param>
internal sealed record ModelShape(int Pairs, bool IsFree, bool HasStart, bool HasStressSex)
{
    /// <summary>Whether the parameter <c>chromosomes</c> gives the number of pairs: any above half of <see cref="Pairs"/>.</summary>
    public bool ServesFewerPairs { get; init; }

    public Formula PairCount() => ServesFewerPairs ? new Formula(Expr.Parameter(Parameters.Chromosomes.Name)) : Pairs;

    /// <summary>1 if the genome has at least this many pairs, and otherwise 0.</summary>
    public Formula Has(int pairs) => 2 * (pairs - 1) <= Pairs ? 1 : (PairCount() - (pairs - 1)).IsPositive();

    public Inheritance<Formula> Inheritance() => new([.. Enumerable.Range(1, Pairs).Select(Has)]);

    /// <summary>e = p^(1/n), the chance of copying one chromosome without error.</summary>
    public Formula Fidelity(Formula p) => Pairs == 1 ? p : new(Expr.Apply(Op.Power, p.Expr, ((Formula)1).Over(PairCount()).Expr));
}
