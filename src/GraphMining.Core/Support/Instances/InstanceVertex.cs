using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>The data vertex that one vertex of a structure maps to.</summary>
public sealed class InstanceVertex
{
    private readonly DataGraph _graph;
    private readonly int _vertex;
    private readonly int _document;

    internal InstanceVertex(int id, DataGraph graph, int vertex) =>
        (Id, _graph, _vertex, _document) = (id, graph, vertex, graph.DocumentOf(vertex));

    /// <summary>The vertex's id in the structure.</summary>
    public int Id { get; }

    public string Label => _graph.VertexLabels[_graph.Arrays.VertexLabel[_vertex]];

    /// <summary>The name of its document.</summary>
    public string Document => _graph.Documents[_document].Name;

    /// <summary>Its place among the vertices of its document, from 0, in the order that they were read.</summary>
    public int Index => _vertex - _graph.Arrays.DocumentStart[_document];

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path => _graph.Documents[_document].Path;

    /// <summary>Its line in the file, counted from 1, or 0 if that is unknown.</summary>
    public int Line => _graph.Arrays.VertexLine[_vertex];

    /// <summary>The XPath or JSON Pointer that selects it; null in other formats.</summary>
    public string? Location => Locations.Of(_graph, _vertex);

    public override string ToString() => Label;
}
