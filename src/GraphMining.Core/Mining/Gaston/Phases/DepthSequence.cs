using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Holds the rules of the free-tree phase. A tree is rooted at the centre of its backbone and written as a depth
/// sequence: one (depth, edge type) tuple for each vertex, in preorder. The subtree of the backbone's first half comes
/// first, then that of the second half, then the centre's other subtrees. The highest such sequence is the canonical
/// one. A tuple with the backbone's own type sorts highest at its depth, so each of the first two subtrees starts with
/// its half. A leg keeps the tree canonical if it meets three rules, each checked in constant time:
/// <list type="bullet">
/// <item>The path from the centre through the leg is shorter than the backbone's half, or as long and no higher.</item>
/// <item>The leg ranks no higher than the leg before it. That keeps it on the rightmost path, and no higher than its
/// left sibling.</item>
/// <item>If a subtree is so far a copy of its left sibling, the leg is no higher than that sibling's next tuple.</item>
/// </list>
/// </summary>
internal sealed class DepthSequence(StructureCode code, Backbone backbone)
{
    private const long FirstHalf = 1L << 62;
    private const int NoCopy = -1;

    private TreeVertex[] _vertices = [];
    private long[] _tuples = [];

    /// <summary>Starts the sequence with the backbone alone. Call <see cref="Backbone.Load"/> first.</summary>
    [MethodImpl(Jit.Hot)]
    public void Begin()
    {
        (int edges, int height) = (backbone.EdgeCount, backbone.Height);
        GrowingArray.Reach(ref _vertices, edges);
        GrowingArray.Reach(ref _tuples, (2 * height) - 1);
        for (int position = 0; position <= edges; position++)
        {
            bool isFirstHalf = position < height;
            int depth = isFirstHalf ? height - position : position - (edges - height);
            _vertices[backbone.VertexAt(position)] = new(depth, isFirstHalf, 0, NoCopy);
        }

        WriteHalf(0);
        WriteHalf(height);
    }

    /// <summary>
    /// Returns the leg's tuple as a number, with a high bit set if the leg is in the first half. Returns 0 if the leg
    /// would give the tree a different backbone.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public long RankOf(in Leg leg)
    {
        ref readonly TreeVertex parent = ref _vertices[leg.From];
        int depth = parent.Depth + 1;
        if (depth > backbone.Height)
        {
            return 0;
        }

        int order = leg.Type - backbone.TypeAt(parent.IsFirstHalf, depth);
        return depth == backbone.Height && (parent.Order != 0 ? parent.Order : order) > 0
            ? 0
            : (parent.IsFirstHalf ? FirstHalf : 0) | Tuple(depth, order == 0 ? int.MaxValue : leg.Type);
    }

    /// <summary>Whether a leg of this rank would make a subtree sort above the left sibling that it copies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ExceedsLeftSibling(long rank)
    {
        int copied = NextCopied(code.VertexCount - 1, rank >= FirstHalf);
        return copied != NoCopy && (rank & ~FirstHalf) > _tuples[copied];
    }

    /// <summary>Appends the tuple of the leg that was just pushed on the <see cref="StructureCode"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void Append(in Leg leg)
    {
        int vertex = code.VertexCount - 1;
        TreeVertex parent = _vertices[leg.From];
        (int depth, long tuple, int height) = (parent.Depth + 1, leg.Rank & ~FirstHalf, backbone.Height);
        int position = vertex - backbone.EdgeCount - 1 + (parent.IsFirstHalf ? height : 2 * height);
        GrowingArray.Reach(ref _vertices, vertex);
        GrowingArray.Reach(ref _tuples, position);
        if (!parent.IsFirstHalf && !HasSecondHalfGrown(vertex - 1))
        {
            WriteHalf(position - height);
        }

        int copied = NextCopied(vertex - 1, parent.IsFirstHalf);
        if (copied == NoCopy || _tuples[copied] != tuple)
        {
            copied = LeftSibling(position, depth);
        }

        _tuples[position] = tuple;
        int order = parent.Order != 0 ? parent.Order : leg.Type - backbone.TypeAt(parent.IsFirstHalf, depth);
        _vertices[vertex] = new(depth, parent.IsFirstHalf, order, _tuples[copied] == tuple ? copied + 1 : NoCopy);
    }

    private static long Tuple(int depth, int type) => ((long)depth << 32) | (uint)type;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasSecondHalfGrown(int last) => last > backbone.EdgeCount && !_vertices[last].IsFirstHalf;

    // Returns the position of the tuple that a copy of the left sibling would have next (the paper's next prefix node).
    // Before it grows, the second half of a symmetric backbone is a copy of the start of the first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextCopied(int last, bool isFirstHalf) =>
        isFirstHalf || HasSecondHalfGrown(last) ? _vertices[last].NextCopied
        : backbone.IsSymmetric ? backbone.Height
        : NoCopy;

    // The position of the left sibling, or of the parent if there is none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LeftSibling(int position, int depth)
    {
        do
        {
            position--;
        }
        while (_tuples[position] >> 32 > depth);
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteHalf(int start)
    {
        for (int depth = 1; depth <= backbone.Height; depth++)
        {
            _tuples[start + depth - 1] = Tuple(depth, int.MaxValue);
        }
    }

    /// <summary>
    /// A vertex of the tree. <c>Order</c> is negative, zero or positive as the path from the centre to the vertex sorts
    /// below, equal to or above the backbone's half down to the same depth.
    /// </summary>
    private readonly record struct TreeVertex(int Depth, bool IsFirstHalf, int Order, int NextCopied);
}
