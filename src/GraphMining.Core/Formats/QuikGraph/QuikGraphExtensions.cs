using GraphMining.Graphs;
using QuikGraph;

namespace GraphMining.Formats;

/// <summary>
/// Converts any QuikGraph graph to a data graph. It is the reverse of <see cref="DataGraph.ToQuikGraph"/>.
/// </summary>
public static class QuikGraphExtensions
{
    /// <summary>
    /// Copies the graph. <see cref="DataVertex"/> vertices keep their documents, and all others form one.
    /// </summary>
    /// <param name="graph">The graph to copy.</param>
    /// <param name="vertexLabel">By default, a vertex's <c>Label</c> or <c>Tag</c> property, or else its text.</param>
    /// <param name="edgeLabel">By default, an edge's <c>Label</c> or <c>Tag</c> property, or else <c>_</c>.</param>
    public static DataGraph ToDataGraph<TVertex, TEdge>(
        this IEdgeListGraph<TVertex, TEdge> graph,
        Func<TVertex, string>? vertexLabel = null,
        Func<TEdge, string>? edgeLabel = null)
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        new QuikGraphReader("graph", ObjectModel.Plain).Read(graph, vertexLabel, edgeLabel);
}
