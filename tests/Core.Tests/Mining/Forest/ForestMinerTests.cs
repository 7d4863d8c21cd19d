using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Forest;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining.Forest;

public class ForestMinerTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(500)]
    public void It_agrees_with_brute_force_however_many_subtrees_are_listed(int maxClosedSubtrees)
    {
        var random = new Random(maxClosedSubtrees);
        for (int round = 0; round < 150; round++)
        {
            DataGraph graph = RandomGraphs.Forest(random, mostVertices: 11);
            ShapeSet shapes = ShapesOfGraph.Find(graph, RunContext.Default)!;
            for (int i = 0; i < 8; i++)
            {
                var request = RandomGraphs.Request(random, SupportMeasure.Document, SupportMeasure.MinimumImage);
                request = request with { MaximumRepeat = 1 };
                var sink = new ListSink();
                ForestMiner.Mine(shapes, request, sink, RunContext.Default, maxClosedSubtrees);
                BruteForceMiner.AssertSame(graph, request, sink);
            }
        }
    }

    [Fact]
    public void The_worked_example_gives_its_two_closed_trees()
    {
        ShapeSet shapes = ShapesOfGraph.Find(PatternGraph.Of("a(b, c)", "a(b, c)", "a(b, d)"), RunContext.Default)!;
        var request = new MiningRequest(2, SupportMeasure.Document) { Keep = KeepRule.Closed, MaximumRepeat = 1 };
        var sink = new ListSink();

        ForestMiner.Mine(shapes, request, sink, RunContext.Default);

        Assert.Equal(["a(b) 3", "a(b, c) 2"], sink.Found.Select(found => $"{found.Structure} {found.Tally.Support}"));
    }

    [SkippableFact]
    public void Real_documents_give_the_expected_structures()
    {
        foreach (var set in SharedData.Table("documents", "expected-structures.tsv").GroupBy(row => row["set"]))
        {
            var input = DataInput.FromPath(SharedData.PathOf("documents", set.Key));
            DataGraph graph = GraphReader.Read([input], new() { NoReference = true }, new RecordedRun().Context);
            foreach (var row in set)
            {
                var found = new List<Structure>();
                StructureFinder.Find(graph, new()
                {
                    MinimumSupport = SupportThreshold.Parse(row["minimum_support"]),
                    SupportMeasure = Enum.Parse<SupportMeasure>(row["measure"]),
                    Keep = Enum.Parse<KeepRule>(row["keep"]),
                }, found.Add);
                string name = string.Join(' ', row.Values.Take(4));
                Assert.Equal(
                    $"{name}: {row["structures"]} {row["sum_of_supports"]} {row["sum_of_edges"]}",
                    $"{name}: {found.Count} {found.Sum(one => one.Support)} {found.Sum(one => one.EdgeCount)}");
            }
        }
    }

    [Fact]
    public void A_closed_set_that_explodes_under_an_inner_label_still_streams_to_the_cap()
    {
        string choices = string.Join(", ", Enumerable.Range(0, 60).Select(i => $"k{i}(p), k{i}(q)"));
        string document = $"root(left({choices}), right({choices}))";
        var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("100%"), MaximumResult = 50 };
        var found = new HashSet<string>();
        SearchOutcome outcome =
            StructureFinder.Find(PatternGraph.Of(document, document), options, one => found.Add(one.Pattern));
        Assert.Equal((SearchOutcome.ResultLimit, 50), (outcome, found.Count));
    }

    [Fact]
    public void A_limit_on_edges_near_the_largest_structure_lists_no_smaller_ones()
    {
        string wide = $"a({string.Join(", ", Enumerable.Range(0, 60).Select(i => $"k{i}"))})";
        var found = new List<Structure>();
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(2), MaximumEdges = 59 };
        StructureFinder.Find(PatternGraph.Of(wide, wide), options, found.Add);
        Assert.Equal(Enumerable.Repeat(59, 60), found.Select(one => one.EdgeCount));
    }

    [Fact]
    public void Depth_needs_no_stack()
    {
        string deep =
            string.Concat(Enumerable.Range(0, 9_999).Select(i => $"e{i}(")) + "leaf" + new string(')', 9_999);
        var found = new List<Structure>();
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(2) };
        StructureFinder.Find(PatternGraph.Of(deep, deep), options, found.Add);
        Assert.Equal(deep, Assert.Single(found).Pattern);
    }

    [Fact]
    public void A_tree_that_just_reaches_the_lowest_wanted_score_is_passed_on()
    {
        // a(b) scores 3 × 3, and a(b, c) scores 2 × 5.
        ShapeSet shapes = ShapesOfGraph.Find(PatternGraph.Of("a(b, c)", "a(b, c)", "a(b, d)"), RunContext.Default)!;
        var sink = new ScoreSink(ScoreBar: 10, Patterns: []);

        ForestMiner.Mine(shapes, new(2, SupportMeasure.Document) { MaximumRepeat = 1 }, sink, RunContext.Default);

        Assert.Equal(["a(b, c)"], sink.Patterns);
    }

    private sealed record ScoreSink(long ScoreBar, List<string> Patterns) : IStructureSink
    {
        public void Add(StructureGraph structure, Tally tally) => Patterns.Add($"{structure}");
    }
}
