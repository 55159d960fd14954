using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Grids;

/// <summary>What to compute at each point: who competes, how it is solved, and what is kept.</summary>
public sealed record Contest
{
    // The lower bits belong to the paper's five and to the codes for infeasible and failed points.
    private const uint FirstFreeBit = 128;

    private readonly Fields? fields;

    /// <summary>
    /// The strategies that compete; the paper's five by default. Results come in the order of their bits: the paper's first, and
    /// then the others as they were given.
    /// </summary>
    public IReadOnlyList<Strategy> Strategies
    {
        get;
        init => field = InOrderOfBits([.. value]);
    } = Strategy.All;

    /// <summary>What to keep. By default the fitnesses and the winner, or the states if a model has no fitness.</summary>
    public Fields Fields
    {
        get => fields ?? (HasWinner ? FieldNames.Default : Fields.Fractions | (AnyFitness ? Fields.Phi : Fields.None));
        init => fields = value;
    }

    /// <summary>
    /// How to solve. By default each strategy takes its own best route: by roots where it has them, and otherwise integrated.
    /// </summary>
    public SolverOptions Solver { get; init; } = SolverOptions.Roots;

    /// <summary>Fitnesses this close to the best share the win. Null matches the least accurate strategy: 1e-12 for roots.</summary>
    public double? Tie { get; init; }

    /// <summary>What names the winner; the mean fitness by default.</summary>
    public Judge Judge { get; init; }

    /// <summary>
    /// Where every strategy starts, by the names of its states; those left out start at zero. Null for each one's own start.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Start
    {
        get;
        init => field = value is null ? null : Sorted(value);
    }

    /// <summary>The tie of a contest that a <see cref="Binding"/> has completed.</summary>
    internal double ResolvedTie => Tie ?? Solver.DefaultTie;

    /// <summary>False if a model has no fitness, so that there is nothing to rank.</summary>
    internal bool HasWinner => Strategies.All(strategy => strategy.HasFitness);

    /// <summary>Whether the winner codes need 32 bits and not 8.</summary>
    internal bool HasWideCodes => BitsOf(Strategies)[^1] > byte.MaxValue;

    internal bool WantsGrowth => Judge == Judge.Growth || Fields.HasFlag(Fields.Growth);

    private bool AnyFitness => Strategies.Any(strategy => strategy.HasFitness);

    /// <summary>
    /// The bit that is set in a winner code where a strategy wins or ties for the win: its <see cref="Strategy.WinnerBit"/>, or for
    /// the other strategies 128, 256 and so on in order.
    /// </summary>
    /// <exception cref="BadInputException">The strategy does not compete.</exception>
    public uint BitOf(Strategy strategy)
    {
        for (int s = 0; s < Strategies.Count; s++)
        {
            if (Strategies[s] == strategy)
            {
                return BitsOf(Strategies)[s];
            }
        }

        throw new BadInputException($"{strategy} does not compete. Choose from: {string.Join(", ", Strategies)}.");
    }

    /// <summary>Whether two contests ask for the same.</summary>
    public bool Equals(Contest? other) =>
        other is not null && Strategies.SequenceEqual(other.Strategies)
        && (Fields, Solver, Tie, Judge, StartText) == (other.Fields, other.Solver, other.Tie, other.Judge, other.StartText);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(string.Join(',', Strategies), Fields, Solver, Tie, Judge, StartText);

    /// <summary><see cref="Start"/> as the command line gives it.</summary>
    internal string? StartText => Start is null ? null : string.Join(',', Start.Select(state => $"{state.Key}={Text.Exact(state.Value)}"));

    /// <summary>The bit of each of a contest's strategies.</summary>
    internal static uint[] BitsOf(IReadOnlyList<Strategy> strategies)
    {
        uint[] bits = new uint[strategies.Count];
        for (int s = 0, others = 0; s < bits.Length; s++)
        {
            bits[s] = strategies[s].WinnerBit != 0 ? strategies[s].WinnerBit : FirstFreeBit << others++;
        }

        return bits;
    }

    internal void Validate()
    {
        Solver.Validate();
        CheckStrategies();
        CheckFields();
        if (Tie is { } tie && !(tie >= 0 && tie <= 1))
        {
            throw new BadInputException($"tie must be from 0 to 1, but is {Text.Exact(tie)}.");
        }

        if (Judge is not (Judge.Phi or Judge.Growth))
        {
            throw new BadInputException("The judge is not a member of the Judge enumeration.");
        }
    }

    private static IReadOnlyList<Strategy> InOrderOfBits(List<Strategy> given)
    {
        List<Strategy> papers = given.FindAll(strategy => strategy.WinnerBit != 0);
        papers.Sort((left, right) => left.WinnerBit - right.WinnerBit);
        return [.. papers, .. given.FindAll(strategy => strategy.WinnerBit == 0)];
    }

    private static SortedDictionary<string, double> Sorted(IReadOnlyDictionary<string, double> start)
    {
        var sorted = new SortedDictionary<string, double>(StringComparer.Ordinal);
        foreach ((string name, double value) in start)
        {
            if (!sorted.TryAdd(Identifier.Fold("state", name), value + 0.0))
            {
                throw new BadInputException($"start gives {name} twice. Give it once.");
            }
        }

        return sorted;
    }

    private void CheckFields()
    {
        if (Fields <= Fields.None || Fields >= (Fields)(2 * (int)Fields.Growth))
        {
            throw new BadInputException($"No field is given. Choose from: {string.Join(", ", (~Fields.None).Names())}.");
        }

        if (Fields.HasFlag(Fields.CriticalCost) && Strategies.All(strategy => strategy.CriticalCosts.Length == 0))
        {
            throw new BadInputException(
                "The field critical-cost needs a mating strategy. Add selective or random to the strategies; "
                + "for any other, find the cost with 'boundary --along cost'.");
        }

        bool needsEveryFitness = Fields.HasFlag(Fields.Winner) || WantsGrowth;
        if ((needsEveryFitness && !HasWinner) || (Fields.HasFlag(Fields.Phi) && !AnyFitness))
        {
            throw new BadInputException(
                $"{Strategies.First(strategy => !strategy.HasFitness)} has no fitness, and so no phi, growth or winner. "
                + "Add a line 'aux fitness=...' to its model, or keep only its states with --fields fractions.");
        }
    }

    private void CheckStrategies()
    {
        if (Strategies.Count == 0)
        {
            throw new BadInputException($"No strategy is given. Choose from: {string.Join(", ", Strategy.BuiltIn)}.");
        }

        if (Strategies.Count > Limits.Strategies)
        {
            throw new BadInputException(
                $"{Strategies.Count} strategies are past the limit of {Limits.Strategies}. "
                + "Give fewer, and sweep what they differ in as an axis.");
        }

        for (int s = 1; s < Strategies.Count; s++)
        {
            for (int earlier = 0; earlier < s; earlier++)
            {
                if (Strategies[earlier].Name == Strategies[s].Name)
                {
                    throw new BadInputException(Strategies[earlier] == Strategies[s]
                        ? $"The strategy {Strategies[s]} is given twice. Give each once."
                        : $"Two strategies are named {Strategies[s]}. Give one a name of its own, as in mine={Strategies[s].ModelName}.");
                }
            }
        }
    }
}
