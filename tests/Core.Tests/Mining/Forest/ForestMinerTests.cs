using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Forest;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining;

public class ForestMinerTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(500)]
    public void It_agrees_with_brute_force_however_many_subtrees_are_listed(int mostFillings)
    {
        var random = new Random(mostFillings);
        for (int round = 0; round < 150; round++)
        {
            DataGraph graph = RandomGraphs.Forest(random, mostVertices: 11);
            ShapeSet shapes = ShapesOfGraph.Find(graph, RunContext.Default)!;
            for (int i = 0; i < 8; i++)
            {
                var request = RandomGraphs.Request(random, SupportMeasure.Document, SupportMeasure.MinimumImage);
                request = request with { MaximumRepeat = 1 };
                var sink = new ListSink();
                ForestMiner.Mine(shapes, request, sink, RunContext.Default, mostFillings);
                BruteForceMiner.AssertSame(graph, request, sink);
            }
        }
    }

    [Fact]
    public void Shapes_count_a_structure_as_brute_force_does_or_decline()
    {
        var random = new Random(4);
        for (int round = 0; round < 100; round++)
        {
            DataGraph graph = RandomGraphs.Forest(random);
            ShapeSet shapes = ShapesOfGraph.Find(graph, RunContext.Default)!;
            DataGraph source = RandomGraphs.Forest(random, 6, references: 1);
            foreach (StructureGraph structure in BruteForceMiner.AllStructures(source))
            {
                var measure = (SupportMeasure)random.Next(5);
                StructureGraph? own = structure.In(Alphabet.Of(graph));
                Tally expected = own is null ? new(0, 0) : BruteForce.Count(graph, own, measure);
                Tally? tally = ShapeMatcher.Count(shapes, structure, measure);
                Assert.True(tally is not null || structure.MostRepeats() > 1 || measure > SupportMeasure.MinimumImage);
                Assert.Equal(expected, tally ?? expected);
            }
        }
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
}
