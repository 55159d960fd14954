using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>One array of results: an output of a job, or the winner, which has neither.</summary>
internal sealed record ArraySpec(string Name, ParameterSet Axes, Job? Job, Output? Output)
{
    public static ArraySpec Winner { get; } = new("winner", ParameterSet.All, null, null);

    /// <summary>True for one byte a cell, false for a double.</summary>
    public bool IsCode => Output is null or Model.Output.Status;

    public int CellBytes => IsCode ? 1 : sizeof(double);

    /// <summary>The arrays that a contest keeps: those of each job in order, then the winner.</summary>
    public static ArraySpec[] For(Job[] jobs, Fields fields)
    {
        var arrays = new List<ArraySpec>();
        foreach (Job job in jobs)
        {
            foreach (Output output in job.Kept)
            {
                arrays.Add(new ArraySpec(output.ArrayName(job.Strategy), job.DependsOn, job, output));
            }
        }

        if (fields.HasFlag(Fields.Winner))
        {
            arrays.Add(Winner);
        }

        return [.. arrays];
    }
}
