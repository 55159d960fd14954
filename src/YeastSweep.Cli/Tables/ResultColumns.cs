using YeastSweep.Analysis.Stability;
using YeastSweep.Cli.Reports;
using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Tables;

/// <summary>A column of results.</summary>
internal sealed class ResultColumn(string name)
{
    public string Name => name;

    /// <summary>The array that it shows; null for a tied parameter, a result of stability, or the winner's name.</summary>
    public ArraySpec? Array { get; init; }

    /// <summary>Whether it holds words, the names of the winners, instead of numbers.</summary>
    public bool IsWinnerName { get; init; }

    /// <summary>Its number at each point.</summary>
    public double[] Values { get; set; } = [];
}

/// <summary>Solves points, and gives their results as the columns of CSV and the members of JSON. It serves one thread at a time.</summary>
internal sealed class ResultColumns
{
    private readonly List<ResultColumn> spectra = [];

    public ResultColumns(Binding binding, bool wantsStability, SimdWidth simd, CancellationToken cancellation)
    {
        Solver = new PointSolver(binding, simd, cancellation);
        Stability = wantsStability ? new(binding, cancellation) : null;
        Columns = [.. Array.ConvertAll(binding.Grid.Ties, tie => new ResultColumn(tie.Name))];
        AddArrays(array => array.Output?.Meanings is null);
        spectra.AddRange(Stability?.ColumnNames.Select(name => new ResultColumn(name)) ?? []);
        Columns.AddRange(spectra);

        // cost_regime comes last, so that it moves no column that a script may count on.
        AddArrays(array => array.Output?.Meanings is not null);
    }

    /// <summary>Fill in its points before <see cref="Solve"/>.</summary>
    public PointSolver Solver { get; }

    /// <summary>Null unless stability is wanted.</summary>
    public StabilityEvaluator? Stability { get; }

    /// <summary>The tied parameters first, in the grid's order, and then the results.</summary>
    public List<ResultColumn> Columns { get; }

    public void Solve()
    {
        double[][] tied = Solver.Binding.TiedTerms is [_, ..] terms ? Solver.TermValues(terms) : [];
        Solver.Solve();
        int points = Solver.Winners.Length;
        for (int i = 0; i < Columns.Count; i++)
        {
            ResultColumn column = Columns[i];
            column.Values = i < tied.Length ? tied[i] : column.Values.Length == points ? column.Values : new double[points];
            if (column.Array is { Job: not null } array)
            {
                Solver.Values(array).CopyTo(column.Values);
            }

            for (int point = 0; point < points && column.Array is { Job: null }; point++)
            {
                column.Values[point] = Solver.Winners[point];
            }
        }

        if (Stability is not null)
        {
            FillSpectra(Stability, points);
        }
    }

    private void AddArrays(Predicate<ArraySpec> isWanted)
    {
        foreach (ArraySpec array in Array.FindAll(Solver.Binding.Arrays, isWanted))
        {
            Columns.Add(new(array.Name) { Array = array });
            if (array.Job is null)
            {
                Columns.Add(new(Winners.NameColumn) { IsWinnerName = true });
            }
        }
    }

    private void FillSpectra(StabilityEvaluator stability, int points)
    {
        stability.Evaluate(Solver);
        for (int point = 0; point < points; point++)
        {
            foreach ((ResultColumn column, double value) in spectra.Zip(stability.Columns(point)))
            {
                column.Values[point] = value;
            }
        }
    }
}
