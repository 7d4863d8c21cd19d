using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Seus;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Tests.Summaries;

namespace GraphMining.Tests.Mining.Seus;

public class SeusEstimatorTests
{
    [Fact]
    public void The_papers_estimate_of_instances_is_no_bound()
    {
        DataGraph graph = PatternGraph.Of("a(b, b, b, c, c, c)");

        Assert.Equal(1, Estimate(GraphSummary.FromGraph(graph), "a(b, c)", SupportMeasure.Instance));
        Assert.Equal(3, Estimate(GraphSummary.FromGraph(graph), "a(b, c)", SupportMeasure.EdgeDisjoint));
    }

    [Fact]
    public void Level_0_rules_out_more_repeats_than_any_vertex_has()
    {
        var summary = GraphSummary.FromGraph(PatternGraph.Of("r(a(b), a(b))"), level: 0);

        Assert.Equal(0, Estimate(summary, "a(b, b)", SupportMeasure.MinimumImage));
        Assert.Equal(1, Estimate(summary, "r(a, a)", SupportMeasure.MinimumImage));
    }

    [Fact]
    public void Level_0_rules_out_a_loop_that_only_the_summary_has()
    {
        DataGraph graph = PatternGraph.Of("a(a, <-[child]- c, <-[child]- d)");
        var loop = new StructureGraph(Alphabet.Of(graph), [graph.VertexLabels.Find("a")], [new(0, 0, 0)]);

        Tally estimate =
            SeusEstimator.Estimate(GraphSummary.FromGraph(graph, 0), loop, SupportMeasure.Document, RunContext.Default);

        Assert.Equal(0, estimate.Support);
    }

    [Fact]
    public void Each_level_sees_one_edge_further()
    {
        DataGraph graph = PatternGraph.Of("a(b(c(d)))", "a(b(c), x)");

        Assert.Equal(
            [1, 1, 1, 0, 0],
            new int?[] { 0, 1, 2, 3, null }.Select(level =>
                Estimate(GraphSummary.FromGraph(graph, level), "a(b(c(d)), x)", SupportMeasure.MinimumImage)));
    }

    [Fact]
    public void No_estimate_is_below_the_support_and_no_higher_level_estimates_higher()
    {
        for (int seed = 0; seed < 72; seed++)
        {
            DataGraph graph = SeusData.Graph(seed, mostEdges: 6);
            GraphSummary[] levels = [.. Enumerable.Range(0, 5).Select(level => GraphSummary.FromGraph(graph, level))];
            SupportMeasure measure = RandomGraphs.BoundedMeasures[seed / 3 % 4];
            foreach (StructureGraph structure in BruteForceMiner.AllStructures(graph))
            {
                Tally exact = BruteForce.Count(graph, structure, measure);
                Tally[] estimates = [.. levels.Select(Of)];

                Assert.Equal(estimates.OrderByDescending(estimate => estimate.Support), estimates);
                Assert.InRange(estimates[^1].Support, exact.Support, long.MaxValue);
                Assert.InRange(estimates[^1].Documents, exact.Documents, long.MaxValue);
                Assert.InRange(Of(GraphSummary.FromGraph(graph)).Support, exact.Support, estimates[1].Support);

                Tally Of(GraphSummary summary) =>
                    SeusEstimator.Estimate(summary, structure, measure, RunContext.Default);
            }
        }
    }

    [Fact]
    public void Counting_the_candidates_gives_the_exact_answer()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SeusData.Graph(seed, mostEdges: 5);
            MiningRequest request = RandomGraphs.Request(random);
            request = ShapesOfGraph.Find(graph, RunContext.Default) is null
                ? request with { MaximumEdges = Math.Min(request.MaximumEdges, 3) }
                : request;
            var (candidates, counted) = (new ListSink(), new ListSink());
            var keepTest = new KeepTest(graph, request, RunContext.Default);

            SeusEstimator.Mine(
                SummaryText.Reloaded(SeusData.Summary(graph, random)), request, candidates, RunContext.Default);
            foreach ((StructureGraph candidate, Tally estimate) in candidates.Found)
            {
                StructureGraph structure = candidate.In(Alphabet.Of(graph))!;
                Tally exact = BruteForce.Count(graph, structure, request.Measure);
                Assert.True(!estimate.IsExact && estimate.Support >= Math.Max(exact.Support, request.MinimumSupport));
                if (exact.Support >= request.MinimumSupport && keepTest.Keeps(structure, exact.Support))
                {
                    counted.Add(structure, exact);
                }
            }

            BruteForceMiner.AssertSame(graph, request, counted);
        }
    }

    [Fact]
    public void Trees_made_once_are_the_candidates_of_the_general_search()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = RandomGraphs.Forest(random, mostVertices: 7);
            SupportMeasure measure = seed % 2 == 0 ? SupportMeasure.Document : SupportMeasure.MinimumImage;
            MiningRequest request = RandomGraphs.Request(random, measure) with { MaximumRepeat = 1 };
            AssertSameCandidates(GraphSummary.FromGraph(graph, level: seed / 2 % 2), request);
        }
    }

    [Theory]
    [InlineData(80)]
    [InlineData(50)]
    public void Trees_made_once_are_the_candidates_in_the_example_documents(int percent)
    {
        DataGraph graph = GraphReader.Read(Path.Combine(Checkout.Root, "examples", "servers"));
        var summary = GraphSummary.FromGraph(graph, level: 1);
        var request = new MiningRequest(summary.DocumentCount * percent / 100, SupportMeasure.Document)
        {
            Keep = KeepRule.Closed,
            MaximumRepeat = 1,
        };

        Assert.InRange(AssertSameCandidates(summary, request), 2, 2000);
    }

    [Fact]
    public void Trees_that_explode_come_small_first_and_end_at_the_memory_budget()
    {
        DataGraph graph = PatternGraph.Of($"r({string.Join(", ", Enumerable.Range(0, 40).Select(i => $"k{i}"))})");
        var request = new MiningRequest(1, SupportMeasure.Document) { MaximumRepeat = 1, MaximumMemory = 1 << 20 };
        var sink = new ListSink();

        var error = Assert.Throws<GraphMiningException>(
            () => SeusEstimator.Mine(GraphSummary.FromGraph(graph, 1), request, sink, RunContext.Default));

        Assert.Equal("MemoryLimit", error.ErrorId);
        Assert.Equal(40, sink.Found.Count(found => found.Structure.EdgeCount == 1));
    }

    [Theory]
    [InlineData(SupportMeasure.Document)]
    [InlineData(SupportMeasure.MinimumImage)]
    [InlineData(SupportMeasure.EdgeDisjoint)]
    [InlineData(SupportMeasure.VertexDisjoint)]
    [InlineData(SupportMeasure.Instance)]
    public void A_recursive_element_is_followed_only_as_deep_as_the_data_goes(SupportMeasure measure)
    {
        var summary = GraphSummary.FromGraph(PatternGraph.Of(Enumerable.Repeat("s(s(s), s(s))", 50)), level: 0);
        var sink = new ListSink();

        SeusEstimator.Mine(summary, new MiningRequest(2, measure) { MaximumRepeat = 1 }, sink, RunContext.Default);

        Assert.Equal(
            ["s", "s(s)", "s(s(s))"], sink.Found.Select(found => $"{found.Structure}").OrderBy(text => text.Length));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Required_parts_are_added_at_once_where_their_subsets_would_never_end(int level)
    {
        string required = string.Join(", ", Enumerable.Range(0, 40).Select(i => $"k{i}"));
        var summary =
            GraphSummary.FromGraph(PatternGraph.Of($"r({required})", $"r({required}, x)", $"r({required}, x)"), level);
        var sink = new ListSink();

        SeusEstimator.Mine(
            summary, new(2, SupportMeasure.Document) { Keep = KeepRule.Closed }, sink, RunContext.Default);

        Assert.Equal(
            [(40, 3L), (41, 2L)], sink.Found.Select(found => (found.Structure.EdgeCount, found.Tally.Support)));
    }

    private static int AssertSameCandidates(GraphSummary summary, MiningRequest request)
    {
        Assert.True(TreeCandidates.Serves(summary.CountsOf(RunContext.Default), request));
        string[] trees = Candidates(edgeByEdge: false);
        Assert.Equal(Candidates(edgeByEdge: true), trees);
        return trees.Length;

        string[] Candidates(bool edgeByEdge)
        {
            var sink = new ListSink();
            SeusEstimator.Mine(summary, request, sink, RunContext.Default, edgeByEdge);
            return [.. sink.Found.Select(found => $"{found.Structure} {found.Tally}").Order(StringComparer.Ordinal)];
        }
    }

    private static long Estimate(GraphSummary summary, string pattern, SupportMeasure measure) =>
        SeusEstimator.Estimate(summary, PatternParser.Parse(pattern), measure, RunContext.Default).Support;
}
