using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using YeastSweep.Plots.Reading;
using YeastSweep.Storage;
using YeastSweep.Storage.Metadata;

namespace YeastSweep.Plots.Report;

/// <summary>One page that works offline: a run's summary, its specification, and pictures of embedded samples.</summary>
internal static partial class HtmlReport
{
    public const string FileName = "report.html";

    // They become one script, and each uses only those before it.
    private static readonly string[] Scripts = ["run.js", "text.js", "scales.js", "view.js", "paint.js", "figure.js", "controls.js"];

    public static void Save(Sampler sampler, string path)
    {
        OutputFile.Check(path);
        RunFolder run = sampler.Run!;
        var lattice = new ReportLattice(run.Plan);
        string script = string.Join('\n', Scripts.Select(Resource));

        // The tool would take a leading dash for an option, and a leading tilde for the home folder.
        string folder = run.Layout.Root is ['-' or '~', ..] ? "./" + run.Layout.Root : run.Layout.Root;
        string command = Text.ShellWords(["yeastsweep", "sweep", new RunLayout(folder).Specification, "--out", folder]);
        var parts = new Dictionary<string, string>
        {
            ["name"] = WebUtility.HtmlEncode(new DirectoryInfo(run.Layout.Root).Name),
            ["version"] = WebUtility.HtmlEncode(run.Attributes.ProgramVersion),
            ["releases"] = WebUtility.HtmlEncode(run.Attributes.MixedReleases ?? ""),
            ["command"] = WebUtility.HtmlEncode(command),
            ["specification"] = WebUtility.HtmlEncode(SavedSpecification.ToToml(run.Plan.Binding)),
            ["summary"] = SummaryTables.Outcomes(run),
            ["grid"] = SummaryTables.Axes(run.Plan.Binding),
            ["thinning"] = WebUtility.HtmlEncode(lattice.Describe()),
            ["style"] = Resource("report.css"),
            ["script"] = script,

            // The page's policy lets this script run and no other.
            ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),

            // The JSON writer escapes angle brackets, so no text can end the element that holds the data.
            ["data"] = Encoding.ASCII.GetString(new ReportData(sampler, lattice).ToJson(folder)),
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
