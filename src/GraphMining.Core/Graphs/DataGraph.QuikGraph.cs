using QuikGraph;
using QuikEdge = QuikGraph.TaggedEdge<GraphMining.Graphs.DataVertex, string>;

namespace GraphMining.Graphs;

public partial class DataGraph
{
    /// <summary>
    /// Copies the graph for QuikGraph's algorithms. The copy is a <see cref="BidirectionalGraph{TVertex, TEdge}"/> if
    /// this graph is directed, and otherwise an <see cref="UndirectedGraph{TVertex, TEdge}"/>. Each edge's tag is its
    /// label.
    /// </summary>
    public IMutableVertexAndEdgeSet<DataVertex, QuikEdge> ToQuikGraph()
    {
        var vertices = new DataVertex[VertexCount];
        for (int id = 0; id < VertexCount; id++)
        {
            string label = VertexLabels[Arrays.VertexLabel[id]];
            vertices[id] = new(id, label, Documents[DocumentOf(id)], Arrays.VertexLine[id]);
        }

        IMutableVertexAndEdgeSet<DataVertex, QuikEdge> copy = IsDirected
            ? new BidirectionalGraph<DataVertex, QuikEdge>(allowParallelEdges: true)
            : new UndirectedGraph<DataVertex, QuikEdge>(allowParallelEdges: true);
        copy.AddVertexRange(vertices);
        EdgeList.ForEach(
            Arrays, (source, target, label) => copy.AddEdge(new(vertices[source], vertices[target], label)));
        return copy;
    }
}
