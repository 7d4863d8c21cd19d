using System.Xml.Linq;

namespace GraphMining.Schemas;

/// <summary>One file of an XSD, which holds the definitions of one namespace.</summary>
internal sealed class XsdDocument(string targetNamespace, int number)
{
    public static readonly XNamespace Xs = "http://www.w3.org/2001/XMLSchema";

    private readonly List<XElement> _definitions = [];
    private readonly SortedDictionary<int, XsdDocument> _imports = [];

    public string Namespace => targetNamespace;

    /// <summary>The number in the file's name and in its namespace prefix. The main file has 0.</summary>
    public int Number => number;

    /// <summary>The names of the simple types that this file defines, keyed by their preferred names.</summary>
    public Dictionary<string, string> SimpleTypes { get; } = [];

    private string Prefix => targetNamespace == XNamespace.Xml.NamespaceName ? "xml" : $"ns{number}";

    /// <summary>
    /// Creates an <c>xs:</c> element with the given attributes. An attribute whose value is null is left out.
    /// </summary>
    public static XElement Tag(string name, params (string Name, string? Value)[] attributes) => new(
        Xs + name,
        attributes.Where(pair => pair.Value is not null).Select(pair => new XAttribute(pair.Name, pair.Value!)));

    /// <summary>Adds a top-level definition, and returns it to be filled.</summary>
    public XElement Define(XElement definition)
    {
        _definitions.Add(definition);
        return definition;
    }

    public void Import(XsdDocument other) => _imports[other.Number] = other;

    /// <summary>
    /// Returns the qualified name for a definition in another file, or in this one, and adds the import that it needs.
    /// </summary>
    public string Refer(XsdDocument home, string name)
    {
        Import(home);
        return home.Namespace.Length == 0 ? name : $"{home.Prefix}:{name}";
    }

    public XElement ToXml(Func<XsdDocument, string> locationOf)
    {
        XElement schema =
            Tag("schema", ("targetNamespace", NullIfNone(Namespace)), ("elementFormDefault", "qualified"));
        schema.Add(new XAttribute(XNamespace.Xmlns + "xs", Xs.NamespaceName));
        foreach (XsdDocument other in _imports.Values)
        {
            if (other.Namespace.Length > 0 && other.Prefix != "xml")
            {
                schema.Add(new XAttribute(XNamespace.Xmlns + other.Prefix, other.Namespace));
            }

            if (other != this)
            {
                schema.Add(
                    Tag("import", ("namespace", NullIfNone(other.Namespace)), ("schemaLocation", locationOf(other))));
            }
        }

        return schema.With(_definitions);
    }

    private static string? NullIfNone(string uri) => uri.Length == 0 ? null : uri;
}

internal static class XElementExtensions
{
    /// <summary>Adds content to the element, skipping nulls, and returns the element.</summary>
    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }
}
