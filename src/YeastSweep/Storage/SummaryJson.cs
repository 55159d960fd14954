using System.Text.Json;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>The contents of summary.json.</summary>
internal static class SummaryJson
{
    public static byte[] ToBytes(SweepSummary summary) => Json.Object(json => WriteMembers(json, summary));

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
        json.WriteNumber("solves", summary.Solves);
        json.WriteNumber("resumed", summary.Resumed);
    }
}
