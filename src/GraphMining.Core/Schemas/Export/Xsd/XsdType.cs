using System.Xml;
using System.Xml.Linq;

namespace GraphMining.Schemas;

/// <summary>The XSD type of the elements that share one <see cref="Schemas.Content"/>.</summary>
internal sealed class XsdType
{
    private XsdType(SchemaField field)
    {
        Content = field.Stats.Content!;
        Field = field;
        List<FieldStats> fields = Content.SortedFields();
        Elements = fields.FindAll(stats => stats.Name.Kind == FieldKind.Element);
        Attributes = fields.FindAll(
            stats => stats.Name is { Kind: FieldKind.Attribute, Namespace: not FieldName.SchemaInstance });
        XsiTypes = [.. XsiTypesOf(Content)];
    }

    public Content Content { get; }

    /// <summary>The first field of this type.</summary>
    public SchemaField Field { get; }

    public Forms Forms => Field.Stats.Forms;

    public List<FieldStats> Elements { get; }

    public List<FieldStats> Attributes { get; }

    /// <summary>The types that <c>xsi:type</c> names on these elements.</summary>
    public List<XName> XsiTypes { get; }

    /// <summary>The name of the complex type, or null for a simple type.</summary>
    public string? Name { get; set; }

    /// <summary>
    /// Whether <c>xsi:nil</c> was seen. Validators reject that attribute, even if it is false, unless the element is
    /// nillable.
    /// </summary>
    public bool IsNillable => Content.Fields.ContainsKey(FieldName.XsiNil);

    /// <summary>Whether <c>xsi:type</c> names a built-in type, which only <c>xs:anyType</c> is sure to admit.</summary>
    public bool IsOpen => XsiTypes.Exists(name => name.Namespace == XsdDocument.Xs);

    public bool IsMixed => Elements.Count > 0 && Forms.Has(Forms.Scalars);

    public bool IsComplex => Elements.Count + Attributes.Count + XsiTypes.Count > 0;

    /// <summary>
    /// The namespace whose file defines the type. A type can declare only elements of its own file's namespace, so this
    /// is the namespace of most of its children.
    /// </summary>
    public string HomeNamespace => field ??= Elements.Select(stats => stats.Name.Namespace).Where(uri => uri.Length > 0)
        .GroupBy(uri => uri).OrderByDescending(group => group.Count()).FirstOrDefault()?.Key ?? Field.Namespace;

    /// <summary>
    /// Lists the types of a graph of XML documents, in the order of their first fields. This changes the graph.
    /// </summary>
    public static List<XsdType> AllOf(SchemaGraph graph)
    {
        JoinContentsOfOneTypeName(graph);
        return FieldTree.Of(graph).FindAll(field => field is { Kind: FieldKind.Element, RecursesTo: null })
            .ConvertAll(field =>
            {
                graph.Cancellation.ThrowIfCancellationRequested();
                return new XsdType(field);
            });
    }

    public bool Requires(FieldStats stats) => Content.Requires(stats) && !stats.HasDefault;

    // A type named by xsi:type has only one definition, which must fit every element that uses it.
    private static void JoinContentsOfOneTypeName(SchemaGraph graph)
    {
        var firstUses = new Dictionary<XName, Content>();
        var uses =
            graph.Contents().SelectMany(content => XsiTypesOf(content).Select(name => (name, content))).ToList();
        foreach ((XName name, Content content) in uses)
        {
            graph.Join(firstUses.TryGetValue(name, out Content? first) ? first : firstUses[name] = content, content);
        }
    }

    private static IEnumerable<XName> XsiTypesOf(Content content) =>
        content.Find(FieldName.XsiType)?.TypeNames?.Keys.Select(Parse).OfType<XName>() ?? [];

    /// <summary>Parses a type name. Returns null if it is not a valid XML name, since no XSD could define it.</summary>
    private static XName? Parse(string typeName)
    {
        try
        {
            return XName.Get(XmlConvert.VerifyXmlChars(typeName));
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            return null;
        }
    }
}
