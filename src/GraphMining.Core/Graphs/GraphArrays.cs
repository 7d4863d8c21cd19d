namespace GraphMining.Graphs;

/// <summary>
/// The storage of a <see cref="DataGraph"/>. A document's vertices are consecutive. Edges are numbered by source,
/// then target, then label; an undirected edge is stored once, under its lower end.
/// </summary>
internal sealed record GraphArrays
{
    public required bool IsDirected { get; init; }

    public required DataOrigin Origin { get; init; }

    public required LabelTable VertexLabels { get; init; }

    public required LabelTable EdgeLabels { get; init; }

    public required GraphDocument[] Documents { get; init; }

    /// <summary>Each document's first vertex, and then the number of vertices.</summary>
    public required int[] DocumentStart { get; init; }

    /// <summary>
    /// For each document, what <see cref="Locations"/> needs; null if none was read from XML or JSON. It holds only
    /// while each document keeps all its vertices in their order.
    /// </summary>
    public DocumentOutline[]? Outlines { get; init; }

    public required int[] VertexLabel { get; init; }

    /// <summary>Each vertex's line in its file; 0 where that is unknown.</summary>
    public required int[] VertexLine { get; init; }

    /// <summary>Each vertex's first edge, and then the number of edges.</summary>
    public required int[] EdgeStart { get; init; }

    public required int[] EdgeTarget { get; init; }

    public required int[] EdgeLabel { get; init; }
}
