using System.Text.Json;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Cli.Reports;

/// <summary>A survey of a run's chunks, in words or as JSON.</summary>
internal static class ChunkReport
{
    private static readonly ChunkState[] States = [ChunkState.Sound, ChunkState.NotComputed, ChunkState.Missing, ChunkState.Damaged];

    public static void WriteTable(TextWriter output, RunFolder run, RunSurvey survey)
    {
        // A column of faults appears only if there are any.
        ChunkState[] shown = Array.FindAll(States, state => state <= ChunkState.NotComputed || survey.Count(state) > 0);
        List<string[]> rows = [["array", "chunks", .. shown.Select(state => Name(state).Replace('_', ' '))]];
        for (int a = 0; a < run.Arrays.Count; a++)
        {
            rows.Add(
            [
                run.Arrays[a].Name,
                Text.Count(States.Sum(state => survey.Count(a, state))),
                .. shown.Select(state => Text.Count(survey.Count(a, state))),
            ]);
        }

        TextTable.Write(output, rows, 1, 2, 3, 4, 5);
    }

    public static void WriteFaults(TextWriter output, RunSurvey survey, IEnumerable<KeyValuePair<string, ChunkState>> otherFaults)
    {
        foreach ((string path, ChunkState state) in otherFaults.Concat(survey.Faults))
        {
            output.WriteLine($"{Name(state)}: {path}");
        }

        if (survey.Count(ChunkState.Missing) + survey.Count(ChunkState.Damaged) - survey.Faults.Count is > 0 and long more)
        {
            output.WriteLine($"and {Text.Count(more)} more");
        }
    }

    public static void WriteJson(
        Utf8JsonWriter json, RunFolder run, RunSurvey survey, IEnumerable<KeyValuePair<string, ChunkState>> otherFaults)
    {
        json.WriteBoolean("complete", survey.IsComplete);
        json.WriteNumber("points", run.Grid.Points);
        json.WriteNumber("points_done", survey.Summary.Points);
        json.WriteNumber("points_failed", survey.Summary.Failed);

        // Scripts read "tiles" as the parts that shards divide among them.
        json.WriteNumber("tiles", survey.Stacks);
        json.WriteNumber("tiles_done", survey.FinishedStacks);
        WriteCounts(json, "chunks", survey.Count);
        json.WriteStartObject("arrays");
        for (int a = 0; a < run.Arrays.Count; a++)
        {
            WriteCounts(json, run.Arrays[a].Name, state => survey.Count(a, state));
        }

        json.WriteEndObject();
        json.WriteStartObject("faults");
        foreach ((string path, ChunkState state) in otherFaults.Concat(survey.Faults))
        {
            json.WriteString(Path.GetRelativePath(run.Layout.Root, path).Replace('\\', '/'), Name(state));
        }

        json.WriteEndObject();
    }

    private static void WriteCounts(Utf8JsonWriter json, string name, Func<ChunkState, long> count)
    {
        json.WriteStartObject(name);
        Array.ForEach(States, state => json.WriteNumber(Name(state), count(state)));
        json.WriteEndObject();
    }

    private static string Name(ChunkState state) => state switch
    {
        ChunkState.Sound => "done",
        ChunkState.NotComputed => "not_computed",
        ChunkState.Missing => "missing",
        _ => "damaged",
    };
}
