using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Grids;

/// <summary>What to compute at each point: who competes, how it is solved, and what is kept.</summary>
public sealed record Contest
{
    /// <summary>The strategies that compete; all of them by default. Results come in the order of their bits.</summary>
    public IReadOnlyList<Strategy> Strategies
    {
        get;
        init
        {
            Strategy[] ordered = [.. value];
            Array.Sort(ordered, (left, right) => left.WinnerBit - right.WinnerBit);
            field = ordered;
        }
    } = Strategy.All;

    /// <summary>What to keep; the fitnesses and the winner by default.</summary>
    public Fields Fields { get; init; } = FieldNames.Default;

    /// <summary>How to solve; by roots by default.</summary>
    public SolverOptions Solver { get; init; } = SolverOptions.Roots;

    /// <summary>Fitnesses this close to the best share the win. Null means 1e-12 for roots, and a match for the tolerances otherwise.</summary>
    public double? Tie { get; init; }

    internal double ResolvedTie => Tie ?? Solver.DefaultTie;

    internal void Validate()
    {
        Solver.Validate();
        if (Strategies.Count == 0)
        {
            throw new BadInputException($"No strategy is given. Choose from: {string.Join(", ", Strategy.All)}.");
        }

        bool anyCriticalCost = false;
        for (int i = 0; i < Strategies.Count; i++)
        {
            anyCriticalCost |= Strategies[i].CriticalCosts.Count > 0;
            if (i > 0 && Strategies[i].WinnerBit == Strategies[i - 1].WinnerBit)
            {
                throw new BadInputException($"The strategy {Strategies[i]} is given twice. Give each once.");
            }
        }

        if (Fields is <= Fields.None or >= (Fields)16)
        {
            throw new BadInputException("No field is given. Choose from: phi, winner, fractions, critical-cost.");
        }

        if (Fields.HasFlag(Fields.CriticalCost) && !anyCriticalCost)
        {
            throw new BadInputException("The field critical-cost needs a mating strategy. Add selective or random to the strategies.");
        }

        if (Tie is { } tie && !(tie >= 0 && tie <= 1))
        {
            throw new BadInputException($"tie must be from 0 to 1, but is {Text.Exact(tie)}.");
        }
    }
}
