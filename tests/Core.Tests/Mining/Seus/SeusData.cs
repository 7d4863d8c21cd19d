using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining.Seus;

internal static class SeusData
{
    /// <summary>By turns any graph, a forest, and a forest that may have references.</summary>
    public static DataGraph Graph(int seed, int mostEdges) => seed % 3 == 0
        ? RandomGraphs.Graph(new Random(seed), mostEdges: mostEdges)
        : RandomGraphs.Forest(new Random(seed), mostVertices: mostEdges + 1, references: (seed % 3) - 1);

    public static GraphSummary Summary(DataGraph graph, Random random) =>
        GraphSummary.FromGraph(graph, random.Next(-1, 4) is >= 0 and int level ? level : null);
}
