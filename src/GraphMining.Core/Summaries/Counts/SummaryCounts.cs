using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>The ways in which data departs from a forest. They bound what a cyclic summary can stand for.</summary>
[Flags]
internal enum GraphTraits
{
    /// <summary>Directed away from its roots, with each tree inside one document.</summary>
    Forest = 0,

    NoForest = 1,

    /// <summary>Directions ignored; loops and parallel edges are cycles too.</summary>
    Cycles = 2,

    Loops = 4,

    /// <summary>Two edges between the same two vertices, in either direction.</summary>
    ParallelEdges = 8,

    EdgesBetweenDocuments = 16,
}

/// <summary>The vertices of one label.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Documents">How many documents hold one.</param>
/// <param name="MostPerDocument">The most that one document holds.</param>
/// <param name="Height">In a forest, the edges of the longest path down from one; otherwise 0.</param>
internal record struct LabelCount(long Count, long Documents, long MostPerDocument, int Height)
{
    public readonly LabelCount Plus(LabelCount other) => new(
        Count + other.Count, Documents + other.Documents, Math.Max(MostPerDocument, other.MostPerDocument),
        Math.Max(Height, other.Height));
}

/// <summary>The edges of one label between the vertices of two labels.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Documents">How many documents hold one, with both its ends.</param>
/// <param name="Parents">In a forest, how many vertices they leave; otherwise 0.</param>
/// <param name="MostPerSource">The most that leave one vertex.</param>
/// <param name="MostPerTarget">The most that enter one vertex.</param>
internal record struct LinkCount(long Count, long Documents, long Parents, int MostPerSource, int MostPerTarget)
{
    public readonly LinkCount Plus(LinkCount other) => new(
        Count + other.Count, Documents + other.Documents, Parents + other.Parents,
        Math.Max(MostPerSource, other.MostPerSource), Math.Max(MostPerTarget, other.MostPerTarget));
}

/// <summary>
/// The summary of Ghazizadeh and Chawathe. Level 0 is a graph with one counted vertex for each label; each higher
/// level tells vertices apart by what lies one more edge ahead of them. All is numbered by content, so the same data
/// gives the same numbers however it was read or merged.
/// </summary>
internal sealed record SummaryCounts
{
    public const int HighestLevel = 1000;

    /// <summary>The level that a summary gets if none is asked for. Only such a summary also holds shapes.</summary>
    public const int DefaultLevel = 1;

    public required Alphabet Alphabet { get; init; }

    public required GraphTraits Traits { get; init; }

    /// <summary>By label id.</summary>
    public required LabelCount[] Labels { get; init; }

    /// <summary>Sorted, with label ids for ends. An undirected link has the lower one as its source.</summary>
    public required Link[] Links { get; init; }

    /// <summary>In the order of <see cref="Links"/>.</summary>
    public required LinkCount[] Edges { get; init; }

    /// <summary>Level 1 first.</summary>
    public required VertexTypes[] Levels { get; init; }

    public bool IsForest => Traits == GraphTraits.Forest;

    /// <summary>
    /// The place in <see cref="Links"/> of the edges between these labels; negative if there are none.
    /// </summary>
    public int FindEdge(int source, int target, int edgeLabel) => Alphabet.IsDirected || source <= target
        ? Array.BinarySearch(Links, new Link(source, target, edgeLabel))
        : Array.BinarySearch(Links, new Link(target, source, edgeLabel));

    /// <summary>The place of the summary's edge that an edge of a structure stands for.</summary>
    public int FindEdge(StructureGraph structure, Link link) =>
        FindEdge(structure.Labels[link.Source], structure.Labels[link.Target], link.Label);

    /// <summary>
    /// The most arcs of this <see cref="Graphs.Arc.Kind"/>, to this label, that a vertex of a label has.
    /// </summary>
    public int MostArcs(int label, int kind, int neighborLabel)
    {
        bool isSource = Alphabet.IsDirected ? (kind & 1) == 0 : label <= neighborLabel;
        int edge = isSource ? FindEdge(label, neighborLabel, kind >> 1) : FindEdge(neighborLabel, label, kind >> 1);
        return edge < 0 ? 0 : isSource ? Edges[edge].MostPerSource : Edges[edge].MostPerTarget;
    }
}
