using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Gaston;

public class HolderTests
{
    [Theory]
    [InlineData(MiningRequest.DefaultMemory)]
    [InlineData(1)]
    public void Each_structure_comes_with_the_documents_that_hold_it(long memory)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = RandomGraphs.Graph(random, mostEdges: 6);
            MiningRequest request = RandomGraphs.Request(random, SupportMeasure.Document) with
            {
                MaximumMemory = memory,
            };
            var sink = new FirstDocumentSink();
            GastonMiner.Mine(graph, request, sink, RunContext.Default);

            var expected = BruteForceMiner.Mine(graph, request)
                .Select(found => (found.Structure, Holders: BruteForce.Holders(graph, found.Structure)))
                .Where(found => found.Holders.Contains(0)).Select(found => Describe(found.Structure, found.Holders));
            Assert.Equal(expected.Order(), sink.Found.Order());
        }
    }

    private static string Describe(StructureGraph structure, IEnumerable<int> holders) =>
        $"{structure} in {string.Join(' ', holders)}";

    /// <summary>Prunes whatever the first document lacks.</summary>
    private sealed class FirstDocumentSink : IDocumentSink
    {
        public List<string> Found { get; } = [];

        public long ScoreBar => 0;

        public bool WantsHolders => true;

        public bool MayWant(ulong[] holders) => Bits.Has(holders, 0);

        public void Add(StructureGraph structure, Tally tally) => Assert.Fail("The holders are missing.");

        public void Add(StructureGraph structure, Tally tally, ulong[] holders) =>
            Found.Add(Describe(structure, Enumerable.Range(0, 64).Where(document => Bits.Has(holders, document))));
    }
}
