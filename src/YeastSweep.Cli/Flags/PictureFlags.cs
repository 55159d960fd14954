using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Plots.Drawing;

namespace YeastSweep.Cli.Flags;

/// <summary>The options of every verb that draws.</summary>
internal class PictureFlags : FlagGroup
{
    private const int LongestText = 2000;

    private static readonly (string Name, double Points)[] Units =
    [
        ("mm", PictureStyle.PointsPerMillimetre),
        ("cm", 10 * PictureStyle.PointsPerMillimetre),
        ("in", PictureStyle.PointsPerInch),
        ("pt", 1),
    ];

    public override string Heading => "Picture (in a text, _{..} is a subscript, ^{..} a superscript, and none leaves the text out)";

    public PictureStyle Style { get; private set; } = new();

    [Option("width", MetaValue = "LENGTH", HelpText = "The printed width, such as 85mm, 170mm or 3.5in. The panels are fitted to it.")]
    public string? Width { get; set => (field, Style) = (value, Style with { Width = Points(value!) }); }

    [Option("font-size", MetaValue = "PT", HelpText = "The size of the text in points. Default 8 with --width, and otherwise 9.")]
    public string? FontSize { get; set => (field, Style) = (value, Style with { FontSize = Size(value!) }); }

    [Option("letters", HelpText = "Letter the panels a, b, c.")]
    public bool Letters { get; set => (field, Style) = (value, Style with { Letters = value }); }

    [Option("x-label", MetaValue = "TEXT", HelpText = "Replace the label of the x axis.")]
    public string? XLabel { get; set => (field, Style) = (value, Style with { XLabel = Words("x-label", value!) }); }

    [Option("y-label", MetaValue = "TEXT", HelpText = "Replace the label of the y axis.")]
    public string? YLabel { get; set => (field, Style) = (value, Style with { YLabel = Words("y-label", value!) }); }

    [Option("title", MetaValue = "TEXT", HelpText = "Replace the title.")]
    public string? Title { get; set => (field, Style) = (value, Style with { Title = Words("title", value!) }); }

    [Option("caption", MetaValue = "TEXT", HelpText = "Replace the caption, which says what is fixed.")]
    public string? Caption { get; set => (field, Style) = (value, Style with { Caption = Words("caption", value!) }); }

    [Option("dpi", MetaValue = "N", HelpText = "Pixels an inch. Default 400; 200 for a PNG without --width.")]
    public string? Dpi
    {
        get;
        set => (field, Style) = (value, Style with { Dpi = FlagValue.Integer("dpi", value, PictureFile.LeastDpi, PictureFile.MostDpi) });
    }

    /// <summary>Passes on what saving a picture had to say.</summary>
    public static void Report(IEnumerable<string> remarks, Terminal terminal)
    {
        foreach (string remark in remarks.Distinct())
        {
            terminal.Error.WriteLine(remark);
        }
    }

    /// <summary>The file of a --plot option; null if there is none, and then no other option of a picture may be given.</summary>
    public PictureFile? FileIfAsked(string? plot)
    {
        RefuseIf(plot is null, "there is no --plot FILE");
        return plot is null ? null : new(FlagValue.Path("plot", plot)!, Style);
    }

    /// <summary>Refuses these options where they would be ignored.</summary>
    public void RefuseIf(bool nothingIsDrawn, string because)
    {
        if (nothingIsDrawn && Flags.Find(flag => flag.IsGiven) is { } given)
        {
            throw new BadInputException($"--{given.Name} is for a picture, but none is drawn: {because}. Ask for one, or leave it out.");
        }
    }

    private static double Points(string length)
    {
        (string? unit, double points) = Array.Find(Units, unit => length.TrimEnd().EndsWith(unit.Name, StringComparison.OrdinalIgnoreCase));
        double width = unit is null
            ? throw new BadInputException($"width needs a unit, as in 85mm or 3.5in, but is {Text.Quote(length)}.")
            : points * FlagValue.Number("width", length.TrimEnd()[..^unit.Length].Trim())!.Value;
        return width / PictureStyle.PointsPerMillimetre is > 29.99 and < 1500.01
            ? width
            : throw new BadInputException($"width must be from 30mm to 1500mm, but is {Text.Quote(length)}.");
    }

    private static double Size(string text)
    {
        string number = text.EndsWith("pt", StringComparison.OrdinalIgnoreCase) ? text[..^2].Trim() : text;
        return FlagValue.Number("font-size", number) is >= 4 and <= 72 and var size
            ? size
            : throw new BadInputException($"font-size must be from 4 to 72 points, but is {Text.Quote(text)}.");
    }

    private static string Words(string name, string text) =>
        text.Length > LongestText ? throw new BadInputException($"{name} is longer than {Text.Count(LongestText)} characters. Shorten it.")
        : text == "none" ? ""
        : text;
}

/// <summary>The same for a verb that names its pictures itself, and so cannot tell their format from a name.</summary>
internal sealed class PictureSetFlags : PictureFlags
{
    private static readonly string[] Formats = ["png", "pdf", "svg"];

    [Option("format", MetaValue = "KIND", HelpText = "png (default), pdf or svg.")]
    public string? Format { get; set => field = Text.Choose("format", value!, Formats, name => name); }

    public PictureSet In(string folder) => new(folder, Format ?? Formats[0], Style);

    /// <summary>A picture that the user has named.</summary>
    public PictureFile At(string path) => Format is null || path.EndsWith("." + Format, StringComparison.OrdinalIgnoreCase)
        ? new(path, Style)
        : throw new BadInputException($"--format is {Format}, but the picture is named {Text.Quote(path)}. Leave out --format.");
}
