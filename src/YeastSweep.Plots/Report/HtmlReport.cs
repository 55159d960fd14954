using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using YeastSweep.Plots.Reading;
using YeastSweep.Storage;

namespace YeastSweep.Plots.Report;

/// <summary>One page that works offline: a run's summary, its command, and a map of embedded samples.</summary>
internal static partial class HtmlReport
{
    public const string FileName = "report.html";

    public static void Save(Sampler sampler, string path)
    {
        OutputFile.Check(path);
        RunFolder run = sampler.Run!;
        var samples = new ReportSamples(run);
        string script = Resource("report.js");
        var parts = new Dictionary<string, string>
        {
            ["name"] = WebUtility.HtmlEncode(new DirectoryInfo(run.Layout.Root).Name),
            ["version"] = WebUtility.HtmlEncode(run.Attributes.ProgramVersion),
            ["command"] = WebUtility.HtmlEncode(RunCommand.Of(run)),
            ["summary"] = SummaryTables.Outcomes(run),
            ["grid"] = SummaryTables.Axes(run.Grid),
            ["thinning"] = samples.Thinning,
            ["style"] = Resource("report.css"),
            ["script"] = script,

            // The page's policy lets this script run and no other.
            ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),

            // The JSON writer escapes angle brackets, so no text can end the element that holds the data.
            ["data"] = Encoding.ASCII.GetString(samples.ToJson(sampler)),
        };

        // One pass, so that a user's text is never searched for placeholders.
        OutputFile.Write(path, Encoding.UTF8.GetBytes(Placeholder().Replace(Resource(FileName), match => parts[match.Groups[1].Value])));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(Resources.Open(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Placeholder();
}
