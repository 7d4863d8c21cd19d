using GraphMining.Graphs;

namespace GraphMining.Tests.Graphs;

public class DataGraphTests
{
    [Theory]
    [InlineData(true, "0 -x-> 0, 0 -x-> 1, 1 -x-> 0, 2 -y-> 1", 4)]
    [InlineData(false, "0 -x- 0, 0 -x- 1, 1 -y- 2", 2)]
    public void Edges_are_sorted_and_merged_and_a_directed_loop_is_two_arcs(bool isDirected, string edges, int arcs)
    {
        DataGraph graph = Sample(isDirected);

        Assert.Equal($"| 0:b 1:a | 2:b\n{edges}", RandomGraphs.Describe(graph));
        Assert.Equal(arcs, graph.Adjacency.Of(0).Length);
    }

    [Fact]
    public void Vertices_are_found_by_label_and_know_their_document()
    {
        DataGraph graph = Sample(isDirected: true);

        Assert.Equal([0, 2], graph.Adjacency.VerticesWith(graph.VertexLabels.Find("b")).ToArray());
        Assert.Equal([0, 0, 2], Enumerable.Range(0, 3).Select(graph.DocumentOf));
    }

    [Fact]
    public void Within_documents_only_the_edges_between_documents_are_missing() => Assert.Equal(
        "| 0:b 1:a | 2:b\n0 -x-> 0, 0 -x-> 1, 1 -x-> 0",
        RandomGraphs.Describe(Sample(isDirected: true).WithinDocuments));

    private static DataGraph Sample(bool isDirected)
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new("first"));
        builder.AddVertex("b");
        builder.AddVertex("a");
        builder.BeginDocument(new("empty"));
        builder.BeginDocument(new("last"));
        builder.AddVertex("b");
        builder.AddEdge(2, 1, "y");
        builder.AddEdge(1, 0, "x");
        builder.AddEdge(0, 1, "x");
        builder.AddEdge(0, 1, "x");
        builder.AddEdge(0, 0, "x");
        return builder.Build(isDirected, DataOrigin.Documents);
    }
}
