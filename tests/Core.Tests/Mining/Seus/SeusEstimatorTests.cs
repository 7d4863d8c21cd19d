using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Seus;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Tests.Summaries;

namespace GraphMining.Tests.Mining.Seus;

public class SeusEstimatorTests
{
    // The three papers of the SEuS paper's section 2.1: a journal and a conference never meet on one.
    private static readonly DataGraph Papers =
        PatternGraph.Of("author(paper(title, journal, volume, year), paper(title, conference), paper(title))");

    [Theory]
    [InlineData("paper(journal, conference)", 0, 1)]
    [InlineData("paper(journal, conference)", 1, 0)]
    [InlineData("paper(title)", 0, 3)]
    [InlineData("paper(title, conference)", 1, 1)]
    [InlineData("paper(author)", 0, 0)]
    [InlineData("paper(isbn)", 1, 0)]
    public void The_papers_example_has_the_papers_estimates(string pattern, int level, long expected) =>
        Assert.Equal(expected, Estimate(GraphSummary.FromGraph(Papers, level), pattern, SupportMeasure.Instance));

    [Fact]
    public void The_papers_estimate_of_instances_is_no_bound()
    {
        DataGraph graph = PatternGraph.Of("a(b, b, b, c, c, c)");

        Assert.Equal(1, Estimate(GraphSummary.FromGraph(graph), "a(b, c)", SupportMeasure.Instance));
        Assert.Equal(3, Estimate(GraphSummary.FromGraph(graph), "a(b, c)", SupportMeasure.EdgeDisjoint));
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

    private static long Estimate(GraphSummary summary, string pattern, SupportMeasure measure) =>
        SeusEstimator.Estimate(summary, PatternParser.Parse(pattern), measure, RunContext.Default).Support;
}
