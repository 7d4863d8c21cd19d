using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// SEuS's candidates in a forest's summary of level 0 or 1, each made once and with no canonical form. With no
/// repeats, a candidate is a root and a <see cref="Star"/> for each vertex, and these levels judge each star alone.
/// <list type="number">
/// <item>A root takes its label's least star, and so does each vertex that a star adds.</item>
/// <item>A tree lists the vertices that may still grow, its buds. A child gives one bud a larger star and passes over
/// the buds before it for good, so there is one way to each tree.</item>
/// <item>A child's estimate is its parent's, lowered by what the new vertices touch.</item>
/// </list>
/// With closed stars it goes from one candidate that lacks no implied edge to the next.
/// </summary>
internal sealed class TreeCandidates
{
    private const int BytesPerTree = 256;
    private const int BytesPerVertex = 16;

    private readonly SummaryCounts _counts;
    private readonly MiningRequest _request;
    private readonly CounterBounds _bounds;
    private readonly StarLattice _stars;
    private readonly Action<StructureGraph, Tally> _found;
    private readonly RunContext _context;
    private readonly Queue<Tree> _open = new();

    // How often the tree in hand has each label and each edge of the summary.
    private readonly int[] _labelUses;
    private readonly int[] _edgeUses;

    // For each vertex that a child adds: the summary's edge into it, its parent, and its room.
    private readonly IntList _edges = new();
    private readonly IntList _parents = new();
    private readonly IntList _rooms = new();
    private long _openBytes;
    private long _estimated;

    public TreeCandidates(
        SummaryCounts counts, MiningRequest request, bool closes, Action<StructureGraph, Tally> found,
        RunContext context)
    {
        (_counts, _request, _found, _context) = (counts, request, found, context);
        _bounds = new(counts, request.Measure);
        _stars = new(counts, _bounds, request.MinimumSupport, closes, context.Cancellation);
        (_labelUses, _edgeUses) = (new int[counts.Labels.Length], new int[counts.Links.Length]);
    }

    public static bool Serves(SummaryCounts counts, MiningRequest request) =>
        counts is { IsForest: true, Alphabet.IsDirected: true, Levels.Length: <= 1 } && request.IsDeterminedByShapes;

    /// <summary>Passes on the candidates with these roots, breadth first. Returns how many it estimated.</summary>
    public long Search(IEnumerable<int> roots)
    {
        foreach (int label in roots)
        {
            Plant(label);
        }

        while (_open.Count > 0)
        {
            Tree tree = _open.Dequeue();
            Grow(tree);
            _openBytes -= BytesOf(tree.Structure);
        }

        return _estimated;
    }

    private void Plant(int label)
    {
        Bound bound = _bounds.OfLabel(label, uses: 1);
        if (IsFrequent(bound))
        {
            var root = new Bud(0, _stars.Least(label), _counts.Labels[label].Height, Next: null);
            _labelUses[label]++;
            TryChild(new(StructureGraph.Lone(_counts.Alphabet, label), Edges: null, bound, root), root, root.Star);
            _labelUses[label]--;
        }
    }

    private void Grow(Tree tree)
    {
        CountUses(tree, +1);
        for (Bud? bud = tree.Buds; bud is not null; bud = bud.Next)
        {
            foreach (Star star in _stars.Larger(bud.Star))
            {
                TryChild(tree, bud, star);
            }
        }

        CountUses(tree, -1);
    }

    [MethodImpl(Jit.Hot)]
    private void TryChild(Tree parent, Bud bud, Star star)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        _estimated++;
        _edges.Count = _parents.Count = _rooms.Count = 0;
        Bound bound = parent.Bound.And(AddStar(bud.Vertex, star, bud.Room));
        for (int i = 0; i < _edges.Count && IsFrequent(bound); i++)
        {
            bound = bound.And(AddStar(parent.Structure.VertexCount + i, LeastStarUnder(_edges[i]), _rooms[i]));
        }

        CountUses(_edges.Span, -1);
        if (IsFrequent(bound))
        {
            StructureGraph child = WithNewVertices(parent.Structure);
            _found(child, _bounds.EstimateOf(bound));
            if (child.EdgeCount < _request.MaximumEdges && BudsAfter(bud, star, parent.Structure) is { } buds)
            {
                _open.Enqueue(new(child, new(_edges.ToArray(), parent.Edges), bound, buds));
                _request.CheckMemory((_openBytes += BytesOf(child)) + _stars.Bytes);
            }
        }
    }

    /// <summary>Notes a new vertex for each edge that the star adds, and returns what they and it allow.</summary>
    [MethodImpl(Jit.Hot)]
    private Bound AddStar(int vertex, Star star, int room)
    {
        Bound bound = room == 0 && star.Added.Length > 0 ? default : star.Bound;
        foreach (int edge in star.Added)
        {
            int label = _counts.Links[edge].Target;
            _edges.Add(edge);
            _parents.Add(vertex);
            _rooms.Add(Math.Min(room - 1, _counts.Labels[label].Height));
            bound = bound.And(_bounds.OfEdge(edge, ++_edgeUses[edge])).And(_bounds.OfLabel(label, ++_labelUses[label]));
        }

        return bound;
    }

    [MethodImpl(Jit.Hot)]
    private StructureGraph WithNewVertices(StructureGraph parent)
    {
        var labels = new int[parent.VertexCount + _edges.Count];
        var links = new Link[labels.Length - 1];
        Array.Copy(parent.Labels, labels, parent.VertexCount);
        Array.Copy(parent.Links, links, parent.EdgeCount);
        for (int i = 0, vertex = parent.VertexCount; vertex < labels.Length; i++, vertex++)
        {
            Link edge = _counts.Links[_edges[i]];
            labels[vertex] = edge.Target;
            links[vertex - 1] = new(_parents[i], vertex, edge.Label);
        }

        return new(parent.Alphabet, labels, links);
    }

    /// <summary>The bud that grew, the new vertices and the later buds, less those that cannot grow.</summary>
    private Bud? BudsAfter(Bud grown, Star star, StructureGraph parent)
    {
        Bud? buds = grown.Next;
        for (int i = _edges.Count - 1; i >= 0; i--)
        {
            buds = WithBud(parent.VertexCount + i, LeastStarUnder(_edges[i]), _rooms[i], buds);
        }

        return WithBud(grown.Vertex, star, grown.Room, buds);
    }

    private Bud? WithBud(int vertex, Star star, int room, Bud? later)
    {
        bool isFull = _request.Shape == StructureShape.Path && star.Edges.Length == (vertex == 0 ? 2 : 1);
        return room == 0 || isFull || _stars.Larger(star).Length == 0 ? later : new(vertex, star, room, later);
    }

    [MethodImpl(Jit.Hot)]
    private void CountUses(Tree tree, int change)
    {
        _labelUses[tree.Structure.Labels[0]] += change;
        for (EdgeChain? edges = tree.Edges; edges is not null; edges = edges.Earlier)
        {
            CountUses(edges.Added, change);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void CountUses(ReadOnlySpan<int> edges, int change)
    {
        foreach (int edge in edges)
        {
            _edgeUses[edge] += change;
            _labelUses[_counts.Links[edge].Target] += change;
        }
    }

    private Star LeastStarUnder(int edge) => _stars.Least(_counts.Links[edge].Target);

    private bool IsFrequent(Bound bound) => _bounds.SupportOf(bound) >= _request.MinimumSupport;

    private static long BytesOf(StructureGraph tree) => BytesPerTree + ((long)BytesPerVertex * tree.VertexCount);

    /// <summary>A candidate that can grow.</summary>
    private sealed record Tree(StructureGraph Structure, EdgeChain? Edges, Bound Bound, Bud Buds);

    /// <summary>The summary's edges that a tree's own stand for. It shares the earlier ones with its parent.</summary>
    private sealed record EdgeChain(int[] Added, EdgeChain? Earlier);

    /// <summary>A vertex that can grow. <c>Room</c> is how many edges deep the data's heights let it.</summary>
    private sealed record Bud(int Vertex, Star Star, int Room, Bud? Next);
}
