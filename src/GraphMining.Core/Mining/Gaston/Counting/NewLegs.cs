using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Numbers the legs that embeddings show at a structure's last vertex, and asks once if each is admitted.
/// </summary>
internal sealed class NewLegs
{
    public const int Refused = -1;
    public const int Unseen = -2;

    private readonly Enumeration _enumeration;
    private readonly LegList _admitted = new();

    // The legs seen, chained by type from index 1.
    private readonly int[] _firstOfType;
    private SeenLeg[] _seen = new SeenLeg[16];
    private int _seenCount;

    public NewLegs(Enumeration enumeration)
    {
        _enumeration = enumeration;
        _firstOfType = new int[enumeration.Code.Types.Count];
        ToNewVertex = new int[_firstOfType.Length];
        ToNewVertex.AsSpan().Fill(Unseen);
    }

    public Span<Leg> Span => _admitted.Span;

    /// <summary>
    /// By type, what <see cref="IndexOf"/> has said of the leg to a new vertex, or <see cref="Unseen"/>.
    /// </summary>
    public int[] ToNewVertex { get; }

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
        var leg = new Leg(_enumeration.Code.VertexCount - 1, to, type);
        int index = _enumeration.Admits(ref leg, isNew: true) ? _admitted.Count : Refused;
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
