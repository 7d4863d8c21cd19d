using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// The ways in which the data differs from a forest. A cycle among a summary's labels need not be a cycle in the data,
/// and these flags tell which cyclic structures can really occur.
/// </summary>
[Flags]
internal enum GraphTraits
{
    /// <summary>The data is directed away from its roots, and each tree lies inside one document.</summary>
    Forest = 0,

    NoForest = 1,

    /// <summary>There is a cycle when directions are ignored. Loops and parallel edges count as cycles.</summary>
    Cycles = 2,

    Loops = 4,

    /// <summary>Two edges between the same two vertices, in either direction.</summary>
    ParallelEdges = 8,

    EdgesBetweenDocuments = 16,
}

/// <summary>The counts for the vertices of one label.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Documents">How many documents hold one.</param>
/// <param name="MaxPerDocument">The most that one document holds.</param>
/// <param name="Height">In a forest, the edges of the longest path down from one; otherwise 0.</param>
internal record struct LabelStats(long Count, long Documents, long MaxPerDocument, int Height)
{
    public readonly LabelStats Plus(LabelStats other) => new(
        Count + other.Count, Documents + other.Documents, Math.Max(MaxPerDocument, other.MaxPerDocument),
        Math.Max(Height, other.Height));
}

/// <summary>The counts for the edges that share a source label, a target label and an edge label.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Documents">How many documents hold one, with both its ends.</param>
/// <param name="Parents">In a forest, how many vertices they leave; otherwise 0.</param>
/// <param name="MaxPerSource">The most that leave one vertex.</param>
/// <param name="MaxPerTarget">The most that enter one vertex.</param>
internal record struct LinkStats(long Count, long Documents, long Parents, int MaxPerSource, int MaxPerTarget)
{
    public readonly LinkStats Plus(LinkStats other) => new(
        Count + other.Count, Documents + other.Documents, Parents + other.Parents,
        Math.Max(MaxPerSource, other.MaxPerSource), Math.Max(MaxPerTarget, other.MaxPerTarget));
}

/// <summary>
/// The summary of the SEuS paper (Ghazizadeh and Chawathe). Level 0 is a graph with one counted vertex for each label.
/// Each higher level tells vertices apart by looking one edge further ahead. Everything is numbered by content, so the
/// same data gives the same numbers however it was read or merged.
/// </summary>
internal sealed record SummaryCounts
{
    public const int HighestLevel = 1000;

    /// <summary>The level that a summary gets if none is asked for. Only such a summary also holds shapes.</summary>
    public const int DefaultLevel = 1;

    public required Alphabet Alphabet { get; init; }

    public required GraphTraits Traits { get; init; }

    /// <summary>The counts for each vertex label, indexed by its id.</summary>
    public required LabelStats[] Labels { get; init; }

    /// <summary>
    /// The edges of level 0, sorted. Their ends are label ids, and an undirected edge has the lower id as its source.
    /// </summary>
    public required Link[] Links { get; init; }

    /// <summary>The counts for each of the <see cref="Links"/>.</summary>
    public required LinkStats[] Edges { get; init; }

    /// <summary>The levels above 0, starting with level 1.</summary>
    public required VertexTypes[] Levels { get; init; }

    public bool IsForest => Traits == GraphTraits.Forest;

    /// <summary>
    /// Returns the index in <see cref="Links"/> of the edge with these labels, or a negative number if there is none.
    /// </summary>
    public int FindEdge(int source, int target, int edgeLabel) => Alphabet.IsDirected || source <= target
        ? Array.BinarySearch(Links, new Link(source, target, edgeLabel))
        : Array.BinarySearch(Links, new Link(target, source, edgeLabel));

    /// <summary>
    /// Returns the index in <see cref="Links"/> of the edge that has the same labels as a structure's edge.
    /// </summary>
    public int FindEdge(StructureGraph structure, Link link) =>
        FindEdge(structure.Labels[link.Source], structure.Labels[link.Target], link.Label);

    /// <summary>
    /// Returns the largest number of arcs of one <see cref="Graphs.Arc.Kind"/>, to one neighbour label, at any vertex
    /// with this label.
    /// </summary>
    public int MaxArcs(int label, int kind, int neighborLabel)
    {
        bool isSource = Alphabet.IsDirected ? (kind & 1) == 0 : label <= neighborLabel;
        int edge = isSource ? FindEdge(label, neighborLabel, kind >> 1) : FindEdge(neighborLabel, label, kind >> 1);
        return edge < 0 ? 0 : isSource ? Edges[edge].MaxPerSource : Edges[edge].MaxPerTarget;
    }
}
