using System.Xml;
using System.Xml.Linq;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class XmlMappingTests
{
    private const string Shop = """
        <shop xmlns="urn:s" xmlns:p="urn:p" p:open="yes">
          <!-- none --><?pi none?>
          <item code=" 0501 "><name>tea &amp; <![CDATA[<cake>]]></name><item/></item>
          <note>a <b>bold</b> word</note>
          <item Code=""/>
        </shop>
        """;

    [Fact]
    public void Elements_and_attributes_are_vertices()
    {
        Reading read = ReadText(Shop).Saying();
        Assert.Equal("shop(@open item(@code name item) note(b) item(@Code))", read.Trees);
        Assert.Equal(["attribute", "child"], read.Graph.EdgeLabels.All);
        Assert.Equal([1, 1, 3, 3, 3, 3, 4, 4, 5, 5], read.Graph.Arrays.VertexLine);
    }

    [Theory]
    [InlineData(
        "*", "shop(@open(=yes) item(@code(=0501) name(=tea & <cake>) item) note(b(=bold) =a  word) item(@Code))")]
    [InlineData("@code", "shop(@open item(@code(=0501) name item) note(b) item(@Code))")]
    [InlineData("n[a-c]?e", "shop(@open item(@code name(=tea & <cake>) item) note(b) item(@Code))")]
    public void Values_are_trimmed_text(string name, string expected) =>
        Assert.Equal(expected, ReadText(Shop, new() { IncludeValue = [name] }).Saying().Trees);

    [Theory]
    [InlineData("item", "shop(@open note(b))")]
    [InlineData("@*", "shop(item(name item) note(b) item)")]
    [InlineData("*urn*", "shop(@open item(@code name item) note(b) item(@Code))")]
    [InlineData("shop", "")]
    public void An_excluded_label_takes_all_that_is_nested_in_it(string name, string expected) =>
        Assert.Equal(expected, ReadText(Shop, new() { ExcludeLabel = [name] }).Saying().Trees);

    [Fact]
    public void Outermost_records_are_documents_and_no_other_label_is_left()
    {
        Reading read = ReadText(Shop, new() { RecordElement = ["it*"] }).Saying();
        Assert.Equal("item(@code name item) | item(@Code)", read.Trees);
        Assert.Equal(["text#1", "text#2"], read.DocumentNames);
        Assert.Equal([3, 5], read.Graph.Documents.Select(document => document.Line));
        Assert.Equal(["@Code", "@code", "item", "name"], read.Graph.VertexLabels.All);
    }

    [Fact]
    public void A_name_that_misses_by_its_case_is_pointed_out() =>
        ReadText(Shop, new() { RecordElement = ["ITEM"] })
            .Saying("-RecordElement 'ITEM' matches nothing. Names are case-sensitive, and the input has 'item'.");

    [Theory]
    [InlineData(NamespaceMode.Ignore, "a(@type(=T) b(@type(=p:T)))")]
    [InlineData(
        NamespaceMode.Qualified,
        "{urn:p}a(@{http://www.w3.org/2001/XMLSchema-instance}type(={urn:p}T) b(@type(=p:T)))")]
    public void Prefixes_never_matter(NamespaceMode mode, string expected)
    {
        foreach (string prefix in (string[])["p", "q1"])
        {
            string xml = $"""
                <{prefix}:a xmlns:{prefix}="urn:p" i:type="{prefix}:T"
                  xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
                <b type="p:T"/></{prefix}:a>
                """;
            Assert.Equal(expected, ReadText(xml, AllValues with { Namespace = mode }).Saying().Trees);
        }
    }

    [Theory]
    [InlineData(IgnoredLabels.Vertex, null, "_ _ _: 0-attribute->1 0-child->2")]
    [InlineData(IgnoredLabels.Edge, null, "a @b c: 0-_->1 0-_->2")]
    [InlineData(IgnoredLabels.None, false, "a @b c: 0-attribute-1 0-child-2")]
    [InlineData(IgnoredLabels.Vertex | IgnoredLabels.Edge, false, "_ _ _: 0-_-1 0-_-2")]
    public void Labels_and_direction_can_be_dropped_from_text_and_from_a_graph(
        IgnoredLabels ignored, bool? isDirected, string expected)
    {
        const string Xml = "<a b='1'><c/></a>";
        var options = new ReadOptions { IgnoreLabel = ignored, IsDirected = isDirected };
        Assert.Equal(expected, GraphText.Describe(GraphText.Read(Xml, options)));
        Assert.Equal(
            expected, GraphText.Describe(GraphReader.Read([DataInput.FromGraph(GraphText.Read(Xml))], options)));
    }

    [Fact]
    public void A_graph_loses_what_is_nested_in_an_excluded_vertex_as_its_file_would() => Assert.Equal(
        "shop(@open note(b))",
        ReadAll([DataInput.FromGraph(GraphText.Read(Shop))], new() { ExcludeLabel = ["item"] }).Saying().Trees);

    [Fact]
    public void Nodes_in_memory_are_read_as_their_text_is()
    {
        var document = new XmlDocument();
        document.LoadXml(Shop);
        string tree = ReadText(Shop).Trees;
        Reading read = ReadAll(
        [
            DataInput.FromXml(document), DataInput.FromXml(XDocument.Parse(Shop)),
            DataInput.FromXml(XElement.Parse(Shop).Elements().Last()), DataInput.FromXml(new XText("text")),
        ]);
        Assert.Equal($"{tree} | {tree} | item(@Code)", read.Trees);
        Assert.Equal("NotAnElement", Assert.Single(read.Errors).ErrorId);
    }

    /// <summary>Long texts put every construct across a buffer's end somewhere.</summary>
    [Fact]
    public void Generated_documents_agree_with_XDocument()
    {
        const string Dtd = """
            <!DOCTYPE a [<!ENTITY q '"it" &#38;#60; &w;'><!ENTITY w "wörd"><!ENTITY e "<b k='&w;'>in</b>">
            <!-- ]> isn't the end --><!ATTLIST c z CDATA "&w;!">]>
            """;
        string[] pieces =
        [
            "text ", "é漢😀", "&q;", "&e;", "&amp;", "&#x41;", "what?! ", "\r\n", "<c/>", "<c z=\"&q;\"/>",
            "<b k='?>'>x</b>", "<?pi &none; <!-- ?>",
            "<!-- &none; <?xml ?> <!DOCTYPE x> -->", "<![CDATA[&w; <?xml ?> <!DOCTYPE x> <!-- ]]>",
        ];
        var random = new Random(1);
        for (int round = 0; round < 20; round++)
        {
            var parts = Enumerable.Range(0, 600).Select(_ => $"<p>{string.Concat(random.GetItems(pieces, 8))}</p>");
            string xml = $"{Dtd}<a>{string.Concat(parts)}</a>";
            XElement root = XDocument.Parse(xml, LoadOptions.PreserveWhitespace).Root!;
            Assert.Equal(Squeeze(TreeOf(root)), Squeeze(ReadFile("a", Utf8(xml), AllValues).Saying().Trees));
        }

        // White space between two children is not kept while there is no other text.
        static string Squeeze(string text) => text.Replace("\n", "");

        static string TreeOf(XElement element)
        {
            string text = string.Concat(element.Nodes().OfType<XText>().Select(node => node.Value)).Trim();
            string[] children =
            [
                .. element.Attributes().Select(attribute => $"@{attribute.Name}(={attribute.Value})"),
                .. element.Elements().Select(TreeOf),
                .. text.Length > 0 ? ["=" + text] : Array.Empty<string>(),
            ];
            return children.Length == 0 ? element.Name.LocalName : $"{element.Name}({string.Join(' ', children)})";
        }
    }
}
