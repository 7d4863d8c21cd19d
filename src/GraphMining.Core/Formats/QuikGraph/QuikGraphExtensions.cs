using GraphMining.Graphs;
using QuikGraph;

namespace GraphMining.Formats;

/// <summary>The way back from <see cref="DataGraph.ToQuikGraph"/>, for any QuikGraph graph.</summary>
public static class QuikGraphExtensions
{
    /// <summary>A copy, which is one document unless the vertices are <see cref="DataVertex"/> objects.</summary>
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
