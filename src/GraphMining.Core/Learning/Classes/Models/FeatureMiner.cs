using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>The structures that a model may use, and how often each training document holds them.</summary>
internal sealed record MinedFeatures(IReadOnlyList<StructureGraph> Structures, Occurrence[][] Occurrences);

/// <summary>
/// Mines the structures that a model learns from. Many small structures, rare ones included, tell more than a few
/// large ones. So the threshold is low, and the size is what limits their number. It never sees the classes.
/// </summary>
internal static class FeatureMiner
{
    private const int MaxEdges = 10;
    private const int MaxStructures = 250_000;

    // Work is the number of arcs that counting the instances looks at.
    private const long MaxWorkPerDocument = 500_000;
    private const long MaxWork = 400_000_000;
    private const int SampledDocuments = 200;

    public static MinedFeatures Mine(DataGraph graph, int leastSupport, RunContext context)
    {
        List<StructureGraph> structures = graph is { Arrays.Origin: DataOrigin.Documents, IsDirected: true }
            ? DocumentFeatures.Mine(graph, leastSupport, MaxStructures, context.Cancellation)
            : MineGraphs(graph, leastSupport, context);
        int edges = structures.Select(structure => structure.EdgeCount).DefaultIfEmpty().Max();
        context.Verbose(
            $"Mined {Wording.Count(structures.Count, "structure")} of up to {Wording.Count(edges, "edge")}.");
        var matcher = new JointMatcher(structures, Alphabet.Of(graph), counts: true, context);
        return new(structures, matcher.Select(graph, (_, found) => found.ToArray()));
    }

    // Each further edge multiplies the structures and their embeddings by about as much as the last one did. The size
    // grows until that would pass a limit.
    private static List<StructureGraph> MineGraphs(DataGraph graph, int leastSupport, RunContext context)
    {
        int stride = 1 + (graph.DocumentCount / SampledDocuments);
        DataGraph sample =
            DocumentSubset.Of(graph, [.. Enumerable.Range(0, graph.DocumentCount).Where(at => at % stride == 0)]);
        double allowedWork = Math.Min(MaxWork / stride, MaxWorkPerDocument * sample.DocumentCount);
        (double lastCount, double lastWork) = (graph.VertexLabels.Count, Math.Max(1, sample.EdgeCount));
        for (int edges = 1; ; edges++)
        {
            var sink = new Collector();
            var request = new MiningRequest(leastSupport, SupportMeasure.Document) { MaximumEdges = edges };
            GastonMiner.Mine(graph, request, sink, context.Quiet with { OnProgress = null });
            double count = sink.Structures.Count;
            if (edges == MaxEdges || count * count > MaxStructures * lastCount || (count == lastCount && edges > 1))
            {
                return sink.Structures;
            }

            var matcher = new JointMatcher(sink.Structures, Alphabet.Of(graph), counts: true, context);
            matcher.Select(sample, (_, found) => found.Count);
            if ((double)matcher.Work * matcher.Work > allowedWork * lastWork)
            {
                return sink.Structures;
            }

            (lastCount, lastWork) = (count, matcher.Work);
        }
    }

    private sealed class Collector : IStructureSink
    {
        public List<StructureGraph> Structures { get; } = [];

        public long ScoreBar => 0;

        public void Add(StructureGraph structure, Tally tally) => Structures.Add(structure);
    }
}
