using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>Numbers the legs that embeddings show at a structure's last vertex, and asks once if each is admitted.</summary>
internal sealed class NewLegs(Enumeration enumeration)
{
    private const int Refused = -1;

    private readonly LegList _admitted = new();

    // The legs seen, chained by type from index 1. A type's leg to a new vertex is by far the commonest to look up.
    private readonly int[] _firstOfType = new int[enumeration.Code.Types.Count];
    private Sighting[] _seen = new Sighting[16];
    private int _seenCount;

    public Span<Leg> Span => _admitted.Span;

    [MethodImpl(Jit.Hot)]
    public void Clear()
    {
        for (; _seenCount > 0; _seenCount--)
        {
            _firstOfType[_seen[_seenCount].Type] = 0;
        }

        _admitted.Count = 0;
    }

    /// <summary>Counts one more embedding of a leg, and returns its index in <see cref="Span"/>; -1 if it is refused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(int to, int type)
    {
        int at = _firstOfType[type];
        while (at != 0 && _seen[at].To != to)
        {
            at = _seen[at].Next;
        }

        int index = at != 0 ? _seen[at].Index : Add(to, type);
        if (index != Refused)
        {
            _admitted.Span[index].Count++;
        }

        return index;
    }

    [MethodImpl(Jit.Hot)]
    private int Add(int to, int type)
    {
        var leg = new Leg(enumeration.Code.VertexCount - 1, to, type);
        int index = enumeration.Admits(ref leg, isNew: true) ? _admitted.Count : Refused;
        if (index != Refused)
        {
            _admitted.Add(leg);
        }

        Room.For(ref _seen, ++_seenCount + 1);
        _seen[_seenCount] = new(to, type, index, _firstOfType[type]);
        _firstOfType[type] = _seenCount;
        return index;
    }

    private readonly record struct Sighting(int To, int Type, int Index, int Next);
}
