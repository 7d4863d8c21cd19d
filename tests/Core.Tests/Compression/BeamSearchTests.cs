using GraphMining.Compression;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Tests.Compression;

public class BeamSearchTests
{
    [Fact]
    public void The_worked_example_of_GraphCompressor_is_true()
    {
        DataGraph graph = PatternGraph.Of(Enumerable.Repeat("a(b, c)", 3));

        var best = GraphCompressor.FindStructures(graph, new() { Evaluation = Evaluation.Size });

        Assert.Equal([("a(b, c)", 1.875, 3), ("a(b)", 1.25, 3), ("a(c)", 1.25, 3)], Summary(best));
        Assert.Equal(7.0 / 15, best[0].Compression, 1e-12);
    }

    [Fact]
    public void The_planted_structure_comes_first()
    {
        foreach ((int seed, string pattern) in PlantedGraphs.Patterns.Index())
        {
            DataGraph graph = PlantedGraphs.Around(pattern, graphs: 500, seed);

            Assert.Equal(Structure.Parse(pattern).Pattern, GraphCompressor.FindStructures(graph)[0].Pattern);
        }
    }

    [SkippableFact]
    public void The_molecules_compress_at_least_as_well_as_with_the_original_on_any_number_of_threads()
    {
        DataGraph graph = GraphReader.Read(SharedData.PathOf("graphs", "chemical-340.gspan"));

        IReadOnlyList<CompressingStructure> best =
            GraphCompressor.FindStructures(graph, context: new() { Threads = 1 });

        Assert.All(best.Zip([1.227575, 1.205885, 1.203125]), pair => Assert.InRange(pair.First.Value, pair.Second, 2));
        Assert.Equal(Summary(best), Summary(GraphCompressor.FindStructures(graph, context: new() { Threads = 5 })));
    }

    [Fact]
    public void Exact_instances_are_embeddings_and_near_ones_are_within_the_tolerance()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = RandomGraphs.Graph(random, mostEdges: 12);
            var options =
                new SubdueOptions { Top = 10, AllowOverlap = seed % 3 == 0, Tolerance = random.Next(3) * 0.15 };
            foreach (CompressingStructure found in
                GraphCompressor.FindStructures(graph, options, context: new() { Threads = 1 }))
            {
                AssertInstancesAreTrue(graph, found, options);
            }
        }
    }

    [Fact]
    public void The_order_of_the_documents_does_not_matter()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            string[] documents = [.. Enumerable.Range(0, 12).Select(_ => RandomTree(random, random.Next(3, 9)))];
            var options = new SubdueOptions { Top = 6, BeamWidth = 2 };

            Assert.Equal(
                Summary(GraphCompressor.FindStructures(PatternGraph.Of(documents), options)),
                Summary(GraphCompressor.FindStructures(PatternGraph.Of(Enumerable.Reverse(documents)), options)));
        }
    }

    [Fact]
    public void Copies_of_a_large_document_are_one_structure_in_few_rounds()
    {
        string document = $"r({string.Join(", ", Enumerable.Range(0, 300).Select(i => $"s{i}(k, v(w))"))})";
        DataGraph graph = PatternGraph.Of(document, document);
        var options = new SubdueOptions { MinimumVertices = 10, Limit = 800 };

        CompressingStructure best = GraphCompressor.FindStructures(graph, options)[0];

        Assert.Equal((1200, 2L), (best.EdgeCount, best.Support));
        AssertInstancesAreTrue(graph, best, options);
    }

    [Fact]
    public void Sizes_and_the_limit_bound_the_results()
    {
        DataGraph graph = PatternGraph.Of(Enumerable.Repeat("a(b(c(d(e))))", 9));
        IEnumerable<int> Sizes(SubdueOptions options) =>
            GraphCompressor.FindStructures(graph, options with { Top = 50 })
                .Select(found => found.VertexCount).Distinct();

        Assert.Equal([5, 4, 3, 2], Sizes(new()));
        Assert.Equal([4, 3], Sizes(new() { MinimumVertices = 3, MaximumVertices = 4 }));
        Assert.Equal([2], Sizes(new() { Limit = 5 }));
    }

    [Fact]
    public void A_wide_beam_does_not_use_up_the_default_limit_on_small_structures()
    {
        string document = $"r({string.Join(", ", Enumerable.Range(0, 40).Select(i => $"s{i}"))})";

        var best = GraphCompressor.FindStructures(PatternGraph.Of(document, document), new() { BeamWidth = 64 })[0];

        Assert.Equal(40, best.EdgeCount);
    }

    [Theory]
    [InlineData(Evaluation.DescriptionLength)]
    [InlineData(Evaluation.Size)]
    [InlineData(Evaluation.SetCover)]
    public void What_the_negative_examples_have_too_is_worth_less(Evaluation evaluation)
    {
        DataGraph positive = PatternGraph.Of(Enumerable.Range(0, 12).Select(i => $"r{i}(a(b, c, d), x(y, z))"));
        DataGraph negative = PatternGraph.Of(Enumerable.Range(0, 8).Select(i => $"n{i}(a(b, c, d), x({"yz"[i % 2]}))"));

        CompressingStructure best =
            GraphCompressor.FindStructures(positive, new() { Evaluation = evaluation }, negative)[0];

        Assert.Equal("a(b, c, d)", GraphCompressor.FindStructures(positive)[0].Pattern);
        Assert.Equal(("x(y, z)", 12L, 0L), (best.Pattern, best.Support, best.AgainstSupport));
    }

    [Fact]
    public void Set_cover_is_the_share_of_the_examples_told_apart()
    {
        const string Pair = "v 1 a\nv 2 b\nd 1 2 x\n";
        const string Apart = "v 1 a\nv 2 b\n";
        DataGraph graph =
            GraphReader.Read([DataInput.FromText($"XP\n{Pair}XN\n{Apart}XP\n{Pair}XN\n{Pair}XN\n{Apart}")]);

        CompressingStructure best =
            GraphCompressor.FindStructures(graph, new() { Evaluation = Evaluation.SetCover })[0];

        Assert.Equal(("a(-[x]-> b)", 0.8, 2L, 1L), (best.Pattern, best.Value, best.Support, best.AgainstSupport));
    }

    [Fact]
    public void A_tolerance_lets_variants_count()
    {
        DataGraph graph = PatternGraph.Of(
            "a(b, c, d)", "a(b, c, d)", "a(b, c, d)", "a(b, c, p)", "a(b, q, d)", "a(r, c, d)", "s(b, c, d)");

        CompressingStructure best = GraphCompressor.FindStructures(graph, new() { Tolerance = 0.15 })[0];

        Assert.Equal(("a(b, c, d)", 7L, 4, false), (best.Pattern, best.Support, best.NearInstances, best.IsExact));
    }

    [Fact]
    public void A_found_structure_measures_as_it_was_found()
    {
        DataGraph graph = PlantedGraphs.Around(PlantedGraphs.Patterns[3], graphs: 60, seed: 1);

        Assert.All(
            GraphCompressor.FindStructures(graph, new() { Top = 8 }),
            found => Assert.Equal(found.Value, GraphCompressor.Measure(graph, found).Value));
    }

    [Fact]
    public void A_search_that_is_stopped_has_its_best_so_far()
    {
        DataGraph graph = PatternGraph.Of(Enumerable.Repeat("a(b(c(d(e))))", 9));
        using var stop = new CancellationTokenSource();
        int rounds = 0;
        var context =
            new RunContext { Cancellation = stop.Token, OnProgress = _ => (++rounds == 3 ? stop : null)?.Cancel() };
        var search = new BeamSearch(Examples.Of(graph), new(), context);

        Assert.Throws<OperationCanceledException>(search.Run);
        Assert.Equal(2, search.Best[0].Graph.EdgeCount);
    }

    private static void AssertInstancesAreTrue(DataGraph graph, CompressingStructure found, SubdueOptions options)
    {
        (InstanceList instances, Link[] edges) = (found.Placement!.Instances, BruteForce.EdgesOf(graph));
        Assert.Equal(found.Support, instances.Count);
        Assert.True(
            options.AllowOverlap || instances.Vertices.ToArray().Distinct().Count() == instances.Vertices.Count);
        for (int instance = 0; instance < instances.Count; instance++)
        {
            List<int> vertices = [.. instances.VerticesOf(instance)];
            var subgraph = new StructureGraph(
                Alphabet.Of(graph),
                [.. vertices.Select(vertex => graph.Arrays.VertexLabel[vertex])],
                [.. instances.EdgesOf(instance).ToArray().Select(edge => new Link(
                    vertices.IndexOf(edges[edge].Source), vertices.IndexOf(edges[edge].Target), edges[edge].Label))]);
            if (instance < instances.ExactCount)
            {
                Assert.Equal(found.Graph, subgraph.Renumbered([.. Enumerable.Range(0, vertices.Count)]));
            }
            else
            {
                double cost = StructureComparison.Of(found, Structure.Parse(subgraph.ToString())).Cost;
                Assert.InRange(cost, 0, (options.Tolerance * (found.VertexCount + found.EdgeCount)) + 1e-9);
            }
        }
    }

    private static string RandomTree(Random random, int size)
    {
        (string[] labels, int[] parents) = (new string[size], new int[size]);
        for (int vertex = 0; vertex < size; vertex++)
        {
            (labels[vertex], parents[vertex]) = ($"v{random.Next(2)}", random.Next(vertex));
        }

        return StructureGraph.FromText(
            labels, [.. Enumerable.Range(1, size - 1).Select(vertex => (parents[vertex], vertex, "child"))],
            isDirected: true).ToString();
    }

    private static List<(string, double, long)> Summary(IEnumerable<CompressingStructure> structures) =>
        [.. structures.Select(found => (found.Pattern, found.Value, found.Support))];
}
