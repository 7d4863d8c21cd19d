using GraphMining.Compression;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Tests.Compression;

/// <summary>Checks single steps of the search, whose faults the later steps would hide.</summary>
public class SearchStepTests
{
    [Fact]
    public void An_estimate_has_the_exact_vertices_edges_and_edge_ends()
    {
        BeamWorker worker = WorkerFor(new(), "a(b(c), d)", "a(b(c, c))");

        Contraction estimate = Assert.Single(worker.Extend(worker.Seed(label: 0))).Rating.Positive;

        Assert.Equal((6L, 4L, 4L), (estimate.Counts.Vertices, estimate.Counts.Edges, estimate.Ends));
    }

    [Fact]
    public void An_instance_may_grow_into_a_vertex_of_one_that_was_not_extended()
    {
        BeamWorker worker = WorkerFor(new(), "a(a)", "a(a)", "a(a)");

        Substructure child = worker.Promote(worker.Extend(worker.Seed(label: 0))[0]);

        Assert.Equal((1, 3), (child.Graph.EdgeCount, child.Instances.Count));
    }

    [Fact]
    public void A_result_gets_its_lost_instances_back()
    {
        BeamWorker worker = WorkerFor(new(), "a(b)", "a(b)", "a(b)");
        Substructure child = worker.Promote(worker.Extend(worker.Seed(label: 0))[0]);

        Substructure result = worker.WithLostInstances(child with { Instances = child.Instances.Where(i => i > 0) });

        Assert.Equal([2, 3, 4, 5, 0, 1], result.Instances.Vertices.ToArray());
    }

    [Theory]
    [InlineData(int.MaxValue, 72)]
    [InlineData(68, 67)]
    public void A_large_structure_takes_several_edges_at_once_and_stops_if_it_saves_nothing(int maxVertices, int edges)
    {
        // The tolerance is too small to allow an edit, but lets a structure with one instance grow.
        var options =
            new SubdueOptions { Evaluation = Evaluation.Size, Tolerance = 1e-6, MaximumVertices = maxVertices };
        BeamWorker worker =
            WorkerFor(options, $"a({string.Join(", ", Enumerable.Range(0, 100).Select(i => $"b{i}"))})");

        Substructure grown = worker.Seed(label: 0);
        while (!grown.IsDeadEnd)
        {
            grown = worker.Promote(worker.Extend(grown)[0]);
        }

        Assert.Equal(edges, grown.Graph.EdgeCount);
    }

    [Fact]
    public void Set_cover_grows_a_structure_that_could_still_beat_the_best()
    {
        var options = new SubdueOptions { Evaluation = Evaluation.SetCover, Top = 1 };

        var best = GraphCompressor.FindStructures(PatternGraph.Of("a(b)"), options, PatternGraph.Of("b(a)"))[0];

        Assert.Equal(("a(b)", 1.0), (best.Pattern, best.Value));
    }

    [Fact]
    public void What_a_structure_saves_in_the_negative_examples_is_added_to_its_cost()
    {
        DataGraph positive = PatternGraph.Of("a(b)", "a(b)", "a(b)");

        var best = GraphCompressor.FindStructures(
            positive, new() { Evaluation = Evaluation.Size }, against: PatternGraph.Of("a(b)"))[0];

        Assert.Equal((9.0 + 3) / (3 + 3 + 2), best.Value);
    }

    [Fact]
    public void An_instance_across_two_documents_covers_neither()
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new("first"));
        int source = builder.AddVertex("a", line: 7);
        builder.BeginDocument(new("second"));
        builder.AddEdge(source, builder.AddVertex("b", line: 9), "child");

        CompressedGraph compressed = GraphCompressor.Compress(
            builder.Build(isDirected: true, DataOrigin.Documents), Structure.Parse("a(b)"),
            new() { Evaluation = Evaluation.SetCover });

        Assert.Equal((1L, 0.0), (compressed.Hierarchy[0].Support, compressed.Hierarchy[0].Value));
        Assert.Equal([7], compressed.Arrays.VertexLine);
    }

    [Fact]
    public void A_near_instance_may_lack_a_vertex()
    {
        DescriptionLength length = GraphCompressor.Measure(
            PatternGraph.Of("a(b, c)", "a(b)"), Structure.Parse("a(b, c, d)"), new() { Tolerance = 0.3 });

        Assert.Equal(1, length.Structure!.NearInstances);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1_000_000, true)]
    public void Matching_says_when_it_ran_out_of_steps(long spareSteps, bool isComplete)
    {
        DataGraph star = PatternGraph.Of($"a({string.Join(", ", Enumerable.Repeat("b", 200))})");

        Assert.Equal(isComplete, ExactInstances.AddTo(
            new(), PatternGraph.In(star, "a(b, b)"), new Matcher(star, default), allowOverlap: true, spareSteps));
    }

    private static BeamWorker WorkerFor(SubdueOptions options, params string[] documents) =>
        new(Examples.Of(PatternGraph.Of(documents)), options, RunContext.Default);
}
