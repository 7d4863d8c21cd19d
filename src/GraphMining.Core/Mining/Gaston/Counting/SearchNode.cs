using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>An embedding of a leg: the row that it extends, and the data vertex that its edge leads to.</summary>
internal struct Entry
{
    public int Row;
    public int Vertex;

    /// <summary>The same edge, among the arcs of that vertex.</summary>
    public int Back;

    /// <summary>Field by field: a copy of a struct that was just made stalls on its narrower stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int row, int vertex, int back)
    {
        Row = row;
        Vertex = vertex;
        Back = back;
    }
}

/// <summary>
/// An embedding of a structure: a row of its predecessor, and the vertex that its last edge leads to.
/// </summary>
internal struct Row
{
    /// <summary>
    /// Bit <c>v mod 64</c> for each of its vertices <c>v</c>, so that few look-ups walk the predecessors.
    /// </summary>
    public ulong Signature;

    public int Parent;
    public int Vertex;
    public int Document;

    /// <summary>
    /// While legs are joined, the next row with the same parent, or 0. Afterwards it is free for marks.
    /// </summary>
    public int Next;
}

/// <summary>
/// A structure that has refinements left to visit. One thread at a time takes its legs; any may read its rows, which
/// live for as long as a descendant does.
/// </summary>
internal sealed class SearchNode
{
    private const int BytesPerLeg = 64;

    private readonly Leg _step;
    private int _references = 1;
    private int _nextLeg;

    public SearchNode(SearchNode? parent, in Leg step)
    {
        (Parent, _step) = (parent, step);
        Depth = parent is null ? 0 : parent.Depth + 1;
    }

    public SearchNode? Parent { get; }

    public int Depth { get; }

    /// <summary>The leg that made it from its parent.</summary>
    public ref readonly Leg Step => ref _step;

    public Leg[] Legs { get; private set; } = [];

    /// <summary>How many legs had their support counted, frequent or not.</summary>
    public int CountedLegs { get; set; }

    /// <summary>Its embeddings from index 1, by document; null if they are recomputed.</summary>
    public Row[]? Rows { get; set; }

    /// <summary>The embedding lists of all its legs.</summary>
    public Entry[]? Entries { get; set; }

    /// <summary>In place of lists: the data vertices that its vertex 0 may map to, rising.</summary>
    public int[]? Roots { get; set; }

    /// <summary>For each leg, a bit for each of the <see cref="Roots"/> that may remain with it.</summary>
    public List<ulong[]>? LegRoots { get; set; }

    /// <summary>About the memory of its legs and their roots.</summary>
    public long LegBytes =>
        ((long)BytesPerLeg * Legs.Length) + (Roots is null ? 0 : Roots.Length * (sizeof(int) + (LegRoots!.Count / 8L)));

    public bool HasRefinement => _nextLeg < Legs.Length;

    public ref readonly Leg NextRefinement => ref Legs[_nextLeg];

    public static SearchNode Root(Leg[] loneVertices) => new(null, default) { Legs = loneVertices };

    /// <summary>Makes it part of the search. At least one of the legs must refine it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(Leg[] legs)
    {
        Interlocked.Increment(ref Parent!._references);
        (Legs, _nextLeg) = (legs, -1);
        Advance();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        do
        {
            _nextLeg++;
        }
        while (_nextLeg < Legs.Length && Legs[_nextLeg].Phase == Phase.None);
    }

    public void DropLegs() => (Legs, Entries, Roots, LegRoots) = ([], null, null, null);

    /// <summary>Ends the hold of its legs or of one child, and tells whether that was the last.</summary>
    public bool Release() => Interlocked.Decrement(ref _references) == 0;
}
