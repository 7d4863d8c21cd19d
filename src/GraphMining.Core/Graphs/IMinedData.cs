namespace GraphMining.Graphs;

/// <summary>What kind of input data came from. The defaults of a search follow it.</summary>
internal enum DataOrigin
{
    /// <summary>XML, JSON, OEM or objects.</summary>
    Documents,

    /// <summary>gSpan, Subdue, GraphML or QuikGraph.</summary>
    GraphFile,
}

/// <summary>What structures are found in and counted in: a graph, or a summary of one.</summary>
internal interface IMinedData
{
    long DocumentCount { get; }

    long VertexCount { get; }

    long EdgeCount { get; }

    bool IsDirected { get; }

    DataOrigin Origin { get; }

    /// <summary>The data itself; null for a summary that stands alone.</summary>
    DataGraph? Graph { get; }
}
