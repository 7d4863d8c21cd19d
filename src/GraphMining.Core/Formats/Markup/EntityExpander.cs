using System.Net;
using System.Text;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Replaces one input's entities by XML that means the same, within a budget that grows with the input.
/// </summary>
internal sealed class EntityExpander(TextInput input)
{
    private long _inputLength;
    private long _spent;

    /// <summary>
    /// The length of what must be replaced at a text's start: a <c>&amp;name;</c>, or a bare ampersand. It is 0 for all
    /// else, and for the references that XmlReader knows.
    /// </summary>
    public static int ReferenceLength(ReadOnlySpan<char> text)
    {
        if (text[0] != '&' || text is [_, '#', ..])
        {
            return 0;
        }

        int end = 1;
        while (end < text.Length && (XmlConvert.IsNCNameChar(text[end]) || text[end] == ':'))
        {
            end++;
        }

        bool isNamed = end > 1 && end < text.Length && text[end] == ';';
        return !isNamed ? 1 : text[1..end] is "amp" or "lt" or "gt" or "quot" or "apos" ? 0 : end + 1;
    }

    public void AddInput(int length) => _inputLength += length;

    public void Spend(int length)
    {
        long limit = ReadLimits.EntityExpansion(_inputLength);
        if ((_spent += length) > limit)
        {
            throw ReadLimits.Exceeded("EntityExpansionLimit", "its entities and defaults expand to more than the limit "
                + $"for its size, {Wording.Number(limit)} characters.");
        }
    }

    /// <summary>The text with no entity left but XML's own five, and no line break added.</summary>
    public string Expand(string text, Dtd dtd)
    {
        var expanded = new StringBuilder();
        var open = new Stack<(string Text, int Position, bool HasMarkup)>();
        open.Push((text, 0, false));
        while (open.Count > 0)
        {
            (string piece, int position, bool hasMarkup) = open.Pop();
            int length = 0;
            while (position < piece.Length && (length = ReferenceLength(piece.AsSpan(position))) == 0)
            {
                Append(expanded, piece[position++], hasMarkup);
            }

            if (length > 0)
            {
                string replacement =
                    length == 1 ? Ampersand() : Replacement(piece.Substring(position + 1, length - 2), dtd);
                Spend(replacement.Length + 1);
                open.Push(open.Count < ReadLimits.Nesting ? (piece, position + length, hasMarkup) : throw EndlessEntity());
                open.Push((replacement, 0, replacement.Contains('<')));
            }
        }

        return expanded.ToString();
    }

    private static GraphMiningException EndlessEntity() => ReadLimits.Exceeded(
        "EntityExpansionLimit",
        $"an entity holds itself, or entities nest over {Wording.Number(ReadLimits.Nesting)} deep.");

    /// <summary>Text with no markup may stand in an attribute value, which a quote of its own must not end.</summary>
    private static void Append(StringBuilder text, char c, bool hasMarkup) => _ = c switch
    {
        '\r' or '\n' when hasMarkup => text.Append(' '),
        '\r' or '\n' or '"' or '\'' when !hasMarkup => text.Append("&#").Append((int)c).Append(';'),
        _ => text.Append(c),
    };

    private string Ampersand()
    {
        input.WarnOnce("ampersands", "an & that begins no entity was read as plain text.");
        return "&amp;";
    }

    private string Replacement(string name, Dtd dtd)
    {
        if (!dtd.Entities.TryGetValue(name, out string? text))
        {
            input.WarnOnce("entities", $"entities such as &{name}; are not declared, or their DTD is missing. "
                + "Those that HTML has were read as there, and the others as plain text.");
            string html = WebUtility.HtmlDecode($"&{name};");
            return html[0] == '&' ? $"&amp;{name};" : html;
        }

        if (text is null)
        {
            input.WarnOnce("external", $"external entities such as &{name}; are never opened, and were left out.");
        }

        return text ?? "";
    }
}
