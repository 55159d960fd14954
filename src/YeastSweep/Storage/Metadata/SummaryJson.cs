using System.Text.Json;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Metadata;

/// <summary>The contents of summary.json.</summary>
internal static class SummaryJson
{
    /// <summary>The summary, and what this call did to reach it.</summary>
    public static byte[] ToBytes(SweepSummary summary) => Json.Object(json =>
    {
        WriteMembers(json, summary);
        json.WriteNumber("solves", summary.Solves);
        json.WriteNumber("resumed", summary.Resumed);
    });

    /// <summary>The summary as it is stored. Only its seconds depend on how the run was cut up or interrupted.</summary>
    public static byte[] ToFile(SweepSummary summary) => Json.Object(json => WriteMembers(json, summary));

    /// <summary>Whether a run's summary.json is there and says the same, its seconds aside.</summary>
    public static bool IsStored(RunLayout layout, SweepSummary summary)
    {
        try
        {
            using JsonDocument stored = JsonDocument.Parse(Disk.ReadSmall(layout.Summary, Limits.SpecificationBytes) ?? []);
            using JsonDocument expected = JsonDocument.Parse(ToFile(summary));
            return expected.RootElement.EnumerateObject().All(entry =>
                stored.RootElement.GetProperty(entry.Name) is var value && (entry.Name == "seconds" || Agree(entry.Value, value)));
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return false;
        }
    }

    // The order in which tiles are added up can move the last bit of a mean. Counts are at most 1e14, so they must be equal.
    private static bool Agree(JsonElement expected, JsonElement stored) => expected.ValueKind switch
    {
        JsonValueKind.Object => expected.EnumerateObject().All(entry => Agree(entry.Value, stored.GetProperty(entry.Name))),
        JsonValueKind.Number => Math.Abs(expected.GetDouble() - stored.GetDouble()) <= 1e-15 * Math.Abs(expected.GetDouble()),
        _ => expected.ValueKind == stored.ValueKind,
    };

    private static void WriteMembers(Utf8JsonWriter json, SweepSummary summary)
    {
        json.WriteNumber("points", summary.Points);
        json.WriteNumber("seconds", summary.Seconds);
        json.WriteStartObject("mean_phi");
        foreach ((Strategy strategy, double mean) in summary.MeanPhi)
        {
            json.WriteNumberOrNull(strategy.Name, mean);
        }

        json.WriteEndObject();
        json.WriteStartObject("wins");
        foreach ((Strategy strategy, long wins) in summary.Wins)
        {
            json.WriteNumber(strategy.Name, wins);
        }

        json.WriteNumber("tie", summary.Ties);
        json.WriteNumber("infeasible", summary.Infeasible);
        json.WriteNumber("failed", summary.Failed);
        json.WriteEndObject();
    }
}
