using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// The free-tree phase. A tree hangs from the centre of its backbone, and is written as the (depth, type) tuples of a
/// preorder walk: the subtree of the backbone's first half, that of its second, then the centre's other subtrees. The
/// highest such sequence is canonical; at each depth the backbone's own tuple sorts highest, so that both subtrees
/// start with their half. A leg is admitted in constant time, and every admitted leg gives a canonical tree:
/// <list type="bullet">
/// <item>It makes no path from the centre longer than the backbone's half, nor as long and higher.</item>
/// <item>It is not above the last leg, which keeps it on the rightmost path and not above its left sibling.</item>
/// <item>Where a subtree so far copies its left sibling, it is not above the next tuple of that sibling.</item>
/// </list>
/// </summary>
internal sealed class DepthSequence(StructureCode code, Backbone backbone)
{
    private const long FirstHalf = 1L << 62;
    private const int NoCopy = -1;

    private TreeVertex[] _vertices = [];
    private long[] _tuples = [];

    /// <summary>Starts from the bare backbone, which must be loaded.</summary>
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

    /// <summary>The leg's tuple, raised if it is in the first half; 0 if it would change the backbone.</summary>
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

    /// <summary>Whether a leg of this rank would lift a subtree above the left sibling that it copies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ExceedsLeftSibling(long rank)
    {
        int copied = NextCopied(code.VertexCount - 1, rank >= FirstHalf);
        return copied != NoCopy && (rank & ~FirstHalf) > _tuples[copied];
    }

    /// <summary>Adds the leg that has just given the code its last vertex.</summary>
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

    // The paper's next prefix node. The bare second half of a symmetric backbone copies the start of the first.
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

    /// <summary><c>Order</c> compares the path from the centre to a vertex with the same stretch of its half.</summary>
    private readonly record struct TreeVertex(int Depth, bool IsFirstHalf, int Order, int NextCopied);
}
