using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Holds the rules of the path phase, and lays out the current path from end to end. Each half of the path is read
/// outwards from the centre as a sequence of edge types, and the path is turned so that the first half does not sort
/// below the second. With an odd number of edges, both halves start with the middle edge.
/// </summary>
internal sealed class Backbone(StructureCode code)
{
    private int[] _vertices = [];
    private int[] _forward = [];
    private int[] _backward = [];

    public int EdgeCount { get; private set; }

    /// <summary>The number of edges in each half.</summary>
    public int Height => (EdgeCount + 1) >> 1;

    /// <summary>Whether the path reads the same from both ends.</summary>
    public bool IsSymmetric { get; private set; }

    public int VertexAt(int position) => _vertices[position];

    /// <summary>Returns the type of an edge in one half. Depth 1 is the edge next to the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TypeAt(bool isFirstHalf, int depth) =>
        isFirstHalf ? _backward[Height - depth] : _forward[EdgeCount - Height + depth - 1];

    /// <summary>Lays out the current structure, which must be a path.</summary>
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
    /// Tells whether this path is the predecessor of the longer path that the leg would make. The longer path can be
    /// read from either end, and the reading that sorts lower must start with the new edge. A symmetric path grows at
    /// one end only, since the other end would give the same result.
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
