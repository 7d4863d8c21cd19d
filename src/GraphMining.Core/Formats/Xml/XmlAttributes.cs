using System.Runtime.CompilerServices;
using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Sends the attributes of elements to the feed, including the DTD's defaults, and notes ids and references.
/// </summary>
internal sealed class XmlAttributes(
    XmlReader reader, XmlNameCache names, EntityExpander entities, TextInput input, TreeFeed feed)
{
    private const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";

    private readonly string _xmlns = reader.NameTable.Add("http://www.w3.org/2000/xmlns/");
    private readonly string _xsi = reader.NameTable.Add("http://www.w3.org/2001/XMLSchema-instance");
    private readonly IXmlLineInfo _lines = (IXmlLineInfo)reader;
    private Dictionary<string, List<DtdAttribute>>? _declared;
    private int _element;

    public void Use(Dtd dtd)
    {
        _declared = dtd.Attributes.Count > 0 ? dtd.Attributes : null;
        if (dtd.HasReferences && !input.Options.NoReference)
        {
            feed.SwitchToGraph();
        }
    }

    /// <summary>Sends the attributes of the element that the reader is on, which has just been entered.</summary>
    [MethodImpl(Jit.Hot)]
    public void Map()
    {
        if (!feed.IsKept)
        {
            return;
        }

        List<DtdAttribute>? declared = null;
        _declared?.TryGetValue(reader.Name, out declared);
        _element = feed.Graph?.LatestVertex ?? 0;
        while (reader.MoveToNextAttribute())
        {
            string namespaceUri = reader.NamespaceURI;
            if (!ReferenceEquals(namespaceUri, _xmlns))
            {
                TreeName name = names.Find(feed.Vocabulary, NodeKind.Attribute, reader.LocalName, namespaceUri);
                bool wantsValue = feed.Enter(name, _lines.LineNumber, NodeTraits.None);
                if (wantsValue || feed.Graph is not null)
                {
                    UseValue(name, reader.Value, wantsValue, declared is null ? default : RoleIn(declared));
                }

                feed.Leave();
            }
        }

        if (declared is not null)
        {
            AddDefaults(declared);
        }
    }

    private AttributeRole RoleIn(List<DtdAttribute> declared) =>
        declared.Find(attribute => attribute.Name == reader.Name)?.Role ?? AttributeRole.Plain;

    private void AddDefaults(List<DtdAttribute> declared)
    {
        reader.MoveToElement();
        entities.Spend(declared.Count);
        foreach (DtdAttribute attribute in declared)
        {
            if (attribute.Default is not null && reader.GetAttribute(attribute.Name) is null)
            {
                int colon = attribute.Name.IndexOf(':');
                string namespaceUri = colon < 0 ? "" : reader.LookupNamespace(attribute.Name[..colon]) ?? "";
                TreeName name = feed.Vocabulary.NameOf(NodeKind.Attribute, attribute.Name[(colon + 1)..], namespaceUri);
                bool wantsValue = feed.Enter(name, _lines.LineNumber, NodeTraits.DtdDefault);
                UseValue(name, attribute.Default, wantsValue, attribute.Role);
                feed.Leave();
            }
        }
    }

    private void UseValue(TreeName name, string value, bool wantsValue, AttributeRole role)
    {
        if (feed.Graph is { } graph && !input.Options.NoReference)
        {
            if (role == AttributeRole.Id || input.Rules.Ids.Matches(name.LocalName)
                || name is { LocalName: "id", NamespaceUri: XmlNamespace })
            {
                graph.AddId(_element, value);
            }
            else if ((input.Rules.References.Matches(name.LocalName) || role == AttributeRole.Reference) && feed.IsKept)
            {
                graph.AddReference(_element, name.LocalName, value);
            }
        }

        if (wantsValue)
        {
            bool isType = name.LocalName == "type" && name.NamespaceUri == _xsi;
            string text = isType ? Resolve(value.Trim()) : value;
            feed.Value(text.AsSpan(), isType ? ValueKind.QualifiedName : ValueKind.Text);
        }
    }

    private string Resolve(string qualifiedName)
    {
        int colon = qualifiedName.IndexOf(':');
        string? namespaceUri = reader.LookupNamespace(colon < 0 ? "" : qualifiedName[..colon]);
        string localName = qualifiedName[(colon + 1)..];
        return string.IsNullOrEmpty(namespaceUri) ? localName : $"{{{namespaceUri}}}{localName}";
    }
}
