using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Applies the read options to an input that is already a graph. The graph is copied only if they change it.
/// </summary>
internal static class GraphRewriter
{
    public static DataGraph Apply(DataGraph graph, LabelRules rules)
    {
        bool[] isExcluded = [.. graph.VertexLabels.All.Select(rules.Excluded.Matches)];
        graph = Array.IndexOf(isExcluded, true) >= 0 ? Without(graph, isExcluded) : graph;
        if (rules.IgnoresVertexLabels && graph.VertexCount > 0)
        {
            graph = new DataGraph(graph.Arrays with
            {
                VertexLabels = LabelTable.Of([StandardLabels.Ignored]),
                VertexLabel = new int[graph.VertexCount],
            });
        }

        return WithEdgeOptions(graph, rules);
    }

    /// <summary>
    /// Applies the direction and ignores edge labels, as asked. An undirected edge becomes two directed ones.
    /// </summary>
    private static DataGraph WithEdgeOptions(DataGraph graph, LabelRules rules)
    {
        bool isDirected = rules.Options.IsDirected ?? graph.IsDirected;
        if (isDirected == graph.IsDirected && !rules.IgnoresEdgeLabels)
        {
            return graph;
        }

        var edges = new EdgeList();
        EdgeList.ForEach(graph.Arrays, (source, target, label) =>
        {
            label = rules.IgnoresEdgeLabels ? StandardLabels.Ignored : label;
            edges.Add(source, target, label);
            if (isDirected && !graph.IsDirected)
            {
                edges.Add(target, source, label);
            }
        });
        return edges.Connect(graph.Arrays with { IsDirected = isDirected });
    }

    private static DataGraph Without(DataGraph graph, bool[] isExcluded)
    {
        GraphArrays arrays = graph.Arrays;
        bool[] isDropped = Array.ConvertAll(arrays.VertexLabel, label => isExcluded[label]);
        var builder = new GraphBuilder();
        var ids = new int[graph.VertexCount];
        for (int document = 0; document < graph.DocumentCount; document++)
        {
            // A tree whose root is excluded is dropped as a document, just as when its file is read.
            DocumentOutline found = arrays.Outlines?[document] ?? default;
            if (found.Outline is null || !isDropped[arrays.DocumentStart[document]])
            {
                builder.BeginDocument(arrays.Documents[document]);
            }

            for (int first = arrays.DocumentStart[document], i = first; i < arrays.DocumentStart[document + 1]; i++)
            {
                // The children of a dropped vertex are dropped too. Only a graph from XML or JSON records its nesting.
                int parent = found.Outline?.ParentOf(found.First + i - first) ?? -1;
                isDropped[i] |= parent >= 0 && isDropped[first + parent - found.First];
                string label = graph.VertexLabels[arrays.VertexLabel[i]];
                ids[i] = isDropped[i] ? -1 : builder.AddVertex(label, arrays.VertexLine[i]);
            }
        }

        EdgeList.ForEach(arrays, (source, target, label) =>
        {
            if (!isDropped[source] && !isDropped[target])
            {
                builder.AddEdge(ids[source], ids[target], label);
            }
        });
        return builder.Build(graph.IsDirected, arrays.Origin);
    }
}
