using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// An item of a leg's embedding list: the row that it extends, and the data vertex that the leg leads to.
/// </summary>
internal struct Entry
{
    public int Row;
    public int Vertex;

    /// <summary>The index of the arc that leads from that data vertex back along the leg's edge.</summary>
    public int Back;

    /// <summary>
    /// Sets the fields one by one. Building a struct and copying it is slower, because the processor stalls when a wide
    /// load follows narrow stores.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int row, int vertex, int back)
    {
        Row = row;
        Vertex = vertex;
        Back = back;
    }
}

/// <summary>
/// One embedding of a structure, stored as a row of its predecessor plus the data vertex that the last leg leads to.
/// Following <see cref="Parent"/> through the ancestors gives the whole embedding.
/// </summary>
internal struct Row
{
    /// <summary>
    /// Has bit <c>v mod 64</c> set for each data vertex <c>v</c> of the embedding. A clear bit proves that a vertex is
    /// not in the embedding, which saves most walks through the ancestors.
    /// </summary>
    public ulong Signature;

    public int Parent;
    public int Vertex;
    public int Document;

    /// <summary>
    /// During joins, the next row with the same parent, or 0. Afterwards <see cref="PerfectExtensions"/> uses it as a
    /// mark.
    /// </summary>
    public int Next;
}

/// <summary>
/// A structure in the search tree, with the refinements that are left to visit. Only one thread at a time works through
/// its legs. Any thread may read its rows, which are kept for as long as a descendant needs them.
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

    /// <summary>The leg that made this structure from its parent.</summary>
    public ref readonly Leg Step => ref _step;

    public Leg[] Legs { get; private set; } = [];

    /// <summary>How many legs had their support counted, frequent or not.</summary>
    public int CountedLegs { get; set; }

    /// <summary>The embeddings in document order, starting at index 1. Null if the node has no lists.</summary>
    public Row[]? Rows { get; set; }

    /// <summary>The embedding lists of all the node's legs, one after another.</summary>
    public Entry[]? Entries { get; set; }

    /// <summary>Under recomputation, the data vertices that vertex 0 may map to, in ascending order.</summary>
    public int[]? Roots { get; set; }

    /// <summary>For each leg, a bit set of the <see cref="Roots"/> that have an embedding with that leg.</summary>
    public List<ulong[]>? LegRoots { get; set; }

    /// <summary>The embeddings, if the search counts with tables.</summary>
    public EmbeddingTable? Table { get; set; }

    /// <summary>An estimate of the memory that the legs and their roots take.</summary>
    public long LegBytes =>
        ((long)BytesPerLeg * Legs.Length) + (Table?.Bytes ?? 0)
        + (Roots is null ? 0 : Roots.Length * (sizeof(int) + (LegRoots!.Count / 8L)));

    public bool HasRefinement => _nextLeg < Legs.Length;

    public ref readonly Leg NextRefinement => ref Legs[_nextLeg];

    public static SearchNode Root(Leg[] loneVertices) => new(null, default) { Legs = loneVertices };

    /// <summary>Stores the legs and keeps the parent's rows alive. At least one leg must be a refinement.</summary>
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

    public void DropLegs() => (Legs, Entries, Table, Roots, LegRoots) = ([], null, null, null, null);

    /// <summary>
    /// Drops one reference, and tells whether it was the last. The node has one reference for its own unvisited legs
    /// and one for each open child.
    /// </summary>
    public bool Release() => Interlocked.Decrement(ref _references) == 0;
}
