using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Forest;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining.Gaston;

public class GastonPropertyTests
{
    // No lists at all, lists for the first few edges, and lists throughout.
    private static readonly long[] _budgets = [0, 10_000, MiningRequest.DefaultMemory];

    [Theory]
    [InlineData(SupportMeasure.Document, 150)]
    [InlineData(SupportMeasure.MinimumImage, 60)]
    [InlineData(SupportMeasure.EdgeDisjoint, 25)]
    [InlineData(SupportMeasure.VertexDisjoint, 25)]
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

    [Fact]
    public void Agrees_with_the_forest_miner_on_larger_forests()
    {
        var random = new Random(6);
        for (int i = 0; i < 100; i++)
        {
            DataGraph graph = RandomGraphs.Forest(random, mostVertices: 16);
            MiningRequest request = RandomGraphs.Request(random, SupportMeasure.Document, SupportMeasure.MinimumImage);
            request = request with { MaximumRepeat = 1 };
            var expected = new ListSink();
            ForestMiner.Mine(ShapesOfGraph.Find(graph, RunContext.Default)!, request, expected, RunContext.Default);

            Assert.Equal(Describe(expected), Describe(GastonRun.Mine(graph, request)));
        }

        static IEnumerable<string> Describe(ListSink sink) =>
            sink.Found.Select(found => $"{found.Structure} {found.Tally}").Order(StringComparer.Ordinal);
    }

    [Fact]
    public void A_score_bar_loses_nothing_that_reaches_it()
    {
        var random = new Random(7);
        for (int i = 0; i < 150; i++)
        {
            (DataGraph graph, MiningRequest request) = (RandomGraphs.Graph(random), RandomGraphs.Request(random));
            var sink = new WatchingSink { Bar = random.Next(1, 40) };
            GastonMiner.Mine(graph, request, sink, RunContext.Default);

            var all = GastonRun.Mine(graph, request).Found;
            Assert.Equal(all.Where(found => Score(found.Structure, found.Tally) >= sink.Bar), sink.Found);
        }

        static long Score(StructureGraph found, Tally tally) => tally.Support * (found.VertexCount + found.EdgeCount);
    }

    private static void Check(DataGraph graph, MiningRequest request)
    {
        List<ListSink> sinks =
            [.. _budgets.Select(budget => GastonRun.Mine(graph, request with { MaximumMemory = budget }))];
        BruteForceMiner.AssertSame(graph, request, sinks[^1]);
        Assert.All(sinks, sink => Assert.Equal(sinks[^1].Found, sink.Found));
    }
}
