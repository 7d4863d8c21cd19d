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
        Room.For(ref _legs, Count + 1);
        _legs[Count++] = leg;
    }

    /// <summary>Inherited legs come in order, so insertion seldom moves any.</summary>
    [MethodImpl(Jit.Hot)]
    public void Sort()
    {
        if (Count > ShortList)
        {
            Array.Sort(_legs, 0, Count, Comparer<Leg>.Create((x, y) => x.CompareTo(y)));
            return;
        }

        Span<Leg> legs = Span;
        for (int next = 1; next < legs.Length; next++)
        {
            for (int i = next; i > 0 && legs[i].CompareTo(legs[i - 1]) < 0; i--)
            {
                (legs[i], legs[i - 1]) = (legs[i - 1], legs[i]);
            }
        }
    }
}
