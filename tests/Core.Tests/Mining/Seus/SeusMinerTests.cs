using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Seus;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining.Seus;

public class SeusMinerTests
{
    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 2)]
    public void In_the_worked_example_level_1_saves_a_count(int level, long counted)
    {
        var summary = GraphSummary.FromGraph(PatternGraph.Of("a(b, c)", "a(b)", "a(c)"), level);
        var sink = new ListSink();

        SeusWork work = SeusMiner.Mine(summary, new(2, SupportMeasure.Document), sink, RunContext.Default);

        Assert.Equal(counted, work.Counted);
        Assert.Equal([("a", 3), ("a(b)", 2), ("a(c)", 2), ("b", 2), ("c", 2)], Patterns(sink));
    }

    [Fact]
    public void It_finds_what_brute_force_finds_at_any_level()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SeusData.Graph(seed, mostEdges: 7);
            for (int round = 0; round < 4; round++)
            {
                // With a small capacity, the larger structures are counted by the matcher.
                MiningRequest request = RandomGraphs.Request(random);
                ListSink found =
                    Mine(SeusData.Summary(graph, random), request, threads: 2, capacity: round == 0 ? 12 : null);
                BruteForceMiner.AssertSame(graph, request, found);
            }
        }
    }

    [Fact]
    public void Under_Instance_it_finds_every_candidate_that_is_frequent_with_its_exact_count()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SeusData.Graph(seed, mostEdges: 6);
            GraphSummary summary = SeusData.Summary(graph, random);
            MiningRequest request = RandomGraphs.Request(random, SupportMeasure.Instance) with { Keep = KeepRule.All };
            var frequent = BruteForceMiner.Mine(graph, request).Select(Describe).ToHashSet();
            var promised = BruteForceMiner.Mine(graph, request)
                .Where(found => found.Structure.Labels.Distinct().Count() == found.Structure.VertexCount
                    && SeusEstimator.Estimate(summary, found.Structure, request.Measure, RunContext.Default).Support
                        >= request.MinimumSupport)
                .Select(Describe).ToHashSet();

            List<string> found = [.. Mine(summary, request).Found.Select(Describe)];

            Assert.Distinct(found);
            Assert.Subset(frequent, found.ToHashSet());
            Assert.Superset(promised, found.ToHashSet());
        }
    }

    [Fact]
    public void Under_Instance_an_infrequent_candidate_is_still_grown_and_a_low_estimate_is_missed()
    {
        // Level 0 cannot tell that only one b under an a has children, so a(b(c)) and a(b(d)) are candidates.
        string[] pairs = ["a(b)", "b(c)", "b(d)"];
        DataGraph graph = PatternGraph.Of(["a(b(c, c, d, d))", .. pairs, .. pairs, .. pairs]);
        var request = new MiningRequest(4, SupportMeasure.Instance) { MinimumEdges = 3 };

        Assert.Contains(("a(b(c, d))", 4), Patterns(Mine(GraphSummary.FromGraph(graph, 0), request)));
        Assert.DoesNotContain(("a(b(c, d))", 4), Patterns(Mine(GraphSummary.FromGraph(graph, 1), request)));
    }

    [Theory]
    [InlineData(KeepRule.Closed)]
    [InlineData(KeepRule.Maximal)]
    public void Under_Instance_no_structure_gives_way_to_one_that_is_missed(KeepRule keep)
    {
        // r(a(b, c)) has three instances too, but there is one r, so its estimate is 1.
        var summary = GraphSummary.FromGraph(PatternGraph.Of("r(a(b, c), a(b, c), a(b, c))"));

        Assert.Equal([("a(b, c)", 3)], Patterns(Mine(summary, new(3, SupportMeasure.Instance) { Keep = keep })));
    }

    [Fact]
    public void It_finds_a_structure_with_two_sources()
    {
        DataGraph graph = PatternGraph.Of(Enumerable.Repeat("paper(<-[wrote]- person, <-[prints]- journal)", 2));

        ListSink sink =
            Mine(GraphSummary.FromGraph(graph), new(2, SupportMeasure.Document) { Keep = KeepRule.Maximal });

        Assert.Equal(2, Assert.Single(sink.Found).Structure.EdgeCount);
    }

    [Fact]
    public void A_search_that_outgrows_its_memory_says_so()
    {
        DataGraph graph = PatternGraph.Of($"r({string.Join(", ", Enumerable.Range(0, 40).Select(i => $"k{i}"))})");

        var error = Assert.Throws<GraphMiningException>(
            () => Mine(GraphSummary.FromGraph(graph), new(1, SupportMeasure.Document) { MaximumMemory = 1 << 20 }));

        Assert.Equal("MemoryLimit", error.ErrorId);
    }

    [SkippableFact]
    public void The_molecules_give_the_expected_structures_in_one_order()
    {
        var row = SharedData.Table("graphs", "expected.tsv")[0];
        var summary = GraphSummary.FromGraph(GraphReader.Read(SharedData.PathOf("graphs", row["file"])));
        var request = new MiningRequest(long.Parse(row["minimum_support"], null), SupportMeasure.Document);

        ListSink sink = Mine(summary, request, threads: 4);

        Assert.Equal($"{row["structures"]} {row["sum_of_supports"]}", Totals(sink));
        Assert.Equal(Patterns(sink), Patterns(Mine(summary, request, threads: 1)));
    }

    [SkippableFact]
    public void Real_documents_give_the_expected_closed_and_maximal_structures()
    {
        var table = SharedData.Table("documents", "expected-structures.tsv");
        foreach (var row in table.Where(row => row["set"] == "unattend"))
        {
            var summary = GraphSummary.FromGraph(GraphReader.Read(SharedData.PathOf("documents", row["set"])));
            var request =
                new MiningRequest(long.Parse(row["minimum_support"], null), Enum.Parse<SupportMeasure>(row["measure"]))
            {
                Keep = Enum.Parse<KeepRule>(row["keep"]),
                MaximumRepeat = 1,
            };

            Assert.Equal($"{row["structures"]} {row["sum_of_supports"]}", Totals(Mine(summary, request)));
        }
    }

    private static ListSink Mine(GraphSummary summary, MiningRequest request, int threads = 1, long? capacity = null)
    {
        var sink = new ListSink();
        SeusMiner.Mine(summary, request, sink, new RunContext { Threads = threads }, capacity);
        return sink;
    }

    private static string Describe((StructureGraph Structure, Tally Tally) found) => $"{found.Structure} {found.Tally}";

    private static List<(string, long)> Patterns(ListSink sink) =>
        [.. sink.Found.Select(found => (found.Structure.ToString(), found.Tally.Support))];

    private static string Totals(ListSink sink)
    {
        long[] supports =
            [.. sink.Found.Where(found => found.Structure.EdgeCount > 0).Select(found => found.Tally.Support)];
        return $"{supports.Length} {supports.Sum()}";
    }
}
