using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>What a leg makes of a structure.</summary>
internal enum Phase
{
    /// <summary>Nothing that is canonical: the leg is kept for descendants, or to judge closedness.</summary>
    None,
    Path,
    Tree,
    Cycle,
}

/// <summary>
/// One edge that can be added to a structure: to a new vertex, or closing a cycle between two old ones.
/// </summary>
internal struct Leg(int from, int to, int type)
{
    public const int NoVertex = -1;

    /// <summary>The rank of every closing that is still necessary. Legs to new vertices rank above it.</summary>
    public const long ClosingRank = 1;

    public readonly int From = from;
    public readonly int To = to;

    /// <summary>An <see cref="EdgeTypes"/> id, seen from <see cref="From"/>; for a lone vertex, its label.</summary>
    public readonly int Type = type;

    public Phase Phase;

    /// <summary>Trees take their legs by falling rank. 0: no tree or cycle below this structure adds the leg.</summary>
    public long Rank;

    public Tally Tally;

    /// <summary>
    /// Where its embeddings lie in <see cref="SearchNode.Entries"/> or <see cref="SearchNode.LegRoots"/>.
    /// </summary>
    public int Start;

    /// <summary>The length of its embedding list.</summary>
    public int Count;

    public readonly bool IsLoneVertex => From == NoVertex;

    public readonly bool IsClosing => To != NoVertex;
}
