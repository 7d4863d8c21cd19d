using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Growth;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Growth;

public sealed class GrowthMinerTests
{
    private const int Rounds = 120;

    [Fact]
    public void Closed_structures_come_from_the_rarest_label_first()
    {
        DataGraph graph = PatternGraph.Of("a(b, c)", "a(b, c)", "a(b)");
        var found = Mine(graph, new(2, SupportMeasure.Document) { Keep = KeepRule.Closed }).Found;

        Assert.Equal(
            [("a(b, c)", 2L), ("a(b)", 3L)],
            found.Select(row => (CanonicalForm.Of(row.Structure).ToString(), row.Tally.Support)));
    }

    [Fact]
    public void A_long_search_through_references_warns_once()
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new GraphDocument("linked"));
        int[] ids = [.. "abcdefg".Select(label => builder.AddVertex($"{label}"))];
        foreach ((int source, int target) in ids.SelectMany(x => ids.Where(y => x < y), (x, y) => (x, y)))
        {
            builder.AddEdge(source, target, "ref");
        }

        var run = new RecordedRun();
        DataGraph graph = builder.Build(isDirected: true, DataOrigin.Documents);
        var request = new MiningRequest(1, SupportMeasure.Document) { Shape = StructureShape.Tree, MaximumRepeat = 1 };
        GrowthMiner.Mine(graph, request, new ListSink(), run.Context);

        Assert.Contains("references chain", Assert.Single(run.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Agrees_with_brute_force()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SomeGraph(random);
            for (int i = 0; i < 8; i++)
            {
                MiningRequest request = SomeRequest(random);
                BruteForceMiner.AssertSame(graph, request, Mine(graph, request));
            }
        }
    }

    [Fact]
    public void Skipping_loses_nothing_on_documents_too_large_for_brute_force()
    {
        for (int seed = 0; seed < Rounds / 10; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = RandomGraphs.Forest(random, mostVertices: 12, references: 4);
            MiningRequest request = new(random.Next(1, 4), SomeRequest(random).Measure)
            {
                Keep = seed % 3 == 0 ? KeepRule.Maximal : KeepRule.Closed,
                MaximumRepeat = seed % 4 == 0 ? 2 : 1,
            };
            var test = new KeepTest(graph, request, RunContext.Default);
            var kept = Mine(graph, request with { Keep = KeepRule.All }).Found
                .Where(found => test.Keeps(found.Structure, found.Tally.Support));
            Assert.Equal(
                kept.Select(found => $"{found}").Order(),
                Mine(graph, request).Found.Select(found => $"{found}").Order());
        }
    }

    [Fact]
    public void A_score_bar_skips_branches_and_loses_nothing_that_reaches_it()
    {
        int skipped = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            (DataGraph graph, MiningRequest request) = (SomeGraph(random), SomeRequest(random));
            var all = Mine(graph, request).Found;
            var sink = new WatchingSink { Bar = all.Count == 0 ? 0 : ScoreOf(all[random.Next(all.Count)]) };
            GrowthMiner.Mine(graph, request, sink, RunContext.Default);
            Assert.Equal(Wanted(all), Wanted(sink.Found));
            skipped += all.Count - sink.Found.Count;

            IEnumerable<string> Wanted(List<(StructureGraph, Tally)> found) =>
                found.Where(one => ScoreOf(one) >= sink.Bar).Select(one => $"{one}").Order();
        }

        Assert.NotEqual(0, skipped);

        static long ScoreOf((StructureGraph Graph, Tally Tally) found) =>
            Structure.ScoreOf(found.Tally.Support, found.Graph.VertexCount, found.Graph.EdgeCount);
    }

    [Fact]
    public void The_order_of_the_input_changes_nothing()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            (DataGraph graph, MiningRequest request) = (SomeGraph(random), SomeRequest(random));
            Assert.Equal(Rows(graph), Rows(Shuffled(graph, random)));

            List<string> Rows(DataGraph data) => Mine(data, request).Found.ConvertAll(found => $"{found}");
        }
    }

    [SkippableTheory]
    [InlineData("expected.tsv", false)]
    [InlineData("expected-directed.tsv", true)]
    public void Finds_the_expected_structures_of_graphs(string table, bool isDirected)
    {
        foreach (var row in SharedData.Table("graphs", table).Where(row => Number(row["structures"]) < 900))
        {
            DataGraph graph = Read(SharedData.PathOf("graphs", row["file"]), new() { IsDirected = isDirected });
            var found = Mine(graph, RequestOf(row)).Found;
            Assert.Equal(
                ((string[])["paths", "trees", "cyclic", "sum_of_supports", "most_edges"])
                    .Select(column => Number(row[column])),
                [
                    .. Enum.GetValues<StructureShape>()
                        .Select(shape => found.Count(one => one.Structure.Shape == shape)),
                    found.Sum(one => one.Tally.Support), found.Max(one => one.Structure.EdgeCount),
                ]);
        }
    }

    [SkippableTheory]
    [InlineData("unattend")]
    [InlineData("sysmon")]
    [InlineData("xmark")]
    public void Finds_the_expected_structures_of_documents(string set)
    {
        DataGraph graph = Read(SharedData.PathOf("documents", set), new() { NoReference = true });
        foreach (var row in SharedData.Table("documents", "expected-structures.tsv").Where(row => row["set"] == set))
        {
            MiningRequest request = RequestOf(row) with { Keep = Enum.Parse<KeepRule>(row["keep"]), MaximumRepeat = 1 };
            var found = Mine(graph, request).Found;
            Assert.Equal(
                ((string[])["structures", "sum_of_supports", "sum_of_edges"]).Select(column => Number(row[column])),
                [found.Count, found.Sum(one => one.Tally.Support), found.Sum(one => one.Structure.EdgeCount)]);
        }
    }

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(150)]
    public void References_do_not_make_it_list_every_subtree(int maximumEdges)
    {
        // Thirty sections in a ring of references: every edge but the attributes' is on a cycle.
        var sections = Enumerable.Range(0, 30).Select(i => $"s{i}#{i}(@a, @b, -[next]-> #{(i + 1) % 30})");
        string document = $"root({string.Join(", ", sections)})";
        MiningRequest request =
            new(2, SupportMeasure.Document) { Keep = KeepRule.Closed, MaximumRepeat = 1, MaximumEdges = maximumEdges };
        (StructureGraph structure, Tally tally) =
            Assert.Single(Mine(PatternGraph.Of(document, document, document), request).Found);
        Assert.Equal((Structure.Parse(document).Pattern, new Tally(3, 3)), (structure.ToString(), tally));
    }

    [Theory]
    [InlineData(SupportMeasure.Document)]
    [InlineData(SupportMeasure.MinimumImage)]
    public void Separate_kinds_of_reference_do_not_multiply_the_search(SupportMeasure measure)
    {
        // Eight sections, each with a spare user that has no reference.
        string Document(string spare) => $"root({string.Join(", ", Enumerable.Range(0, 8).Select(
            i => $"targets{i}(target{i}#{i}), users{i}(user{i}(-[to]-> #{i}){spare.Replace("?", $"{i}")})"))})";

        MiningRequest request = new(3, measure) { Keep = KeepRule.Maximal, MaximumRepeat = 1 };
        DataGraph graph = PatternGraph.Of(Document(", user?"), Document(", user?"), Document(""));
        int examined = 0;
        var sink = new ListSink();
        GrowthMiner.Mine(graph, request, sink, new() { OnProgress = _ => Assert.InRange(++examined, 1, 1000) });
        Assert.Equal(Structure.Parse(Document("")).Pattern, Assert.Single(sink.Found).Structure.ToString());
    }

    [Fact]
    public void An_endless_search_streams_and_ends_at_a_cancellation_or_its_memory_limit()
    {
        DataGraph star = PatternGraph.Of($"a({string.Join(", ", Enumerable.Range(0, 60).Select(i => $"b{i}"))})");
        MiningRequest request = new(1, SupportMeasure.MinimumImage) { MaximumMemory = 1 << 20 };
        var sink = new ListSink();
        var error = Assert.Throws<GraphMiningException>(
            () => GrowthMiner.Mine(star, request, sink, RunContext.Default));
        Assert.Equal("MemoryLimit", error.ErrorId);
        Assert.NotEmpty(sink.Found);

        using var stop = new CancellationTokenSource();
        var context = new RunContext { Cancellation = stop.Token, OnProgress = _ => stop.Cancel() };
        Assert.Throws<OperationCanceledException>(() => GrowthMiner.Mine(star, request, sink, context));
    }

    private static long Number(string text) => long.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static MiningRequest RequestOf(Dictionary<string, string> row) =>
        new(Number(row["minimum_support"]), Enum.Parse<SupportMeasure>(row["measure"])) { MinimumEdges = 1 };

    private static DataGraph Read(string path, ReadOptions options) =>
        GraphReader.Read([DataInput.FromPath(path)], options);

    private static DataGraph SomeGraph(Random random) =>
        random.Next(2) == 0 ? RandomGraphs.Forest(random, mostVertices: 7, references: 3) : RandomGraphs.Graph(random);

    private static MiningRequest SomeRequest(Random random) =>
        RandomGraphs.Request(random, SupportMeasure.Document, SupportMeasure.MinimumImage);

    private static ListSink Mine(DataGraph graph, MiningRequest request)
    {
        var sink = new ListSink();
        GrowthMiner.Mine(graph, request, sink, RunContext.Default);
        return sink;
    }

    private static DataGraph Shuffled(DataGraph graph, Random random)
    {
        var (builder, ids) = (new GraphBuilder(), new int[graph.VertexCount]);
        foreach (var document in Enumerable.Range(0, graph.VertexCount).OrderBy(_ => random.Next())
            .GroupBy(graph.DocumentOf))
        {
            builder.BeginDocument(graph.Documents[document.Key]);
            foreach (int vertex in document)
            {
                ids[vertex] = builder.AddVertex(graph.VertexLabels[graph.Arrays.VertexLabel[vertex]]);
            }
        }

        foreach (Link edge in BruteForce.EdgesOf(graph))
        {
            builder.AddEdge(ids[edge.Source], ids[edge.Target], graph.EdgeLabels[edge.Label]);
        }

        return builder.Build(graph.IsDirected, graph.Arrays.Origin);
    }
}
