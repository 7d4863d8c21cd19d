using GraphMining.Graphs;

namespace GraphMining.Learning;

internal static class DocumentSubset
{
    /// <summary>
    /// The graph of some documents, given in ascending order, without the edges that leave them. It keeps the label
    /// tables, so a structure of either graph can be matched in the other.
    /// </summary>
    public static DataGraph Of(DataGraph graph, IReadOnlyList<int> documents)
    {
        if (documents.Count == graph.DocumentCount)
        {
            return graph.WithinDocuments;
        }

        GraphArrays all = graph.WithinDocuments.Arrays;
        var (starts, labels, lines) = (new IntList(), new IntList(), new IntList());
        var (edgeStarts, targets, edgeLabels) = (new IntList(), new IntList(), new IntList());
        foreach (int document in documents)
        {
            int shift = labels.Count - all.DocumentStart[document];
            starts.Add(labels.Count);
            for (int vertex = all.DocumentStart[document]; vertex < all.DocumentStart[document + 1]; vertex++)
            {
                labels.Add(all.VertexLabel[vertex]);
                lines.Add(all.VertexLine[vertex]);
                edgeStarts.Add(targets.Count);
                for (int edge = all.EdgeStart[vertex]; edge < all.EdgeStart[vertex + 1]; edge++)
                {
                    targets.Add(all.EdgeTarget[edge] + shift);
                    edgeLabels.Add(all.EdgeLabel[edge]);
                }
            }
        }

        return new DataGraph(all with
        {
            Documents = [.. documents.Select(document => all.Documents[document])],
            DocumentStart = [.. starts.Span, labels.Count],
            Outlines = null,
            VertexLabel = labels.ToArray(),
            VertexLine = lines.ToArray(),
            EdgeStart = [.. edgeStarts.Span, targets.Count],
            EdgeTarget = targets.ToArray(),
            EdgeLabel = edgeLabels.ToArray(),
        });
    }
}
