using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Seus;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Tests.Summaries;

namespace GraphMining.Tests.Mining.Seus;

public class LSeusTests
{
    [Fact]
    public void The_worked_example_stops_where_the_score_falls()
    {
        var summary = GraphSummary.FromGraph(PatternGraph.Of("a(b, c)", "a(b)", "a(b)"));
        var sink = new ListSink();

        LSeus.Mine(summary, new(1, SupportMeasure.Document), new(Top: 1), sink, RunContext.Default);

        Assert.Equal(["a(b) 3"], sink.Found.Select(found => $"{found.Structure} {found.Tally.Support}"));
    }

    private static readonly MiningRequest ByImage =
        new(1, SupportMeasure.MinimumImage) { MinimumEdges = 1, MaximumRepeat = 1 };

    [Fact]
    public void A_child_is_judged_against_its_own_parent_as_in_the_papers_example()
    {
        // Section 2.5: both children have support 40 and size 5, and their parents support 1,000 and 50.
        DataGraph graph = PatternGraph.Of(
        [
            .. Enumerable.Repeat("a(b)", 960), .. Enumerable.Repeat("a(b(c))", 40),
            .. Enumerable.Repeat("x(y)", 10), .. Enumerable.Repeat("x(y(z))", 40),
        ]);

        List<(string Pattern, long Score)> best =
            Mine(GraphSummary.FromGraph(graph, 1), ByImage, new(Top: 2, Complexity: 1));

        Assert.Equal([("a(b)", 3000), ("x(y(z))", 200)], best);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.6, 2)]
    [InlineData(0.9, 9)]
    [InlineData(0.95, 19)]
    [InlineData(1, 40)]
    public void The_complexity_measure_decides_how_far_a_structure_grows(double complexity, int edges)
    {
        DataGraph graph = PatternGraph.Of($"r({string.Join(", ", Enumerable.Range(0, 40).Select(i => $"k{i}"))})");

        var best = Mine(GraphSummary.FromGraph(graph), ByImage, new(Top: 3, complexity));

        Assert.Equal(Enumerable.Repeat((2L * edges) + 1, edges == 40 ? 1 : 3), best.Select(found => found.Score));
    }

    [Fact]
    public void Results_are_exact_best_first_and_unsurpassed_by_any_child()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SeusData.Graph(seed, mostEdges: 6);
            MiningRequest request =
                RandomGraphs.Request(random) with { MinimumSupport = 1, MinimumEdges = 1, Keep = KeepRule.All };
            var options = new LSeusOptions(random.Next(1, 6), random.GetItems([0.5, 0.75, 0.9, 1], 1)[0]);
            var sink = new ListSink();

            LSeus.Mine(SeusData.Summary(graph, random), request, options, sink, RunContext.Default);

            var all = BruteForceMiner.Mine(graph, request);
            bool hasAny = all.Exists(found => found.Structure.EdgeCount > 0);
            Assert.InRange(sink.Found.Count, hasAny ? 1 : 0, options.Top);
            Assert.Equal(sink.Found.OrderByDescending(ScoreOf), sink.Found);
            foreach ((StructureGraph found, Tally tally) in sink.Found)
            {
                StructureGraph structure = found.In(Alphabet.Of(graph))!;
                Assert.True(request.Allows(structure));
                Assert.Equal(BruteForce.Count(graph, structure, request.Measure), tally);
                Assert.DoesNotContain(
                    all,
                    child => child.Structure.EdgeCount == found.EdgeCount + 1
                        && ScoreOf(child) * options.Complexity >= ScoreOf((found, tally))
                        && Contains(child.Structure, found));
            }
        }
    }

    [Fact]
    public void Without_the_data_results_are_exact_only_where_the_shapes_determine_them()
    {
        DataGraph graph = PatternGraph.Of("a(b, c)", "a(b)");

        Assert.True(IsExact(SummaryText.Reloaded(GraphSummary.FromGraph(graph)), isEstimate: false));
        Assert.False(IsExact(SummaryText.Reloaded(GraphSummary.FromGraph(graph, 1)), isEstimate: false));
        Assert.False(IsExact(GraphSummary.FromGraph(graph), isEstimate: true));

        static bool IsExact(GraphSummary summary, bool isEstimate)
        {
            var sink = new ListSink();
            LSeus.Mine(summary, ByImage, new(Top: 1, IsEstimate: isEstimate), sink, RunContext.Default);
            return Assert.Single(sink.Found).Tally.IsExact;
        }
    }

    private static bool Contains(StructureGraph whole, StructureGraph part)
    {
        DataGraph graph = PatternGraph.Of(whole.ToString());
        return part.In(Alphabet.Of(graph)) is { } own && BruteForce.Embeddings(graph, own).Count > 0;
    }

    private static long ScoreOf((StructureGraph Structure, Tally Tally) found) =>
        Structure.ScoreOf(found.Tally.Support, found.Structure.VertexCount, found.Structure.EdgeCount);

    private static List<(string Pattern, long Score)> Mine(
        GraphSummary summary, MiningRequest request, LSeusOptions options)
    {
        var sink = new ListSink();
        LSeus.Mine(summary, request, options, sink, RunContext.Default);
        return [.. sink.Found.Select(found => (found.Structure.ToString(), ScoreOf(found)))];
    }
}
