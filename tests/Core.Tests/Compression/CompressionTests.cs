using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Tests.Compression;

public class CompressionTests
{
    [Fact]
    public void Compressing_and_then_expanding_gives_the_same_graph()
    {
        int nested = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = seed % 3 == 0
                ? RandomGraphs.Forest(random, 14, references: 2)
                : RandomGraphs.Graph(random, mostEdges: 14);
            var options = new SubdueOptions { MaximumVertices = random.Next(2, 5), AllowOverlap = random.Next(3) == 0 };

            CompressedGraph compressed = GraphCompressor.Compress(graph, 3, options, new() { Threads = 1 });

            Assert.Equal(RandomGraphs.Describe(graph), RandomGraphs.Describe(GraphCompressor.Expand(compressed)));
            nested += compressed.Hierarchy.Any(level => level.Parts.Count > 0) ? 1 : 0;
        }

        Assert.InRange(nested, 100, 300);
    }

    [Fact]
    public void Edges_that_merge_in_the_compressed_graph_come_back()
    {
        DataGraph graph = PatternGraph.Of("r(-[x]-> a#1(b#2), -[x]-> #2)");

        CompressedGraph compressed = GraphCompressor.Compress(graph, Structure.Parse("a(b)"));

        Assert.Equal("| 0:r 1:SUB_1\n0 -x-> 1", RandomGraphs.Describe(compressed));
        Assert.Equal(RandomGraphs.Describe(graph), RandomGraphs.Describe(GraphCompressor.Expand(compressed)));
    }

    [Fact]
    public void Later_structures_contain_earlier_ones_and_can_be_undone_alone()
    {
        DataGraph graph =
            PatternGraph.Of([.. Enumerable.Repeat("r(a(b, c), a(b, c))", 10), .. Enumerable.Repeat("a(b, c)", 60)]);

        CompressedGraph compressed = GraphCompressor.Compress(graph, iterations: 0);

        Assert.Equal(["a(b, c)", "r(SUB_1, SUB_1)"], compressed.Hierarchy.Select(level => level.Pattern));
        Assert.Same(compressed.Hierarchy[0], Assert.Single(compressed.Hierarchy[1].Parts));
        Assert.Equal((70, 0), (compressed.VertexCount, compressed.EdgeCount));
        var once = Assert.IsType<CompressedGraph>(GraphCompressor.Expand(compressed, iterations: 1));
        Assert.Equal(RandomGraphs.Describe(GraphCompressor.Compress(graph)), RandomGraphs.Describe(once));
    }

    [Fact]
    public void Overlapping_instances_are_joined_and_each_gets_the_shared_edges()
    {
        CompressedGraph compressed = GraphCompressor.Compress(
            PatternGraph.Of("r(a(b, b))"), Structure.Parse("a(b)"), new() { AllowOverlap = true });

        Assert.Equal(
            "| 0:r 1:SUB_1 2:SUB_1\n0 -child-> 1, 0 -child-> 2, 1 -OVERLAP_1-> 2", RandomGraphs.Describe(compressed));
    }

    [Fact]
    public void Overlap_that_would_fill_the_memory_is_refused()
    {
        DataGraph star = PatternGraph.Of($"a({string.Join(", ", Enumerable.Repeat("b", 1500))}, "
            + $"{string.Join(", ", Enumerable.Repeat("c", 14_000))})");

        var error = Assert.Throws<GraphMiningException>(
            () => GraphCompressor.Compress(star, Structure.Parse("a(b)"), new() { AllowOverlap = true }));

        Assert.Equal("TooMuchOverlap", error.ErrorId);
    }

    [Fact]
    public void A_label_that_the_data_has_is_not_used_again() => Assert.Equal(
        "SUB_1_", GraphCompressor.Compress(PatternGraph.Of("SUB_1(a(b))"), Structure.Parse("a(b)")).Hierarchy[0].Label);

    [Fact]
    public void Near_instances_are_replaced_and_cannot_be_expanded()
    {
        DataGraph graph = PatternGraph.Of("a(b, c, d)", "a(b, c, x)", "x(b, c, d)", "a(b, c, -[y]-> d)", "a(b, x, y)");

        CompressedGraph compressed =
            GraphCompressor.Compress(graph, Structure.Parse("a(b, c, d)"), new() { Tolerance = 0.15 });

        HierarchyLevel level = Assert.Single(compressed.Hierarchy);
        Assert.Equal((4L, 3, 8), (level.Support, level.NearInstances, compressed.VertexCount));
        var error = Assert.Throws<GraphMiningException>(() => GraphCompressor.Expand(compressed));
        Assert.Equal("InexactCompression", error.ErrorId);
    }

    [Fact]
    public void A_structure_with_no_instance_changes_nothing_and_warns()
    {
        var run = new RecordedRun();

        CompressedGraph compressed =
            GraphCompressor.Compress(PatternGraph.Of("a(b)"), Structure.Parse("b(a)"), null, run.Context);

        Assert.Equal((0, 2), (compressed.Hierarchy.Count, compressed.VertexCount));
        Assert.Contains("no instance of b(a)", Assert.Single(run.Warnings));
    }

    [Fact]
    public void An_expanded_document_has_its_locations_again()
    {
        DataGraph graph = GraphReader.Read([DataInput.FromText("<r><a><b/></a><a><b/></a><c/></r>")]);

        CompressedGraph compressed = GraphCompressor.Compress(graph, Structure.Parse("a(b)"));

        Assert.Null(Locations.Of(compressed, 3));
        Assert.Equal(Locations.Of(graph, 4), Locations.Of(GraphCompressor.Expand(compressed), 4));
    }
}
