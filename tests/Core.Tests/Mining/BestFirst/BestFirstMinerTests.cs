using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.BestFirst;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.BestFirst;

public sealed class BestFirstMinerTests
{
    [Fact]
    public void Agrees_with_brute_force_in_one_order_on_any_number_of_threads()
    {
        for (int seed = 0; seed < 250; seed++)
        {
            var random = new Random(seed);
            DataGraph graph =
                seed % 4 == 0 ? RandomGraphs.Forest(random, 7, references: 3) : RandomGraphs.Graph(random);
            MiningRequest request =
                RandomGraphs.Request(random, SupportMeasure.MinimumImage) with { Keep = (KeepRule)random.Next(2) };

            ListSink sink = Mine(graph, request, threads: 1);

            BruteForceMiner.AssertSame(graph, request, sink);
            Assert.Equal(sink.Found.OrderBy(one => (-one.Tally.Support, one.Structure.EdgeCount)), sink.Found);
            Assert.Equal(sink.Found, Mine(graph, request, threads: 3).Found);
        }
    }

    [Fact]
    public void Agrees_with_embedding_lists_on_graphs_too_large_for_brute_force()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            DataGraph graph = Network(new Random(seed), vertices: 30, edges: 42, labels: 1 + (seed % 2), seed % 3 == 0);
            MiningRequest request = new(4, SupportMeasure.MinimumImage) { MaximumEdges = 7 };
            var lists = new ListSink();
            GastonMiner.Mine(graph, request, lists, RunContext.Default);

            Assert.Equal(Lines(lists), Lines(Mine(graph, request)));
        }
    }

    [Fact]
    public void Agrees_with_embedding_lists_where_many_vertices_are_interchangeable()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            DataGraph graph = Clusters(new Random(seed), isDirected: seed % 3 == 0);
            MiningRequest request = new(2, SupportMeasure.MinimumImage) { MaximumEdges = graph.IsDirected ? 4 : 5 };
            var lists = new ListSink();
            GastonMiner.Mine(graph, request, lists, RunContext.Default);

            Assert.Equal(Lines(lists), Lines(Mine(graph, request)));
        }
    }

    [Fact]
    public void The_most_frequent_are_the_start_of_the_whole_list()
    {
        DataGraph graph = Network(new Random(1), vertices: 40, edges: 50, labels: 2, isDirected: false);
        List<Structure> all = Find(graph, new() { MinimumSupport = SupportThreshold.FromCount(5) });
        var ranked =
            all.OrderBy(one => (-one.Support, one.EdgeCount)).ThenBy(one => one.Pattern, StringComparer.Ordinal);

        Assert.InRange(all.Count, 30, int.MaxValue);
        foreach (int count in (int[])[1, 7, 30])
        {
            Assert.Equal(
                ranked.Take(count).Select(one => (one.Pattern, one.Support)).Order(),
                Find(graph, new() { Top = count, RankBy = StructureRanking.Support })
                    .Select(one => (one.Pattern, one.Support)).Order());
        }
    }

    [Fact]
    public void Candidates_that_do_not_fit_in_memory_are_worked_out_again()
    {
        DataGraph graph = Network(new Random(2), vertices: 20_000, edges: 8_000, labels: 1, isDirected: false);
        MiningRequest request = new(500, SupportMeasure.MinimumImage) { MaximumEdges = 4 };

        Assert.Equal(Mine(graph, request).Found, Mine(graph, request with { MaximumMemory = 40_000 }).Found);
    }

    [Fact]
    public void An_endless_search_streams_and_ends_at_a_cancellation_or_its_memory_limit()
    {
        DataGraph star = PatternGraph.Of($"a({string.Join(", ", Enumerable.Range(0, 60).Select(i => $"b{i}"))})");
        MiningRequest request = new(1, SupportMeasure.MinimumImage) { MaximumMemory = 1 << 20 };
        var sink = new ListSink();
        var error = Assert.Throws<GraphMiningException>(
            () => BestFirstMiner.Mine(star, request, sink, RunContext.Default));
        Assert.Equal("MemoryLimit", error.ErrorId);
        Assert.NotEmpty(sink.Found);

        var found = new List<Structure>();
        MiningOptions capped = new() { MinimumSupport = SupportThreshold.FromCount(1), MaximumResult = 20 };
        DataGraph dense = Network(new Random(3), vertices: 30, edges: 200, labels: 3, isDirected: false);
        Assert.Equal(SearchOutcome.ResultLimit, StructureFinder.Find(dense, capped, found.Add));
        Assert.Equal(20, found.Count);
    }

    // The counts and the sums of the supports are Minting's.
    [SkippableTheory]
    [InlineData("citeseer-one-edge-label.lg", 252, 26, 8336)]
    [InlineData("human.lg", 590, 17, 10196)]
    [InlineData("yeast.lg", 362, 9, 3515)]
    public void Finds_the_long_paths_and_cycles_of_real_networks(string file, int minimum, int count, long supports)
    {
        DataGraph graph = GraphReader.Read(SharedData.PathOf("graphs", file));
        List<Structure> found = Find(graph, new() { MinimumSupport = SupportThreshold.FromCount(minimum) });

        Assert.Equal((count, supports), (found.Count, found.Sum(one => one.Support)));
    }

    private static DataGraph Network(Random random, int vertices, int edges, int labels, bool isDirected)
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new GraphDocument("network"));
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            builder.AddVertex($"{random.Next(labels)}");
        }

        for (int edge = 0; edge < edges; edge++)
        {
            builder.AddEdge(random.Next(vertices), random.Next(vertices), "x");
        }

        return builder.Build(isDirected, DataOrigin.GraphFile);
    }

    // Groups of equal vertices. A group is a clique or has no edges, and is joined wholly to the group before or not at
    // all. A few stray edges spoil some of the groups.
    private static DataGraph Clusters(Random random, bool isDirected)
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new GraphDocument("clusters"));
        int[] before = [];
        for (int group = 0; group < 7; group++)
        {
            string label = random.Next(5) == 0 ? "b" : "a";
            int[] members = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => builder.AddVertex(label))];
            int[] targets = [.. random.Next(2) == 0 ? members : [], .. random.Next(2) == 0 ? before : []];
            foreach ((int source, int target) in members.SelectMany(one => targets.Except([one]), (x, y) => (x, y)))
            {
                builder.AddEdge(source, target, "x");
            }

            before = members;
        }

        for (int stray = random.Next(3); stray > 0; stray--)
        {
            builder.AddEdge(random.Next(before[^1]), random.Next(before[^1]), random.Next(2) == 0 ? "x" : "y");
        }

        return builder.Build(isDirected, DataOrigin.GraphFile);
    }

    private static string[] Lines(ListSink sink) => [.. sink.Found.Select(one => $"{one}").Order()];

    private static List<Structure> Find(DataGraph graph, MiningOptions options)
    {
        var found = new List<Structure>();
        Assert.Equal(SearchOutcome.Complete, StructureFinder.Find(graph, options, found.Add));
        return found;
    }

    private static ListSink Mine(DataGraph graph, MiningRequest request, int threads = 2)
    {
        var sink = new ListSink();
        BestFirstMiner.Mine(graph, request, sink, new() { Threads = threads });
        return sink;
    }
}
