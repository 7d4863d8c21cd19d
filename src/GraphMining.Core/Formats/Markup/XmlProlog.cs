using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Decides from the start of a text whether it is XML, and where the XML begins. A banner is text before the XML, such
/// as the heading that a tool prints.
/// </summary>
internal static class XmlProlog
{
    private const int MaxBannerLines = 20;

    public static bool IsXml(string head, string extension)
    {
        ReadOnlySpan<char> rest = head.AsSpan().TrimStart();
        bool isDeclared = rest.StartsWith("<?xml".AsSpan());
        if (extension is ".dtd" or ".ent" or ".mod" || (extension is ".html" or ".htm" or ".md" && !isDeclared))
        {
            return false;
        }

        while (rest is ['<', '?', ..] or ['<', '!', '-', '-', ..])
        {
            string closer = rest[1] == '?' ? "?>" : "-->";
            int end = rest.IndexOf(closer.AsSpan());
            if (end < 0 || (rest = rest[(end + closer.Length)..].TrimStart()).IsEmpty)
            {
                return isDeclared || closer == "-->";
            }
        }

        return rest is ['<', '!', 'D', 'O', ..] || StartsElement(rest) || (isDeclared && rest is not ['<', '!', ..]);
    }

    /// <summary>
    /// Given the text after a <c>&lt;</c>, returns what closes its processing instruction, comment or CDATA section.
    /// It returns null for other markup.
    /// </summary>
    public static string? CloserOf(ReadOnlySpan<char> markup) => markup switch
    {
        ['?', ..] => "?>",
        ['!', '-', '-', ..] => "-->",
        ['!', '[', ..] => "]]>",
        _ => null,
    };

    /// <summary>
    /// Whether XML follows a short banner. Prose can contain a tag too, so the banner must be followed by an XML
    /// declaration, or by lines that mostly start with a tag.
    /// </summary>
    public static bool IsXmlAfterBanner(string head)
    {
        int start = BannerLength(head);
        if (start == 0 || head.Take(start).Count(c => c == '\n') > MaxBannerLines)
        {
            return false;
        }

        string[] lines = [.. head[start..].Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0)];
        return lines[0].StartsWith("<?xml ", StringComparison.Ordinal)
            || 4 * lines.Count(line => line[0] == '<') > 3 * lines.Length;
    }

    /// <summary>
    /// Returns the length of the text before the first markup, or 0 if that text is blank or there is no markup.
    /// </summary>
    public static int BannerLength(string head)
    {
        for (int at = head.IndexOf('<'); at >= 0; at = head.IndexOf('<', at + 1))
        {
            ReadOnlySpan<char> before = head.AsSpan(0, at);
            ReadOnlySpan<char> tag = head.AsSpan(at);
            bool startsLine = before[(before.LastIndexOfAny('\n', '\r') + 1)..].IsWhiteSpace();
            if (tag is ['<', '?' or '!', ..] || (StartsElement(tag) && (startsLine || IsClosedLater(tag))))
            {
                return before.IsWhiteSpace() ? 0 : at;
            }
        }

        return 0;
    }

    /// <summary>
    /// Whether the tag has an end tag. That tells a root on the banner's own line from text such as
    /// <c>&lt;user@host&gt;</c>.
    /// </summary>
    private static bool IsClosedLater(ReadOnlySpan<char> tag) =>
        tag.IndexOfAny(" \t\r\n>".AsSpan()) is > 0 and int end
        && tag.IndexOf($"</{tag[1..end].ToString()}".AsSpan()) > 0;

    private static bool StartsElement(ReadOnlySpan<char> text) =>
        text is ['<', var first, ..] && XmlConvert.IsStartNCNameChar(first);
}
