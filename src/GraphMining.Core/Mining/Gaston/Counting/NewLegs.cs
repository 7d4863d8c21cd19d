using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Numbers the distinct legs that embeddings reveal at a structure's newest vertex. It remembers whether the
/// <see cref="Enumeration"/> admits each, so that the rules run once for each leg and not for each embedding.
/// </summary>
internal sealed class NewLegs(Enumeration enumeration)
{
    public const int Refused = -1;
    public const int Unseen = -2;

    private readonly LegList _admitted = new();

    // The legs seen so far form one linked list for each type. Index 0 ends a list.
    private readonly int[] _firstOfType = new int[enumeration.Code.Types.Count];
    private SeenLeg[] _seen = new SeenLeg[16];
    private int _seenCount;

    public Span<Leg> Span => _admitted.Span;

    /// <summary>
    /// For each type, the result of <see cref="IndexOf"/> for the leg to a new vertex, or <see cref="Unseen"/>.
    /// </summary>
    public int[] ToNewVertex { get; } = [.. Enumerable.Repeat(Unseen, enumeration.Code.Types.Count)];

    [MethodImpl(Jit.Hot)]
    public void Clear()
    {
        for (; _seenCount > 0; _seenCount--)
        {
            (_firstOfType[_seen[_seenCount].Type], ToNewVertex[_seen[_seenCount].Type]) = (0, Unseen);
        }

        _admitted.Count = 0;
    }

    /// <summary>The leg's index in <see cref="Span"/>, or <see cref="Refused"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public int IndexOf(int to, int type)
    {
        int at = _firstOfType[type];
        while (at != 0 && _seen[at].To != to)
        {
            at = _seen[at].Next;
        }

        return at != 0 ? _seen[at].Index : Add(to, type);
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

        GrowingArray.Reach(ref _seen, ++_seenCount);
        _seen[_seenCount] = new(to, type, index, _firstOfType[type]);
        _firstOfType[type] = _seenCount;
        ToNewVertex[type] = leg.IsClosing ? ToNewVertex[type] : index;
        return index;
    }

    private readonly record struct SeenLeg(int To, int Type, int Index, int Next);
}
