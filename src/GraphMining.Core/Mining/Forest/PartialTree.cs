using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Forest;

/// <summary>
/// A state of the search: a tree under construction, seen from the vertex whose child edges are being decided.
/// </summary>
/// <param name="Label">The vertex's label.</param>
/// <param name="Shapes">The shapes of that label that contain everything chosen so far under the vertex.</param>
/// <param name="Outer">The parent's state, paused at the child edge to this vertex. It is null at the root.</param>
internal sealed record PartialTree(int Label, ulong[] Shapes, PartialTree? Outer)
{
    /// <summary>The index of the child edge to decide next. All earlier ones are decided.</summary>
    public int Next { get; init; }

    /// <summary>The index of the next listed subtree to try at that child edge. It is 0 on the first visit.</summary>
    public int NextSubtree { get; init; }

    public ChildList? Children { get; init; }

    public SkippedExtension? Skipped { get; init; }

    /// <summary>The number of edges in the whole tree so far.</summary>
    public int EdgeCount { get; init; }

    /// <summary>An upper bound on the edges that the ancestors of this vertex can still add.</summary>
    public long MaxEdgesOutside { get; init; }
}

/// <summary>
/// A linked list of the edges that a tree could have taken but skipped. Each is stored as the set of shapes that would
/// match the tree with that edge added. Once such a set contains all the shapes that still match the tree, the tree can
/// no longer become closed.
/// </summary>
internal sealed class SkippedExtension(ulong[] shapes, SkippedExtension? next)
{
    public ulong[] Shapes => shapes;

    public SkippedExtension? Next => next;

    [MethodImpl(Jit.Hot)]
    public static bool AnyCovers(SkippedExtension? skipped, ulong[] shapes)
    {
        for (; skipped is not null; skipped = skipped.Next)
        {
            if (Bits.IsSubset(shapes, skipped.Shapes))
            {
                return true;
            }
        }

        return false;
    }
}
