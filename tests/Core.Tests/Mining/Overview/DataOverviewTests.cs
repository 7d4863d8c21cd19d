using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Overview;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Overview;

/// <summary>Checks the rows of both overviews on data whose best description is plain to see.</summary>
public class DataOverviewTests
{
    private static readonly MiningRequest _images = new(1, SupportMeasure.MinimumImage) { MinimumEdges = 1 };
    private static readonly MiningRequest _documents = new(1, SupportMeasure.Document) { MinimumEdges = 1 };

    [Fact]
    public void A_forest_gets_one_row_for_each_kind_of_document()
    {
        DataGraph forest = PatternGraph.Of([.. Times(2, "note(text)"), .. Times(3, "order(id, item(sku))")]);

        Assert.Equal([("order(id, item(sku))", 3, 3), ("note(text)", 2, 2)], Rows(forest, _images));
    }

    [Fact]
    public void A_later_row_is_shown_with_its_parents_and_common_leaves()
    {
        DataGraph forest = PatternGraph.Of(
            [.. Times(20, "shop(order(id, date))"), .. Times(2, "shop(order(id, date, gift(card)))")]);

        Assert.Equal(
            [("shop(order(date, id))", 22, 22), ("shop(order(date, gift(card), id))", 2, 2)], Rows(forest, _images));
    }

    [Fact]
    public void A_reference_is_shown_as_a_leaf()
    {
        var builder = new GraphBuilder();
        for (int document = 0; document < 3; document++)
        {
            builder.BeginDocument(new GraphDocument($"shop{document}"));
            int shop = builder.AddVertex("shop");
            (int order, int buyer) = (builder.AddVertex("order"), builder.AddVertex("user"));
            builder.AddEdge(shop, order, StandardLabels.Child);
            builder.AddEdge(shop, buyer, StandardLabels.Child);
            builder.AddEdge(order, buyer, "buyer");
            builder.AddEdge(shop, builder.AddVertex("user"), StandardLabels.Child);
        }

        var row = Assert.Single(Mine(builder.Build(isDirected: true, DataOrigin.Documents), _images).Found);

        Assert.Equal((4, 3, 3), (row.Structure.VertexCount, row.Structure.EdgeCount, row.Tally.Support));
        Assert.Contains(row.Structure.Links, link => row.Structure.LabelText(link) == "buyer");
    }

    [Fact]
    public void One_small_document_is_its_own_overview() =>
        Assert.Equal([("a(b, c(d))", 1, 1)], Rows(PatternGraph.Of("a(b, c(d))"), _images));

    [Fact]
    public void Only_the_ten_commonest_kinds_get_a_row()
    {
        DataGraph forest = PatternGraph.Of(Enumerable.Range(2, 12).SelectMany(n => Times(n, $"r{n}(f{n})")));

        Assert.Equal(
            Enumerable.Range(4, 10).Reverse().Select(n => ($"r{n}(f{n})", (long)n, (long)n)), Rows(forest, _images));
    }

    [Fact]
    public void Many_graphs_get_one_row_for_each_kind_of_graph()
    {
        DataGraph graphs = Graphs([.. Times(2, "pq qr"), .. Times(3, "ab bc ca")]);

        Assert.Equal([(Pattern("ab bc ca"), 3, 3), (Pattern("pq qr"), 2, 2)], Rows(graphs, _documents));
    }

    [Fact]
    public void A_graph_that_occurs_once_gets_no_row_beside_common_ones() =>
        Assert.Equal([(Pattern("ab bc"), 2, 2)], Rows(Graphs("ab bc", "ab bc", "xy yz zx"), _documents));

    [Fact]
    public void A_row_of_a_graph_stops_where_its_instances_differ()
    {
        DataGraph graphs = Graphs([.. Times(8, "ab bc ca"), .. Times(2, "ab bc ca cd")]);

        Assert.Equal([(Pattern("ab bc ca"), 10, 10), (Pattern("cd"), 2, 2)], Rows(graphs, _documents));
    }

    [Fact]
    public void A_row_has_at_most_six_edges_unless_documents_are_counted()
    {
        DataGraph rings = Graphs([.. Times(3, "ab bc cd de ef fg gh ha")]);

        Assert.Equal([6, 2], Mine(rings, _images).Found.Select(row => row.Structure.EdgeCount));
        Assert.Equal([8], Mine(rings, _documents).Found.Select(row => row.Structure.EdgeCount));
    }

    private static IEnumerable<string> Times(int count, string text) => Enumerable.Repeat(text, count);

    private static ListSink Mine(DataGraph graph, MiningRequest request)
    {
        var sink = new ListSink();
        DataOverview.Mine(graph, request, sink, RunContext.Default);
        return sink;
    }

    private static List<(string Pattern, long Support, long Documents)> Rows(DataGraph graph, MiningRequest request) =>
        Mine(graph, request).Found.ConvertAll(
            row => (CanonicalForm.Of(row.Structure).ToString(), row.Tally.Support, (long)row.Tally.Documents));

    // The largest structure of a connected graph is the graph itself.
    private static string Pattern(string edges) => CanonicalForm.Of(
        BruteForceMiner.AllStructures(Graphs(edges)).MaxBy(structure => structure.EdgeCount)!).ToString();

    // Each text is an undirected graph. Each word is an edge, and each letter is a vertex with that label.
    private static DataGraph Graphs(params string[] texts)
    {
        var builder = new GraphBuilder();
        foreach (string text in texts)
        {
            builder.BeginDocument(new GraphDocument($"g{builder.VertexCount}"));
            var ids = text.Where(char.IsLetter).Distinct().ToDictionary(c => c, c => builder.AddVertex($"{c}"));
            foreach (string edge in text.Split(' '))
            {
                builder.AddEdge(ids[edge[0]], ids[edge[1]], "_");
            }
        }

        return builder.Build(isDirected: false, DataOrigin.GraphFile);
    }
}
