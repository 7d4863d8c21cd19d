using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Gaston;

/// <summary>Searches too large for brute force: those whose size is known, and those that explode.</summary>
public class GastonSearchTests
{
    private static readonly MiningRequest _everything = new(1, SupportMeasure.Document);

    // Free trees, oriented trees, connected graphs and connected digraphs by their number of vertices
    // (OEIS A000055, A000238, A001349 and A003085).
    [Theory]
    [InlineData(false, StructureShape.Tree, new[] { 1, 1, 1, 2, 3, 6, 11, 23, 47 })]
    [InlineData(true, StructureShape.Tree, new[] { 1, 1, 3, 8, 27, 91 })]
    [InlineData(false, StructureShape.Graph, new[] { 1, 1, 2, 6, 21, 112, 853 })]
    [InlineData(true, StructureShape.Graph, new[] { 1, 2, 13, 199 })]
    public void A_clique_holds_every_unlabelled_graph_once(bool isDirected, StructureShape shape, int[] counts)
    {
        DataGraph clique = Clique(counts.Length, isDirected);
        var bySize = GastonRun.Mine(clique, _everything with { Shape = shape }, threads: 2).Found
            .CountBy(result => result.Structure.VertexCount);

        Assert.Equal(counts, bySize.OrderBy(size => size.Key).Select(size => size.Value));
    }

    [Fact]
    public void A_triangle_with_a_tail_holds_seven_structures()
    {
        DataGraph graph = Unlabelled(4, isDirected: false, [(0, 1), (1, 2), (2, 0), (2, 3)]);
        var found = GastonRun.Mine(graph, _everything).Found;

        Assert.Equal(
            [(1, 0), (2, 1), (3, 2), (3, 3), (4, 3), (4, 3), (4, 4)],
            found.Select(row => (row.Structure.VertexCount, row.Structure.EdgeCount)).Order());
    }

    [Fact]
    public void Results_come_depth_first_and_the_rarer_edge_first()
    {
        var found = GastonRun.Mine(PatternGraph.Of("a(c)", "a(c)", "b(c)"), _everything).Found;

        Assert.Equal(
            ["a", "b", "c", "b(c)", "a(c)"], found.Select(row => CanonicalForm.Of(row.Structure).ToString()));
    }

    [Fact]
    public void A_star_of_100000_leaves_is_its_one_closed_structure()
    {
        var found = GastonRun.Mine(Star(100_000), _everything with { Keep = KeepRule.Closed }, threads: 2).Found;

        Assert.Equal(100_000, Assert.Single(found).Structure.EdgeCount);
    }

    [Theory]
    [InlineData(KeepRule.Closed, SupportMeasure.Document, MiningRequest.DefaultMemory)]
    [InlineData(KeepRule.Maximal, SupportMeasure.MinimumImage, MiningRequest.DefaultMemory)]
    [InlineData(KeepRule.Closed, SupportMeasure.Document, 0)]
    public void Pruning_skips_the_parts_of_what_goes_together(KeepRule keep, SupportMeasure measure, long memory)
    {
        var request = new MiningRequest(2, measure) { Keep = keep, MaximumMemory = memory };
        var found = GastonRun.Mine(PatternGraph.Of(Record(40), Record(40)), request).Found;

        Assert.Equal(40, Assert.Single(found).Structure.EdgeCount);
    }

    [Theory]
    [InlineData("star", SupportMeasure.Document)]
    [InlineData("star", SupportMeasure.MinimumImage)]
    [InlineData("clique", SupportMeasure.Document)]
    public void An_exploding_search_streams_and_stops_when_told(string shape, SupportMeasure measure)
    {
        const int Wanted = 8;
        DataGraph graph = shape == "star" ? Star(100_000) : Clique(40);
        using var stop = new CancellationTokenSource();
        var sink = new WatchingSink(self => (self.Found.Count == Wanted ? stop : null)?.Cancel());
        var request = new MiningRequest(1, measure) { MaximumMemory = 1 << 20 };

        Assert.ThrowsAny<OperationCanceledException>(
            () => GastonMiner.Mine(graph, request, sink, new RunContext { Threads = 3, Cancellation = stop.Token }));
        Assert.Equal(Wanted, sink.Found.Count);
    }

    [Fact]
    public void Threads_wait_for_a_slow_sink_and_stop_at_its_failure()
    {
        const long FarAhead = 50_000;
        DataGraph graph = PatternGraph.Of(Record(40));
        MiningRequest request = _everything with { MaximumMemory = 1 << 20 };
        var sink = new WatchingSink(self =>
        {
            for (long before = -1; self.Visits != before && self.Visits < FarAhead; Thread.Sleep(100))
            {
                before = self.Visits;
            }

            throw new IOException("The sink failed.");
        });

        Assert.Throws<IOException>(() => GastonMiner.Mine(graph, request, sink, new RunContext { Threads = 3 }));
        Assert.InRange(sink.Visits, 1, FarAhead - 1);
    }

    [Fact]
    public void A_failure_is_not_hidden_by_the_threads_that_it_stops()
    {
        DataGraph graph = PatternGraph.Of(Record(12));
        var context = new RunContext { Threads = 64 };
        for (int round = 0; round < 50; round++)
        {
            var sink = new WatchingSink(_ => throw new IOException("The sink failed."));

            Assert.Throws<IOException>(() => GastonMiner.Mine(graph, _everything, sink, context));
        }
    }

    [Theory]
    [InlineData(MiningRequest.DefaultMemory, false)]
    [InlineData(20_000, true)]
    public void Lists_give_way_to_recomputation_at_the_budget(long memory, bool recomputes)
    {
        var run = new RecordedRun();
        GastonMiner.Mine(Clique(5), _everything with { MaximumMemory = memory }, new ListSink(), run.Context);

        Assert.Equal(!recomputes, Assert.Single(run.Verbose).EndsWith(" of 0 structures.", StringComparison.Ordinal));
    }

    [Fact]
    public void Rare_legs_are_counted_too()
    {
        // Both edges are frequent, and no document has the two together.
        DataGraph graph = PatternGraph.Of("a(b)", "a(b)", "a(c)", "a(c)");

        // The two edges from a, and then each joined with the other, since a path needs all its legs.
        Assert.Equal(4, GastonMiner.Mine(graph, new(2, SupportMeasure.Document), new ListSink(), RunContext.Default));
    }

    [Fact]
    public void Any_number_of_threads_counts_the_same_legs()
    {
        var sink = new ListSink();
        long alone = GastonMiner.Mine(Clique(6), _everything, sink, new RunContext { Threads = 1 });

        Assert.InRange(alone, sink.Found.Count - 1, long.MaxValue);
        Assert.Equal(alone, GastonMiner.Mine(Clique(6), _everything, new ListSink(), new RunContext { Threads = 4 }));
    }

    [Fact]
    public void Lists_leave_part_of_the_budget_to_what_the_search_cannot_do_without()
    {
        var budget = new MemoryBudget(_everything with { MaximumMemory = 400 << 20 });

        Assert.True(budget.TryTakeForLists(300 << 20));
        Assert.False(budget.TryTakeForLists(1));
        budget.Take(100 << 20);
        Assert.Equal("MemoryLimit", Assert.Throws<GraphMiningException>(() => budget.Take(1)).ErrorId);
    }

    [Fact]
    public void A_score_bar_skips_branches_that_cannot_reach_it()
    {
        DataGraph graph = PatternGraph.Of([.. Enumerable.Repeat("a(b)", 10), "a(b, c, d, e, f, g, h, i)"]);
        var sink = new WatchingSink { Bar = 30 };
        GastonMiner.Mine(graph, _everything, sink, RunContext.Default);

        // Of 264 structures, only a(b) scores 30. Nothing that is in just one document is refined.
        Assert.Equal("a(b)", Assert.Single(sink.Found).Structure.ToString());
        Assert.InRange(sink.Visits, 1, 30);
    }

    private static string Record(int fields) =>
        $"r({string.Join(", ", Enumerable.Range(0, fields).Select(field => $"f{field}"))})";

    private static DataGraph Star(int leaves) =>
        Unlabelled(leaves + 1, isDirected: false, Enumerable.Range(1, leaves).Select(leaf => (0, leaf)));

    private static DataGraph Clique(int size, bool isDirected = false) => Unlabelled(
        size, isDirected,
        from x in Enumerable.Range(0, size) from y in Enumerable.Range(0, size) where x != y select (x, y));

    private static DataGraph Unlabelled(int vertices, bool isDirected, IEnumerable<(int Source, int Target)> edges)
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new GraphDocument("g"));
        while (builder.VertexCount < vertices)
        {
            builder.AddVertex("_");
        }

        foreach ((int source, int target) in edges)
        {
            builder.AddEdge(source, target, "_");
        }

        return builder.Build(isDirected, DataOrigin.GraphFile);
    }
}
