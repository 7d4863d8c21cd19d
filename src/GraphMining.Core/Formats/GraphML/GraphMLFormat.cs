using System.Text.RegularExpressions;
using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>The GraphML format, which is XML whose root element is <c>graphml</c>.</summary>
internal sealed class GraphMLFormat() : GraphFormat(InputFormat.GraphML, ".graphml")
{
    public const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    /// <summary>The name of the graph attribute that marks a negative example.</summary>
    public const string NegativeKey = "negative";

    private const string RootAfterProlog = @"\A\s*(?=<)(?>[^<]+|<!--[\s\S]*?-->|<[?!][^<>]*)*<(\w+:)?graphml[\s/>]";

    public override bool Recognizes(string head, string extension) =>
        head.Contains("graphml") && Regex.IsMatch(head, RootAfterProlog);

    public override DataGraph Read(TextInput input)
    {
        using var repaired = new RepairedXml(input, new DtdCache());
        using XmlReader xml = repaired.Open(new NameTable(), keepsWhitespace: true);
        return new GraphMLParser(input, xml).Parse();
    }
}
