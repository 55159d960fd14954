using System.Text;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Storage.Metadata;

/// <summary>A run's spec.toml: all that fixes its results, in the form that <c>sweep</c> reads.</summary>
internal static class SavedSpecification
{
    /// <summary>Writes the file, unless it already says the same.</summary>
    public static void Save(RunLayout layout, SweepPlan plan)
    {
        byte[] toml = Encoding.UTF8.GetBytes(ToToml(plan.Grid, plan.Contest));
        if (!Disk.ReadSmall(layout.Specification, toml.Length).AsSpan().SequenceEqual(toml))
        {
            PendingFile.Write(layout.Specification, toml);
        }
    }

    public static string ToToml(Grid grid, Contest contest)
    {
        var toml = new StringBuilder("# The run keeps this file up to date, so edit a copy. To repeat the run: yeastsweep sweep spec.toml --out DIR\n");
        void Add(string key, string value) => toml.Append(key).Append(" = ").Append(value).Append('\n');
        static string List(IEnumerable<object> names) => $"[\"{string.Join("\", \"", names)}\"]";
        foreach (Parameter parameter in Parameters.All)
        {
            Add(grid.NameOf(parameter), $"\"{grid[parameter]}\"");
        }

        SolverOptions solver = contest.Solver;
        Add("strategies", List(contest.Strategies));
        Add("fields", List(contest.Fields.Names()));
        Add("method", $"\"{solver.Solver.Method()}\"");
        Add("solver", $"\"{solver.Solver.Name()}\"");
        if (solver.EndTime is { } time)
        {
            Add("t-end", Text.Exact(time));
        }

        if (solver.Solver.IsOde())
        {
            Add("rtol", Text.Exact(solver.RelativeTolerance));
            Add("atol", Text.Exact(solver.AbsoluteTolerance));
        }

        if (solver.Solver == Solver.Rk4)
        {
            Add("step", Text.Exact(solver.Step));
        }

        // The default is left out, so that it follows a flag that changes the method or a tolerance.
        if (contest.ResolvedTie != solver.DefaultTie)
        {
            Add("tie", Text.Exact(contest.ResolvedTie));
        }

        return toml.ToString();
    }
}
