using YeastSweep.Analysis.Stability;
using YeastSweep.Cli.Reports;
using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Tables;

/// <summary>A column of results, with a number or a word for each point.</summary>
internal sealed record ResultColumn(string Name, Func<int, double>? Number, Func<int, string>? Word = null);

/// <summary>Solves points, and gives their results as the columns of CSV and the members of JSON. It serves one thread at a time.</summary>
internal sealed class ResultColumns
{
    private readonly Dictionary<uint, string> winnerNames = [];
    private double[][] tied = [];
    private (int Point, double[] Values) spectra = (-1, []);

    public ResultColumns(Binding binding, bool wantsStability, SimdWidth simd, CancellationToken cancellation)
    {
        Solver = new PointSolver(binding, simd, cancellation);
        Stability = wantsStability ? new(binding, cancellation) : null;
        for (int i = 0; i < binding.TiedTerms.Length; i++)
        {
            int tie = i;
            Columns.Add(new(binding.Grid.Ties[tie].Name, point => tied[tie][point]));
        }

        AddArrays(array => array.Output?.Meanings is null);
        foreach ((int index, string name) in Stability?.ColumnNames.Index() ?? [])
        {
            Columns.Add(new(name, point => SpectraAt(point)[index]));
        }

        // Last, so that --fields critical-cost moves no column that a script may count on.
        AddArrays(array => array.Output?.Meanings is not null);
    }

    /// <summary>Fill in its points before <see cref="Solve"/>.</summary>
    public PointSolver Solver { get; }

    /// <summary>Null unless stability is wanted.</summary>
    public StabilityEvaluator? Stability { get; }

    /// <summary>The tied parameters first, in the grid's order, and then the results.</summary>
    public List<ResultColumn> Columns { get; } = [];

    public void Solve()
    {
        tied = Solver.Binding.TiedTerms is [_, ..] terms ? Solver.TermValues(terms) : [];
        Solver.Solve();
        Stability?.Evaluate(Solver);
    }

    private void AddArrays(Predicate<ArraySpec> isWanted)
    {
        foreach (ArraySpec array in Array.FindAll(Solver.Binding.Arrays, isWanted))
        {
            if (array.Job is null)
            {
                Columns.Add(new(array.Name, point => Solver.Winners[point]));
                Columns.Add(new(Winners.NameColumn, null, point => NameOf(Solver.Winners[point])));
            }
            else
            {
                Columns.Add(new(array.Name, point => Solver.Values(array)[point]));
            }
        }
    }

    private string NameOf(uint winner) =>
        winnerNames.TryGetValue(winner, out string? name) ? name : winnerNames[winner] = Winners.Name(winner, Solver.Contest);

    private double[] SpectraAt(int point) => (spectra = spectra.Point == point ? spectra : (point, [.. Stability!.Columns(point)])).Values;
}
