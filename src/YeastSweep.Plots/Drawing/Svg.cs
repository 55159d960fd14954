using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>
/// Completes the SVG that Skia writes. Skia would place each letter by itself, which is hard to edit and looks wrong in any other
/// typeface, so each line of text is set here as one anchored element.
/// </summary>
internal static class Svg
{
    // Inter is the widest of these, so text keeps within its room in whichever of them a viewer has.
    private const string Typefaces = "Inter, Helvetica, Arial, sans-serif";

    private static readonly XNamespace Names = "http://www.w3.org/2000/svg";

    /// <param name="shapes">What Skia wrote.</param>
    /// <param name="page">The page in points.</param>
    /// <param name="texts">The text, in units of the layout.</param>
    /// <param name="zoom">Points for each such unit.</param>
    public static byte[] Complete(Stream shapes, SKSize page, IEnumerable<PlacedText> texts, float zoom)
    {
        XElement root = XElement.Load(shapes);
        root.SetAttributeValue("width", Length(page.Width) + "pt");
        root.SetAttributeValue("height", Length(page.Height) + "pt");
        root.SetAttributeValue("viewBox", $"0 0 {Length(page.Width)} {Length(page.Height)}");

        // Viewers must leave cells unsmoothed. Only cells are filled even-odd.
        root.SetAttributeValue("style", "image-rendering:pixelated");
        foreach (XElement cells in root.Descendants().Where(element => (string?)element.Attribute("fill-rule") == "evenodd"))
        {
            cells.SetAttributeValue("shape-rendering", "crispEdges");
        }

        root.Add(new XElement(Names + "g", new XAttribute("font-family", Typefaces), texts.Select(text => Element(text, zoom))));
        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root.ToString(SaveOptions.DisableFormatting)}\n");
    }

    private static XElement Element(PlacedText text, float zoom)
    {
        (TextStyle style, string x, string y) = (text.Style, Length(text.X * zoom), Length(text.Y * zoom));
        var element = new XElement(Names + "text");
        element.SetAttributeValue("x", x);
        element.SetAttributeValue("y", y);
        element.SetAttributeValue("font-size", Length(style.Size * zoom));
        element.SetAttributeValue("font-weight", style.IsBold ? "600" : null);
        element.SetAttributeValue("fill", style.Colour.Css);
        element.SetAttributeValue("text-anchor", text.Anchor switch { 0 => null, 1 => "end", _ => "middle" });
        element.SetAttributeValue("transform", text.Upwards ? $"rotate(-90 {x} {y})" : null);
        element.SetAttributeValue(XNamespace.Xml + "space", "preserve");
        float drop = 0;
        foreach ((string run, char? script) in TextStyle.Runs(text.Text))
        {
            element.Add(script is null && drop == 0 ? run : new XElement(
                Names + "tspan",
                new XAttribute("dy", Length((style.DropOf(script) - drop) * zoom)),
                new XAttribute("font-size", Length(style.SizeOf(script) * zoom)),
                run));
            drop = style.DropOf(script);
        }

        return element;
    }

    private static string Length(double points) => points.Format("0.###");
}
