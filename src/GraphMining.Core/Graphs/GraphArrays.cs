namespace GraphMining.Graphs;

/// <summary>
/// The flat arrays that store a <see cref="DataGraph"/>, in compressed sparse row form. The vertices of a document have
/// consecutive ids. Edges are sorted by source, then target, then label. An undirected edge is stored once, with its
/// lower-numbered end as the source.
/// </summary>
internal sealed record GraphArrays
{
    public required bool IsDirected { get; init; }

    public required DataOrigin Origin { get; init; }

    public required LabelTable VertexLabels { get; init; }

    public required LabelTable EdgeLabels { get; init; }

    public required GraphDocument[] Documents { get; init; }

    /// <summary>The id of each document's first vertex. One extra entry holds the number of vertices.</summary>
    public required int[] DocumentStart { get; init; }

    /// <summary>
    /// For each document, the outline from which <see cref="Locations"/> computes XPaths and JSON Pointers. It is null
    /// if no document was read from XML or JSON. Code that removes or reorders vertices must drop it.
    /// </summary>
    public DocumentOutline[]? Outlines { get; init; }

    public required int[] VertexLabel { get; init; }

    /// <summary>The line of the file that each vertex was read from, or 0 where that is unknown.</summary>
    public required int[] VertexLine { get; init; }

    /// <summary>The id of the first edge that leaves each vertex. One extra entry holds the number of edges.</summary>
    public required int[] EdgeStart { get; init; }

    public required int[] EdgeTarget { get; init; }

    public required int[] EdgeLabel { get; init; }
}
