using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>Removes from a graph the edges that are too rare to be part of any frequent structure.</summary>
internal static class FrequentEdges
{
    /// <summary>Returns the graph without its rare edges. Vertex ids and label ids stay the same.</summary>
    public static DataGraph Of(DataGraph graph, MiningRequest request, RunContext context)
    {
        var matcher = new Matcher(graph, context.Cancellation);
        var finder = new ExtensionFinder(matcher, request);
        HashSet<ArcType> frequent = [];
        for (int label = 0; label < graph.VertexLabels.Count; label++)
        {
            if (matcher.Match(StructureGraph.Lone(Alphabet.Of(graph), label), request.MinimumSupport) is { } lone)
            {
                frequent.UnionWith(finder.SpareArcs(lone, 0)
                    .Select(spare => new ArcType(label, spare.Extension.Kind, spare.Extension.NeighborLabel)));
            }
        }

        int[] labels = graph.Arrays.VertexLabel;
        return graph.WithEdges((source, edge) =>
        {
            int kind = Arc.KindOf(graph.Arrays.EdgeLabel[edge], isIncoming: false);
            var type = new ArcType(labels[source], kind, labels[graph.Arrays.EdgeTarget[edge]]);
            return frequent.Contains(type) && frequent.Contains(type.Reversed(graph.IsDirected));
        });
    }

    private static DataGraph WithEdges(this DataGraph graph, Func<int, int, bool> keeps)
    {
        GraphArrays arrays = graph.Arrays;
        var (starts, targets, labels) = (new int[graph.VertexCount + 1], new IntList(), new IntList());
        for (int source = 0; source < graph.VertexCount; starts[++source] = targets.Count)
        {
            for (int edge = arrays.EdgeStart[source]; edge < arrays.EdgeStart[source + 1]; edge++)
            {
                if (keeps(source, edge))
                {
                    targets.Add(arrays.EdgeTarget[edge]);
                    labels.Add(arrays.EdgeLabel[edge]);
                }
            }
        }

        return targets.Count == graph.EdgeCount
            ? graph
            : new(arrays with { EdgeStart = starts, EdgeTarget = targets.ToArray(), EdgeLabel = labels.ToArray() });
    }
}
