using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Writes GraphML, with one <c>graph</c> for each document. Node ids are unique in the file, so an edge may join two
/// graphs.
/// </summary>
internal sealed class GraphMLWriter(DataGraph graph, RunContext context) : FormatWriter("GraphML", graph, context)
{
    private const string NodeKey = "node-label";
    private const string EdgeKey = "edge-label";

    public override void Check() => CheckLabels(
        label => label.All(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c))
            ? null
            : "has a character that XML forbids",
        "OEM can hold any label.");

    public override void Write(TextWriter text)
    {
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        };
        using (var xml = XmlWriter.Create(text, settings))
        {
            xml.WriteStartElement("graphml", GraphMLFormat.Namespace);
            WriteKey(xml, NodeKey, "node", "label", "string");
            WriteKey(xml, EdgeKey, "edge", "label", "string");
            if (Graph.Documents.Any(document => document.IsNegative))
            {
                WriteKey(xml, GraphMLFormat.NegativeKey, "graph", GraphMLFormat.NegativeKey, "boolean");
            }

            for (int document = 0; document < Graph.DocumentCount; document++)
            {
                WriteGraph(xml, document);
            }

            xml.WriteEndElement();
        }

        text.Write('\n');
    }

    private static void WriteKey(XmlWriter xml, string id, string domain, string name, string type)
    {
        Start(xml, "key", ("id", id), ("for", domain), ("attr.name", name), ("attr.type", type));
        xml.WriteEndElement();
    }

    private static void WriteData(XmlWriter xml, string key, string value)
    {
        Start(xml, "data", ("key", key));
        if (value != value.Trim())
        {
            xml.WriteAttributeString("xml", "space", null, "preserve");
        }

        xml.WriteString(value);
        xml.WriteEndElement();
    }

    private static void Start(XmlWriter xml, string element, params (string Name, string Value)[] attributes)
    {
        xml.WriteStartElement(element, GraphMLFormat.Namespace);
        foreach ((string name, string value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private static string NodeId(int vertex) => "n" + Number(vertex);

    private void WriteGraph(XmlWriter xml, int document)
    {
        string direction = Graph.IsDirected ? "directed" : "undirected";
        Start(xml, "graph", ("id", "g" + Number(document)), ("edgedefault", direction));
        if (Graph.Documents[document].IsNegative)
        {
            WriteData(xml, GraphMLFormat.NegativeKey, "true");
        }

        foreach (int vertex in VerticesOf(document))
        {
            Start(xml, "node", ("id", NodeId(vertex)));
            WriteData(xml, NodeKey, LabelOf(vertex));
            xml.WriteEndElement();
        }

        foreach ((int source, int target, string label) in EdgesOf(document))
        {
            Start(xml, "edge", ("source", NodeId(source)), ("target", NodeId(target)));
            WriteData(xml, EdgeKey, label);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }
}
