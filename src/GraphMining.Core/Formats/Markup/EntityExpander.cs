using System.Net;
using System.Text;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Replaces the entities of one input by equivalent XML. The total expansion is limited in proportion to the input's
/// length, which stops entities that multiply each other.
/// </summary>
/// <param name="input">The input to warn about.</param>
/// <param name="place">Gives the line and column of the entity that is being expanded.</param>
internal sealed class EntityExpander(TextInput input, Func<string> place)
{
    private long _inputLength;
    private long _spent;
    private bool _hasWarned;

    /// <summary>
    /// Returns the length of the <c>&amp;name;</c> or the bare ampersand that the text starts with. It returns 0 for
    /// any other text, and for the references that XmlReader decodes itself.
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

    /// <summary>
    /// Expands all entities except XML's five predefined ones. It adds no line break, so that line numbers stay true.
    /// </summary>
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
                for (int end = position + LiteralLength(piece.AsSpan(position)); position < end;)
                {
                    Append(expanded, piece[position++], hasMarkup);
                }
            }

            if (length > 0)
            {
                string replacement =
                    length == 1 ? Ampersand() : Replacement(piece.Substring(position + 1, length - 2), dtd);
                Spend(replacement.Length + 1);
                open.Push(open.Count < ReadLimits.Nesting ? (piece, position + length, hasMarkup) : throw TooDeep());
                open.Push((replacement, 0, replacement.Contains('<')));
            }
        }

        return expanded.ToString();
    }

    /// <summary>
    /// Returns the length of the CDATA section, comment or processing instruction that the text starts with, or else 1.
    /// An ampersand in one of those begins no entity.
    /// </summary>
    private static int LiteralLength(ReadOnlySpan<char> text) =>
        text[0] != '<' || XmlProlog.CloserOf(text[1..]) is not { } closer ? 1
        : text.IndexOf(closer.AsSpan()) is >= 0 and int at ? at + closer.Length : text.Length;

    private static GraphMiningException TooDeep() => ReadLimits.Exceeded(
        "EntityExpansionLimit",
        $"an entity holds itself, or entities nest over {Wording.Number(ReadLimits.Nesting)} deep.");

    /// <summary>
    /// Appends a character of an entity. An entity without markup may be inside an attribute value, so its quotes are
    /// escaped. Line breaks are escaped too, or become spaces in an entity with markup.
    /// </summary>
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
            // The name is not quoted, because it may be part of a password with an ampersand in it.
            if (!_hasWarned)
            {
                _hasWarned = true;
                input.WarnOnce("entities", $"entities such as that at {place()} are not declared, or their DTD is "
                    + "missing. Those that HTML has were read as there, and the others as plain text.");
            }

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
