using System.Globalization;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.PathJoin;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.PathJoin;

public class PathJoinMinerTests
{
    private static readonly RunContext OneThread = new() { Threads = 1 };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Finds_what_brute_force_finds_in_graphs(bool isDirected)
    {
        var random = new Random(isDirected ? 1 : 2);
        for (int round = 0; round < 40; round++)
        {
            DataGraph graph = RandomGraphs.Graph(random, isDirected);
            AssertSameAsBruteForce(graph, new MiningRequest(1, SupportMeasure.Document));
            AssertSameAsBruteForce(graph, RandomGraphs.Request(random));
            AssertSameAsBruteForce(graph, RandomGraphs.Request(random));
        }
    }

    [Fact]
    public void Finds_what_brute_force_finds_in_documents()
    {
        var random = new Random(3);
        for (int round = 0; round < 40; round++)
        {
            DataGraph graph = RandomGraphs.Forest(random, mostVertices: 7, references: 2);
            AssertSameAsBruteForce(graph, RandomGraphs.Request(random));
        }
    }

    [Fact]
    public void The_worked_example_comes_out_phase_by_phase()
    {
        ListSink sink = Mine(PatternGraph.Of("a(b, c, d)", "a(b, c, d)"), new(2, SupportMeasure.Document));
        var byPathNumber = sink.Found.GroupBy(found => PathCover.Size(found.Structure), found => $"{found.Structure}");
        Assert.Equal(
            ["a; b; c; d", "a(b); a(c); a(d)", "a(b, c); a(b, d); a(c, d)", "a(b, c, d)"],
            byPathNumber.Select(level => string.Join("; ", level.Order())));
    }

    [Fact]
    public void Finds_all_connected_graphs_of_up_to_five_vertices_in_a_clique()
    {
        ListSink sink = Mine(Clique(5), new MiningRequest(1, SupportMeasure.Document));
        Assert.Equal(
            [1, 1, 2, 6, 21], sink.Found.CountBy(found => found.Structure.VertexCount).Select(size => size.Value));
    }

    [Fact]
    public void Structures_come_by_path_number_in_one_order_on_any_threads()
    {
        var random = new Random(4);
        for (int round = 0; round < 20; round++)
        {
            (DataGraph graph, MiningRequest request) = (RandomGraphs.Graph(random), RandomGraphs.Request(random));
            ListSink alone = Mine(graph, request);
            Assert.Equal(alone.Found, Mine(Backwards(graph), request, new RunContext { Threads = 3 }).Found);
            int[] pathNumbers = [.. alone.Found.Select(found => PathCover.Size(found.Structure))];
            Assert.Equal(pathNumbers.Order(), pathNumbers);
        }
    }

    [Fact]
    public void A_candidate_with_an_infrequent_part_is_not_counted()
    {
        // Of the edges ab, bc, cd, the path abc is frequent and bcd is not, so abcd needs no count.
        DataGraph graph = PatternGraph.Of("a(b(c))", "c(d)");
        PathJoinWork work = PathJoinMiner.Mine(graph, new(1, SupportMeasure.Document), new ListSink(), OneThread);

        // Counted are the three edges, abc and bcd, and the six pairs of one edge with itself, such as a(b, b).
        Assert.Equal((4, 3 + 2 + 6), (work.Frequent, work.Counted));
    }

    [Fact]
    public void A_search_that_explodes_ends_at_the_memory_budget()
    {
        var request = new MiningRequest(1, SupportMeasure.Document) { MaximumMemory = 1 << 20 };
        Assert.Equal("MemoryLimit", Assert.Throws<GraphMiningException>(() => Mine(Clique(20), request)).ErrorId);
    }

    [Fact]
    public void A_search_that_explodes_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        Assert.ThrowsAny<OperationCanceledException>(
            () => Mine(Clique(20), new(1, SupportMeasure.Document), new RunContext { Cancellation = stop.Token }));
    }

    [SkippableTheory]
    [InlineData("chemical-340.gspan")]
    [InlineData("compound-422.gspan")]
    [InlineData("citeseer.lg")]
    [InlineData("citeseer-one-edge-label.lg")]
    public void Agrees_with_independent_miners_at_the_highest_threshold(string file)
    {
        Dictionary<string, string> row = SharedData.Table("graphs", "expected.tsv").First(row => row["file"] == file);
        var request = new MiningRequest(Cell("minimum_support"), Enum.Parse<SupportMeasure>(row["measure"]));
        var found = Mine(GraphReader.Read(SharedData.PathOf("graphs", file)), request).Found
            .FindAll(one => one.Structure.EdgeCount > 0);
        Assert.Equal(
            (Cell("structures"), Cell("cyclic"), Cell("sum_of_supports")),
            (found.Count, found.Count(one => one.Structure.IsCyclic), found.Sum(one => one.Tally.Support)));

        long Cell(string column) => long.Parse(row[column], CultureInfo.InvariantCulture);
    }

    internal static ListSink Mine(DataGraph graph, MiningRequest request, RunContext? context = null)
    {
        var sink = new ListSink();
        PathJoinMiner.Mine(graph, request, sink, context ?? OneThread);
        return sink;
    }

    private static void AssertSameAsBruteForce(DataGraph graph, MiningRequest request) =>
        BruteForceMiner.AssertSame(graph, request, Mine(graph, request));

    private static DataGraph Clique(int size)
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new GraphDocument("clique"));
        while (builder.VertexCount < size)
        {
            int vertex = builder.AddVertex("_");
            for (int other = 0; other < vertex; other++)
            {
                builder.AddEdge(other, vertex, "_");
            }
        }

        return builder.Build(isDirected: false, DataOrigin.GraphFile);
    }

    private static DataGraph Backwards(DataGraph graph)
    {
        var builder = new GraphBuilder();
        int last = graph.VertexCount - 1;
        for (int vertex = last; vertex >= 0; vertex--)
        {
            if (vertex == last || graph.DocumentOf(vertex) != graph.DocumentOf(vertex + 1))
            {
                builder.BeginDocument(graph.Documents[graph.DocumentOf(vertex)]);
            }

            builder.AddVertex(graph.VertexLabels[graph.Arrays.VertexLabel[vertex]]);
        }

        foreach (Link edge in BruteForce.EdgesOf(graph))
        {
            builder.AddEdge(last - edge.Source, last - edge.Target, graph.EdgeLabels[edge.Label]);
        }

        return builder.Build(graph.IsDirected, DataOrigin.GraphFile);
    }
}
