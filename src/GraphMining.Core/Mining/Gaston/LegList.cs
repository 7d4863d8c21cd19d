using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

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
