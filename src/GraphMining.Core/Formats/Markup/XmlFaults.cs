using System.Text.RegularExpressions;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Words the errors of <see cref="XmlReader"/>. Its own messages quote the text at the fault, and that is often a
/// password with an unescaped quote or bracket in it. Ours give only the place and the kind of fault.
/// </summary>
internal static class XmlFaults
{
    // A message in another language, as .NET Framework may give, matches no row and gets the general cause.
    private static readonly (string Pattern, string Cause)[] Causes =
    [
        (@"start tag on line (\d+) position \d+ does not match", "The end tag does not match the tag on line $1."),
        ("elements are not closed", "Unexpected end of file: some elements are not closed."),
        ("Unexpected end of file|unclosed literal", "Unexpected end of file."),
        ("Unexpected end tag", "Unexpected end tag: no element is open."),
        ("Name cannot begin", "Name cannot begin with this character. In text, write < as &lt;."),
        ("cannot be included in a name", "A name cannot hold this character."),
        ("duplicate attribute name", "The element has this attribute twice."),
        ("invalid attribute character", "An attribute's value cannot hold this character. Write < as &lt;."),
        ("Expecting white ?space", "White space must follow an attribute. Inside a value, write a quote as &quot;."),
        (@"The expected token is ('.{1,2}'(?: or '.')?)\.", "Expected $1."),
        ("numeric entity reference|Invalid value of a character entity", "The character reference is not valid."),
        ("comment cannot contain", "A comment cannot hold two hyphens in a row."),
        ("is not allowed in character data", "Text cannot hold ]]>."),
    ];

    /// <summary>Runs a parser, and gives its errors the place that the reader has come to.</summary>
    public static void Locating(TextInput input, XmlReader reader, Action parse)
    {
        try
        {
            parse();
        }
        catch (XmlException error)
        {
            throw Describe(error, input);
        }
        catch (GraphMiningException error)
        {
            var place = (IXmlLineInfo)reader;
            throw input.Locate(error, place.LineNumber, place.LinePosition);
        }
    }

    public static GraphMiningException Describe(XmlException error, TextInput input)
    {
        string cause = Causes.Select(row => Regex.Match(error.Message, row.Pattern) is { Success: true } match
            ? match.Result(row.Cause)
            : null).FirstOrDefault(found => found is not null) ?? "The XML is not well-formed here.";
        return input.Error("MalformedXml", cause, error.LineNumber, error.LinePosition);
    }
}
