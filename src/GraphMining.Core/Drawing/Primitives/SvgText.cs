using System.Globalization;

namespace GraphMining.Drawing;

/// <summary>
/// Writes SVG elements as text. Each carries its own colours, since office programs ignore style sheets.
/// </summary>
internal static class SvgText
{
    /// <summary>
    /// Formats a number to one decimal place. It uses integer formatting, which is much faster, because a report has
    /// millions of numbers.
    /// </summary>
    public static string Number(double number)
    {
        long tenths = (long)Math.Round(Math.Abs(number) * 10);
        string digits = (tenths / 10).ToString(CultureInfo.InvariantCulture);
        digits = tenths % 10 == 0 ? digits : $"{digits}.{(char)('0' + (tenths % 10))}";
        return number < 0 && tenths > 0 ? "-" + digits : digits;
    }

    public static string Point(double x, double y) => $"{Number(x)},{Number(y)}";

    /// <summary>Opens a group whose origin is at that point.</summary>
    public static string At(double x, double y) => $"<g transform=\"translate({Point(x, y)})\">";

    /// <summary>A line of text whose middle is at <paramref name="y"/>.</summary>
    public static string Text(string text, TextStyle style, double x, double y, string anchor = "start") =>
        text.Length == 0 ? "" : $"<text x=\"{Number(x)}\" y=\"{Number(y + (0.35 * style.Size))}\""
            + $" font-size=\"{style.Size}\" fill=\"{style.TextColor}\""
            + (style.IsBold ? " font-weight=\"bold\"" : "")
            + (anchor == "start" ? "" : $" text-anchor=\"{anchor}\"")
            + $">{DisplayText.Markup(text)}</text>";

    public static string Rectangle(
        double width, double height, double radius, string fill, string stroke, bool isDashed = false) =>
        $"<rect width=\"{Number(width)}\" height=\"{Number(height)}\" rx=\"{Number(radius)}\" fill=\"{fill}\" "
        + $"stroke=\"{stroke}\"{(isDashed ? " stroke-dasharray=\"3 2\"" : "")}/>";
}
