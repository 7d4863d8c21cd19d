using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Builds subtree shapes for documents that have references, by ending each reference in a leaf of its own. These
/// shapes are good for choosing overview rows, but not for counting them, since two references may share a target.
/// </summary>
internal static class NestingShapes
{
    public static ShapeSet Of(DataGraph data, CancellationToken cancellation) =>
        ShapesOfGraph.OfNesting(data.Arrays, NestingEdges(data.Arrays), cancellation);

    // Returns each vertex's edge from its parent, or -1 for a root. A parent precedes its children in its document.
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
