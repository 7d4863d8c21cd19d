using GraphMining.Formats;
using GraphMining.Graphs;
using QuikGraph;
using QuikGraph.Algorithms;

namespace GraphMining.Tests.Formats;

public class QuikGraphTests
{
    [Fact]
    public void A_graph_comes_back_with_its_documents()
    {
        var random = new Random(5);
        for (int round = 0; round < 100; round++)
        {
            DataGraph graph = RandomGraphs.Graph(random);
            DataGraph back = graph.ToQuikGraph().ToDataGraph();
            Assert.Equal(GraphText.Describe(graph), GraphText.Describe(back));
            Assert.Equal(graph.Documents, back.Documents);
        }
    }

    [Fact]
    public void The_copy_serves_the_standard_algorithms()
    {
        var copy = (IVertexListGraph<DataVertex, TaggedEdge<DataVertex, string>>)
            GraphText.Read("v 1 c\nv 2 a\nv 3 b\nd 2 3 x\nd 3 1 x").ToQuikGraph();
        Assert.Equal(["a", "b", "c"], copy.TopologicalSort().Select(vertex => vertex.Label));
    }

    [Fact]
    public void Labels_come_from_properties_text_or_the_caller()
    {
        var tagged = new AdjacencyGraph<object, TaggedEdge<object, double>>();
        tagged.AddVerticesAndEdge(new(new { Label = "host" }, 7, 0.5));
        Assert.Equal("host 7: 0-0.5->1", GraphText.Describe(tagged.ToDataGraph()));

        var plain = new UndirectedGraph<string, Edge<string>>();
        plain.AddVerticesAndEdge(new("web1", "db1"));
        Assert.Equal("web1 db1: 0-_-1", GraphText.Describe(plain.ToDataGraph()));
        Assert.Equal("web db: 0-uses-1", GraphText.Describe(plain.ToDataGraph(name => name[..^1], _ => "uses")));
    }

    [Fact]
    public void Vertices_come_back_with_their_lines()
    {
        var copy = (IEdgeListGraph<DataVertex, TaggedEdge<DataVertex, string>>)GraphText
            .Read("<a>\n\n<b/></a>").ToQuikGraph();
        Assert.Equal([1, 3], copy.ToDataGraph().Arrays.VertexLine);
    }
}
