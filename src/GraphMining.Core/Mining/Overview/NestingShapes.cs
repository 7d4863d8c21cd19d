using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// The shapes of documents that have references, with each reference ending in a leaf of its own. They show what is
/// worth describing; they do not determine supports, since two references may share their target.
/// </summary>
internal static class NestingShapes
{
    public static ShapeSet Of(DataGraph data, CancellationToken cancellation) =>
        ShapesOfGraph.OfNesting(data.Arrays, NestingEdges(data.Arrays), cancellation);

    // For each vertex the edge from its parent, which comes before it in its document; -1 for a root.
    private static int[] NestingEdges(GraphArrays graph)
    {
        int[] labelInto = [.. graph.VertexLabels.All.Select(StandardLabels.LinkTo).Select(graph.EdgeLabels.Find)];
        int child = graph.EdgeLabels.Find(StandardLabels.Child);
        int[] nestedBy = [.. Enumerable.Repeat(-1, graph.VertexLabel.Length)];
        for (int vertex = 0, document = 0; vertex < nestedBy.Length; vertex++)
        {
            while (graph.DocumentStart[document + 1] <= vertex)
            {
                document++;
            }

            for (int edge = graph.EdgeStart[vertex]; edge < graph.EdgeStart[vertex + 1]; edge++)
            {
                (int target, int label) = (graph.EdgeTarget[edge], graph.EdgeLabel[edge]);
                if (target > vertex && target < graph.DocumentStart[document + 1] && nestedBy[target] < 0
                    && (label == child || label == labelInto[graph.VertexLabel[target]]))
                {
                    nestedBy[target] = edge;
                }
            }
        }

        return nestedBy;
    }
}
