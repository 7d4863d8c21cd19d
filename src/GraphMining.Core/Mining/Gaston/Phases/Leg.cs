using System.Runtime.CompilerServices;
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

/// <summary>The frequent legs of the structure being refined.</summary>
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
    /// Puts the legs in the order of the search: by rank, with those of longer paths last. A high leg passes on all
    /// lower ones, so highest first reaches closed structures soonest, and lowest first holds the fewest legs.
    /// Inherited legs come in order, so insertion has little to move.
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
