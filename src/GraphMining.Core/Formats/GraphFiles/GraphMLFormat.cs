using System.Text.RegularExpressions;
using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>GraphML: XML whose root is <c>graphml</c>.</summary>
internal sealed class GraphMLFormat : GraphFormat
{
    public const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    /// <summary>The name of the graph attribute that marks a negative example.</summary>
    public const string NegativeKey = "negative";

    private const string RootAfterProlog = @"\A\s*(?=<)(?>[^<]+|<!--[\s\S]*?-->|<[?!][^<>]*)*<(\w+:)?graphml[\s/>]";

    public override InputFormat Format => InputFormat.GraphML;

    public override IReadOnlyList<string> Extensions { get; } = [".graphml"];

    public override bool Recognizes(string head) => head.Contains("graphml") && Regex.IsMatch(head, RootAfterProlog);

    public override DataGraph Read(TextInput input)
    {
        using XmlReader xml = input.OpenXml();
        return new GraphMLParser(input, xml).Parse();
    }
}
