using System.Xml.Linq;

namespace GraphMining.Schemas;

/// <summary>One file of an XSD, which holds the definitions of one namespace.</summary>
internal sealed class XsdDocument(string targetNamespace, int number)
{
    public static readonly XNamespace Xs = "http://www.w3.org/2001/XMLSchema";

    private readonly List<XElement> _definitions = [];
    private readonly SortedDictionary<int, XsdDocument> _imports = [];

    public string Namespace => targetNamespace;

    /// <summary>0 for the main file.</summary>
    public int Number => number;

    /// <summary>The simple types that this file has defined for itself, by the names wished for.</summary>
    public Dictionary<string, string> SimpleTypes { get; } = [];

    private string Prefix => targetNamespace == XNamespace.Xml.NamespaceName ? "xml" : $"ns{number}";

    /// <summary>A schema element with attributes given as names and values; a null value leaves one out.</summary>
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

    /// <summary>How this file writes a name of that file's namespace.</summary>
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
    /// <summary>Adds content, of which nulls are left out, and returns the element.</summary>
    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }
}
