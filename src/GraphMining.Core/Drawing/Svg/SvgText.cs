using System.Globalization;

namespace GraphMining.Drawing;

/// <summary>SVG elements as text. They carry their own colours, since office programs ignore style sheets.</summary>
internal static class SvgText
{
    public static string Number(double number) =>
        (Math.Round(number, 1) + 0.0).ToString("0.#", CultureInfo.InvariantCulture);

    public static string Point(double x, double y) => $"{Number(x)},{Number(y)}";

    /// <summary>Opens a group whose origin is at that point.</summary>
    public static string At(double x, double y) => $"<g transform=\"translate({Point(x, y)})\">";

    /// <summary>A line of text whose middle is at <paramref name="y"/>.</summary>
    public static string Text(string text, TextStyle style, double x, double y, string anchor = "start") =>
        text.Length == 0 ? "" : $"<text x=\"{Number(x)}\" y=\"{Number(y + (0.35 * style.Size))}\""
            + $" font-size=\"{style.Size}\" fill=\"{style.Ink}\""
            + (style.IsBold ? " font-weight=\"bold\"" : "")
            + (anchor == "start" ? "" : $" text-anchor=\"{anchor}\"")
            + $">{Lettering.Markup(text)}</text>";

    public static string Rectangle(
        double width, double height, double radius, string fill, string stroke, bool isDashed = false) =>
        $"<rect width=\"{Number(width)}\" height=\"{Number(height)}\" rx=\"{Number(radius)}\" fill=\"{fill}\" "
        + $"stroke=\"{stroke}\"{(isDashed ? " stroke-dasharray=\"3 2\"" : "")}/>";
}
