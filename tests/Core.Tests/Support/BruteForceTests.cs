using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Support;

/// <summary>The reference that the miners are held to, against figures that can be checked by eye.</summary>
public sealed class BruteForceTests
{
    [Theory]
    [InlineData("a(b, c)", SupportMeasure.Instance, 9)]
    [InlineData("a(b, c)", SupportMeasure.EdgeDisjoint, 3)]
    [InlineData("a(b, c)", SupportMeasure.VertexDisjoint, 1)]
    [InlineData("a(b, c)", SupportMeasure.MinimumImage, 1)]
    [InlineData("a(b, b)", SupportMeasure.Instance, 3)]
    [InlineData("a(b, b)", SupportMeasure.EdgeDisjoint, 1)]
    [InlineData("a(b)", SupportMeasure.Document, 1)]
    [InlineData("a(b)", SupportMeasure.EdgeDisjoint, 3)]
    [InlineData("a", SupportMeasure.EdgeDisjoint, 1)]
    public void Counts_by_the_definitions(string pattern, SupportMeasure measure, long support)
    {
        DataGraph graph = PatternGraph.Of("a(b, b, b, c, c, c)");
        Assert.Equal(new Tally(support, 1), BruteForce.Count(graph, PatternGraph.In(graph, pattern), measure));
    }

    [Theory]
    [InlineData(KeepRule.All, "a 3; a(b) 3; a(b, c) 2; a(c) 2; b 3; c 2")]
    [InlineData(KeepRule.Closed, "a(b) 3; a(b, c) 2")]
    [InlineData(KeepRule.Maximal, "a(b, c) 2")]
    public void Mines_by_the_definitions(KeepRule keep, string expected)
    {
        DataGraph graph = PatternGraph.Of("a(b, c)", "a(b, c, d)", "a(b)");
        var found = BruteForceMiner.Mine(graph, new(2, SupportMeasure.Document) { Keep = keep });
        Assert.Equal(
            expected.Split("; "),
            found.Select(one => $"{one.Structure} {one.Tally.Support}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_comparison_refuses_a_missing_or_repeated_structure()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = seed % 2 == 0 ? RandomGraphs.Graph(random) : RandomGraphs.Forest(random, references: 1);
            MiningRequest request = RandomGraphs.Request(random) with { MinimumSupport = 1 };
            var sink = new ListSink();
            Assert.ThrowsAny<Exception>(() => BruteForceMiner.AssertSame(graph, request, sink));
            sink.Found.AddRange(BruteForceMiner.Mine(graph, request));
            BruteForceMiner.AssertSame(graph, request, sink);
            sink.Found.Add(sink.Found[0]);
            Assert.ThrowsAny<Exception>(() => BruteForceMiner.AssertSame(graph, request, sink));
        }
    }
}
