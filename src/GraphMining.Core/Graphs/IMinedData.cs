namespace GraphMining.Graphs;

/// <summary>The kind of input that data was read from. It decides the default options of a search.</summary>
internal enum DataOrigin
{
    /// <summary>XML, JSON, OEM or objects.</summary>
    Documents,

    /// <summary>gSpan, Subdue, GraphML or QuikGraph.</summary>
    GraphFile,
}

/// <summary>Data in which structures can be found and counted: a graph, or a summary of one.</summary>
internal interface IMinedData
{
    long DocumentCount { get; }

    long VertexCount { get; }

    long EdgeCount { get; }

    bool IsDirected { get; }

    DataOrigin Origin { get; }

    /// <summary>The underlying graph, or null for a summary that does not have its graph.</summary>
    DataGraph? Graph { get; }
}
