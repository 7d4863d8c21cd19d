using System.Xml;
using GraphMining.Formats;
using GraphMining.Graphs;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class LocationTests
{
    [Theory]
    [InlineData(NamespaceMode.Ignore, null, null)]
    [InlineData(NamespaceMode.Ignore, "b", "c")]
    [InlineData(NamespaceMode.Qualified, null, "{urn:p}a")]
    [InlineData(NamespaceMode.Qualified, "{urn:it's}b", "@k")]
    public void Each_XPath_selects_its_own_node_with_no_namespace_map(
        NamespaceMode mode, string? record, string? excluded)
    {
        var random = new Random(5);
        int serial = 0;
        string Element(int depth)
        {
            string name = random.GetItems(["", "", "p:"], 1)[0] + "abc"[random.Next(3)];
            string space = random.GetItems(["", "", " xmlns=''", " xmlns=\"urn:it's\""], 1)[0];
            string start = $"<{name}{space} k='{serial++}' p:k='{serial++}'>{serial++}";
            var children = Enumerable.Range(0, depth == 0 ? 0 : 5).Select(_ => Element(depth - 1));
            return $"{start}{string.Concat(children)}</{name}>";
        }

        string xml = $"<r xmlns:p='urn:p'>{Element(3)}{Element(3)}</r>";
        var document = new XmlDocument();
        document.LoadXml(xml);
        DataGraph graph = ReadText(xml, AllValues with
        {
            Namespace = mode,
            RecordElement = record is null ? [] : [record],
            ExcludeLabel = excluded is null ? [] : [excluded],
        }).Saying().Graph;

        var values = Enumerable.Range(0, graph.VertexCount).Where(vertex => LabelOf(graph, vertex)[0] == '=').ToList();
        Assert.True(values.Count > 20);
        Assert.All(values, vertex => Assert.Equal(
            LabelOf(graph, vertex)[1..],
            Assert.Single(document.SelectNodes(Locations.Of(graph, vertex)!)!.Cast<XmlNode>()).FirstChild!.Value));
    }

    [Fact]
    public void References_and_ignored_labels_leave_locations_as_they_are()
    {
        var options =
            new ReadOptions { IdAttribute = ["id"], ReferenceAttribute = ["to"], IgnoreLabel = IgnoredLabels.Vertex };
        Assert.Equal(
            ["/n", "/n/h[1]", "/n/h[2]", "/n/h[2]/@id"], LocationsIn("<n><h to='a'/><h id='a'/></n>", options));
    }

    [Fact]
    public void JSON_has_pointers()
    {
        const string Json = """{"a/b": [1, {"~": []}, [2, 3]], "": {"c": 1}}""";
        Assert.Equal(
            ["", "/a~1b/0", "/a~1b/1", "/a~1b/1/~0", "/a~1b/2", "/a~1b/2/0", "/a~1b/2/1", "/", "//c"],
            LocationsIn(Json));
        Assert.Equal(
            ["/1/r/0", "/1/r/1", "/1/r/1/x", "/2/r"],
            LocationsIn("""[0, {"r": [1, {"x": 2}]}, {"r": 3}]""", new() { RecordElement = ["r"] }));
    }

    [Fact]
    public void A_graph_file_has_none() => Assert.Null(Assert.Single(LocationsIn("t # 0\nv 0 C")));

    private static string LabelOf(DataGraph graph, int vertex) => graph.VertexLabels[graph.Arrays.VertexLabel[vertex]];

    private static IEnumerable<string?> LocationsIn(string text, ReadOptions? options = null)
    {
        DataGraph graph = ReadText(text, options).Saying().Graph;
        return Enumerable.Range(0, graph.VertexCount).Select(vertex => Locations.Of(graph, vertex));
    }
}
