using System.Xml;

namespace GraphMining.Formats;

/// <summary>Tells from a text's start whether, and where, XML begins.</summary>
internal static class XmlProlog
{
    private const int LongestBanner = 20;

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

    /// <summary>Prose has a tag now and then, so here a declaration or mostly tags must follow the banner.</summary>
    public static bool IsXmlAfterBanner(string head)
    {
        int start = BannerLength(head);
        if (start == 0 || head.Take(start).Count(c => c == '\n') > LongestBanner)
        {
            return false;
        }

        string[] lines = [.. head[start..].Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0)];
        return lines[0].StartsWith("<?xml ", StringComparison.Ordinal)
            || 4 * lines.Count(line => line[0] == '<') > 3 * lines.Length;
    }

    /// <summary>The length of the text before the first line that begins with markup; 0 if there is no such line.</summary>
    public static int BannerLength(string head)
    {
        for (int start = 0; start < head.Length;)
        {
            ReadOnlySpan<char> line = head.AsSpan(start).TrimStart();
            if (line is ['<', '?' or '!', ..] || StartsElement(line))
            {
                return start;
            }

            int end = line.IndexOfAny('\n', '\r');
            start = end < 0 ? head.Length : head.Length - line.Length + end + 1;
        }

        return 0;
    }

    private static bool StartsElement(ReadOnlySpan<char> text) =>
        text is ['<', var first, ..] && XmlConvert.IsStartNCNameChar(first);
}
