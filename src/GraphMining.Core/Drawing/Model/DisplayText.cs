using System.Globalization;
using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>
/// Formats labels and numbers for display: short, on one line, and with invisible characters escaped.
/// </summary>
internal static class DisplayText
{
    private const int MaxLabelLength = 48;

    /// <summary>
    /// Formats a label. A long label loses its middle, since names with a namespace or a path tend to differ at the
    /// end.
    /// </summary>
    public static string Of(string label, int longest = MaxLabelLength)
    {
        if (label.Length <= longest)
        {
            return label.Length == 0 || label[0] == ' ' || label[^1] == ' ' ? $"\"{Visible(label)}\"" : Visible(label);
        }

        int headEnd = longest / 2;
        int tailStart = label.Length - ((longest - 1) / 2);
        headEnd -= char.IsLowSurrogate(label[headEnd]) ? 1 : 0;
        tailStart += char.IsLowSurrogate(label[tailStart]) ? 1 : 0;
        return $"{Visible(label[..headEnd])}…{Visible(label[tailStart..])}";
    }

    /// <summary>Formats a share as a percentage, which reads 0% or 100% only if the share is exactly that.</summary>
    public static string Percent(double share) => share switch
    {
        > 0 and < 0.01 => "under 1%",
        > 0.99 and < 1 => "99%",
        _ => (share * 100).ToString("0", CultureInfo.InvariantCulture) + "%",
    };

    public static string Size(long vertices, long edges) =>
        $"{Wording.Count(vertices, "vertex", "vertices")}, {Wording.Count(edges, "edge")}";

    /// <summary>Formats a labelled edge as the pattern notation does, such as <c>-[cites]-&gt;</c>.</summary>
    public static string Arrow(string label, bool isDirected, bool isIncoming = false) =>
        $"{(isIncoming ? "<" : "")}-[{Of(label)}]-{(isDirected && !isIncoming ? ">" : "")}";

    /// <summary>Joins the texts that are not null or empty, with a dot between them.</summary>
    public static string Joined(params string?[] parts) => string.Join(" · ", parts.Where(part => part is [_, ..]));

    /// <summary>Escapes text for SVG, HTML and Graphviz's HTML-like labels.</summary>
    public static string Markup(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    private static string Visible(string text) => InvisibleText.Escape(text);
}
