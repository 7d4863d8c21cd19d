using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>The kind of refinement that a leg is.</summary>
internal enum Phase
{
    /// <summary>The leg is no refinement. It is kept for descendants, or to tell if the structure is closed.</summary>
    None,
    Path,
    Tree,
    Cycle,
}

/// <summary>
/// An edge that can be added to a structure. It leads to a new vertex, or closes a cycle between two existing ones. The
/// leg that starts a structure has no edge, and adds a lone vertex.
/// </summary>
internal struct Leg(int from, int to, int type)
{
    public const int NoVertex = -1;

    /// <summary>The rank of a closing that a descendant may still add. Legs to new vertices rank higher.</summary>
    public const long ClosingRank = 1;

    public readonly int From = from;
    public readonly int To = to;

    /// <summary>An <see cref="EdgeTypes"/> id, seen from <see cref="From"/>; for a lone vertex, its label.</summary>
    public readonly int Type = type;

    public Phase Phase;

    /// <summary>
    /// A tree adds its legs in descending order of rank. Rank 0 means that no tree or cyclic structure that grows from
    /// this one will add the leg.
    /// </summary>
    public long Rank;

    public Tally Tally;

    /// <summary>
    /// The index of the leg's embedding list in <see cref="SearchNode.Entries"/>, or of its bit set in
    /// <see cref="SearchNode.LegRoots"/> or in the node's table.
    /// </summary>
    public int Start;

    /// <summary>The length of its embedding list, or a guess at it if it has a table instead.</summary>
    public int Count;

    public readonly bool IsLoneVertex => From == NoVertex;

    public readonly bool IsClosing => To != NoVertex;
}

/// <summary>A reusable list of the legs of the structure that is being refined.</summary>
internal sealed class LegList
{
    private const int ShortList = 64;

    private Leg[] _legs = new Leg[ShortList];

    public int Count { get; set; }

    public Span<Leg> Span => _legs.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Leg leg)
    {
        GrowingArray.Reach(ref _legs, Count);
        _legs[Count++] = leg;
    }

    /// <summary>
    /// Sorts the legs into the order of the search: by rank, with rank 0 (which includes the longer paths) last. A
    /// refinement inherits all legs that rank below it. So highest first reaches closed structures soonest, and lowest
    /// first holds the fewest legs in memory. Insertion sort suits short lists, as inherited legs are in order.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Sort(bool highestFirst)
    {
        if (Count > ShortList)
        {
            SortMany(highestFirst);
            return;
        }

        Span<Leg> legs = Span;
        for (int next = 1; next < legs.Length; next++)
        {
            for (int i = next; i > 0 && Compare(legs[i], legs[i - 1], highestFirst) < 0; i--)
            {
                (legs[i], legs[i - 1]) = (legs[i - 1], legs[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Compare(in Leg x, in Leg y, bool highestFirst) =>
        x.Rank != y.Rank ? (x.Rank > y.Rank == (highestFirst || x.Rank == 0 || y.Rank == 0) ? -1 : 1)
        : x.From != y.From ? x.From - y.From
        : x.To != y.To ? x.To - y.To
        : y.Type - x.Type;

    private void SortMany(bool highestFirst) =>
        Array.Sort(_legs, 0, Count, Comparer<Leg>.Create((x, y) => Compare(x, y, highestFirst)));
}
