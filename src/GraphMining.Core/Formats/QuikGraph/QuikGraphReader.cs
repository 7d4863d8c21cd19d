using System.Globalization;
using GraphMining.Graphs;
using QuikGraph;

namespace GraphMining.Formats;

/// <summary>Copies a QuikGraph graph. Vertices that came from a <see cref="DataGraph"/> keep their documents.</summary>
/// <param name="name">What to call the document of all other vertices.</param>
/// <param name="model">Shows the properties of vertices and edges.</param>
internal sealed class QuikGraphReader(string name, ObjectModel model)
{
    /// <summary>Reads a graph whose type arguments are known only at run time.</summary>
    public DataGraph ReadAny(object graph, Type[] vertexAndEdgeTypes) => (DataGraph)typeof(QuikGraphReader)
        .GetMethod(nameof(Read))!
        .MakeGenericMethod(vertexAndEdgeTypes)
        .Invoke(this, [graph, null, null])!;

    public DataGraph Read<TVertex, TEdge>(
        IEdgeListGraph<TVertex, TEdge> graph, Func<TVertex, string>? vertexLabel, Func<TEdge, string>? edgeLabel)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        vertexLabel ??= vertex => (vertex as DataVertex)?.Label ?? LabelProperty(vertex) ?? TextOf(vertex);
        edgeLabel ??= edge => (edge as ITagged<string>)?.Tag ?? LabelProperty(edge) ?? StandardLabels.Ignored;
        var own = new GraphDocument(name);
        var builder = new GraphBuilder();
        Dictionary<TVertex, int> ids = [];
        foreach (var document in graph.Vertices.GroupBy(vertex => (vertex as DataVertex)?.Document ?? own))
        {
            builder.BeginDocument(document.Key);
            foreach (TVertex vertex in document)
            {
                ids[vertex] = builder.AddVertex(vertexLabel(vertex), (vertex as DataVertex)?.Line ?? 0);
            }
        }

        foreach (TEdge edge in graph.Edges)
        {
            builder.AddEdge(ids[edge.Source], ids[edge.Target], edgeLabel(edge));
        }

        return builder.Build(graph.IsDirected, DataOrigin.GraphFile);
    }

    private string TextOf(object value) => Convert.ToString(model.Unwrap(value), CultureInfo.InvariantCulture) ?? "";

    private string? LabelProperty(object item) => model.Unwrap(item) is { } inner and not IConvertible
        ? model.PropertiesOf(inner)
            .Where(property => property.Value is not null && property.Key.ToUpperInvariant() is "LABEL" or "TAG")
            .OrderBy(property => property.Key, StringComparer.OrdinalIgnoreCase)
            .Select(property => TextOf(property.Value!))
            .FirstOrDefault()
        : null;
}
