using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// The path phase: a path laid out from end to end, in the direction in which its first half, read outwards from the
/// centre, is not below its second. A path of odd length has its centre inside an edge, which both halves start with.
/// </summary>
internal sealed class Backbone(StructureCode code)
{
    private int[] _vertices = [];
    private int[] _forward = [];
    private int[] _backward = [];

    public int EdgeCount { get; private set; }

    /// <summary>The length of each half.</summary>
    public int Height => (EdgeCount + 1) >> 1;

    public bool IsSymmetric { get; private set; }

    public int VertexAt(int position) => _vertices[position];

    /// <summary>The type of the edge that leads outwards to this depth, from 1, of one half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TypeAt(bool isFirstHalf, int depth) =>
        isFirstHalf ? _backward[Height - depth] : _forward[EdgeCount - Height + depth - 1];

    /// <summary>Lays out the code, which must be a path.</summary>
    [MethodImpl(Jit.Hot)]
    public void Load()
    {
        EdgeCount = code.EdgeCount;
        GrowingArray.Reach(ref _vertices, EdgeCount);
        GrowingArray.Reach(ref _forward, EdgeCount - 1);
        GrowingArray.Reach(ref _backward, EdgeCount - 1);

        // A path's newest vertex is one of its ends.
        LayOutFrom(EdgeCount);
        int order = 0;
        for (int depth = 1; order == 0 && depth <= Height; depth++)
        {
            order = TypeAt(true, depth) - TypeAt(false, depth);
        }

        IsSymmetric = order == 0;
        if (order < 0)
        {
            LayOutFrom(_vertices[EdgeCount]);
        }
    }

    /// <summary>
    /// Whether the leg makes a longer path that has this one as its predecessor: the lower of that path's two readings
    /// must start with the new edge. A symmetric path grows at one end only.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool IsPredecessorOf(in Leg leg)
    {
        bool atStart = leg.From == _vertices[0];
        if (!atStart && (IsSymmetric || leg.From != _vertices[EdgeCount]))
        {
            return false;
        }

        int order = 0;
        for (int i = 0; order == 0 && i <= EdgeCount; i++)
        {
            int fromNewEnd = i == 0 ? code.Types[leg.Type].Reverse : Read(atStart, i - 1);
            order = fromNewEnd - (i == EdgeCount ? leg.Type : Read(!atStart, i));
        }

        return order <= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Read(bool fromStart, int index) => fromStart ? _forward[index] : _backward[EdgeCount - 1 - index];

    [MethodImpl(Jit.Hot)]
    private void LayOutFrom(int end)
    {
        ReadOnlySpan<HalfEdge> halves = code.Halves;
        _vertices[0] = end;
        for (int position = 0, cameBy = -1; position < EdgeCount; position++)
        {
            int half = code.FirstHalf(_vertices[position]);
            half = half == cameBy ? halves[half].Next : half;
            cameBy = half ^ 1;
            _vertices[position + 1] = halves[half].Neighbor;
            (_forward[position], _backward[position]) = (halves[half].Type, halves[cameBy].Type);
        }
    }
}
