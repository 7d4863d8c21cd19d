using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Gaston;

public class GastonPropertyTests
{
    // No lists at all, lists for the first few edges, and lists throughout.
    private static readonly long[] _budgets = [0, 10_000, MiningRequest.DefaultMemory];

    [Theory]
    [InlineData(SupportMeasure.Document, 300)]
    [InlineData(SupportMeasure.MinimumImage, 120)]
    [InlineData(SupportMeasure.EdgeDisjoint, 60)]
    [InlineData(SupportMeasure.VertexDisjoint, 60)]
    public void Agrees_with_brute_force_on_graphs(SupportMeasure measure, int graphs)
    {
        var random = new Random((int)measure);
        for (int i = 0; i < graphs; i++)
        {
            DataGraph graph = RandomGraphs.Graph(random);
            Check(graph, RandomGraphs.Request(random, measure));
            Check(graph, new MiningRequest(random.Next(1, 3), measure) { Keep = (KeepRule)(i % 3) });
        }
    }

    [Fact]
    public void Agrees_with_brute_force_on_forests_with_references()
    {
        var random = new Random(5);
        for (int i = 0; i < 150; i++)
        {
            DataGraph graph = RandomGraphs.Forest(random, references: i % 3);
            Check(graph, RandomGraphs.Request(random, SupportMeasure.Document, SupportMeasure.MinimumImage));
        }
    }

    private static void Check(DataGraph graph, MiningRequest request)
    {
        List<ListSink> sinks = [.. _budgets.Select(budget => GastonRun.Mine(graph, request with { MaximumMemory = budget }))];
        BruteForceMiner.AssertSame(graph, request, sinks[^1]);
        Assert.All(sinks, sink => Assert.Equal(sinks[^1].Found, sink.Found));
    }
}
