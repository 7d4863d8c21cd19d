using GraphMining.Graphs;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

/// <summary>Checks that documents and vertices say where in the input they came from.</summary>
public class GraphSourceTests
{
    [Theory]
    [InlineData("t # 0\nv 0 a\nt # 1\nv 0 b", 1, 2, 3, 4)]
    [InlineData("XP\nv 1 a\n\nXN\nv 1 b", 1, 2, 4, 5)]
    [InlineData("<a {}>\n\n<b {}>", 1, 1, 3, 3)]
    [InlineData("<graphml>\n<graph>\n<node id='a'/></graph>\n<graph>\n<node id='b'/></graph></graphml>", 2, 3, 4, 5)]
    public void Each_graph_has_its_number_and_lines(string text, int first, int itsVertex, int second, int lastVertex)
    {
        DataGraph graph = GraphText.Read(text);
        Assert.Equal([("text#1", first), ("text#2", second)], graph.Documents.Select(one => (one.Name, one.Line)));
        Assert.Equal([itsVertex, lastVertex], graph.Arrays.VertexLine);
    }

    [Fact]
    public void The_only_line_of_a_JSON_Lines_file_is_a_numbered_record() =>
        Assert.Equal(["a.ndjson#1"], ReadFile("a.ndjson", Utf8("{}")).Saying().DocumentNames);
}
