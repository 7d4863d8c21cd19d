using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Lists the SEuS candidates of a forest's summary of level 0 or 1. Each is generated once, so no canonical form is
/// needed. Without repeats, a candidate is a root label and a <see cref="Star"/> for each vertex, and these levels
/// estimate each star on its own.
/// <list type="number">
/// <item>The root starts with its label's smallest star, and so does each vertex that a star adds.</item>
/// <item>A tree lists its open vertices, which are those that may still grow. A child tree gives one of them a larger
/// star and closes the ones before it, so there is only one way to reach each tree.</item>
/// <item>A child's estimate is its parent's, lowered by the counters that the new vertices use.</item>
/// </list>
/// With closed stars, it lists only the candidates that have no perfect extension left.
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

    // How often the current tree uses each label and each edge of the summary.
    private readonly int[] _labelUses;
    private readonly int[] _edgeUses;

    // For each vertex that a child tree adds: the summary's edge into it, its parent, and how deep it may still grow.
    private readonly IntList _edges = new();
    private readonly IntList _parents = new();
    private readonly IntList _depthsLeft = new();
    private long _openBytes;
    private long _estimated;

    public TreeCandidates(
        SummaryCounts counts, MiningRequest request, bool closedOnly, Action<StructureGraph, Tally> found,
        RunContext context)
    {
        (_counts, _request, _found, _context) = (counts, request, found, context);
        _bounds = new(counts, request.Measure);
        _stars = new(counts, _bounds, request.MinimumSupport, closedOnly, context.Cancellation);
        (_labelUses, _edgeUses) = (new int[counts.Labels.Length], new int[counts.Links.Length]);
    }

    public static bool Serves(SummaryCounts counts, MiningRequest request) =>
        counts is { IsForest: true, Alphabet.IsDirected: true, Levels.Length: <= 1 } && request.IsDeterminedByShapes;

    /// <summary>Passes on the candidates with these roots, breadth first. Returns how many it estimated.</summary>
    public long Search(IEnumerable<int> roots)
    {
        foreach (int label in roots)
        {
            AddRoot(label);
        }

        while (_open.Count > 0)
        {
            Tree tree = _open.Dequeue();
            Grow(tree);
            _openBytes -= BytesOf(tree.Structure);
        }

        return _estimated;
    }

    private void AddRoot(int label)
    {
        Bound bound = _bounds.OfLabel(label, uses: 1);
        if (IsFrequent(bound))
        {
            var root = new OpenVertex(0, _stars.Smallest(label), _counts.Labels[label].Height, Next: null);
            _labelUses[label]++;
            TryChild(new(StructureGraph.Lone(_counts.Alphabet, label), Edges: null, bound, root), root, root.Star);
            _labelUses[label]--;
        }
    }

    private void Grow(Tree tree)
    {
        CountUses(tree, +1);
        for (OpenVertex? vertex = tree.OpenVertices; vertex is not null; vertex = vertex.Next)
        {
            foreach (Star star in _stars.Larger(vertex.Star))
            {
                TryChild(tree, vertex, star);
            }
        }

        CountUses(tree, -1);
    }

    [MethodImpl(Jit.Hot)]
    private void TryChild(Tree parent, OpenVertex vertex, Star star)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        _estimated++;
        _edges.Count = _parents.Count = _depthsLeft.Count = 0;
        Bound bound = parent.Bound.And(AddStar(vertex.Index, star, vertex.DepthLeft));
        for (int i = 0; i < _edges.Count && IsFrequent(bound); i++)
        {
            bound = bound.And(AddStar(parent.Structure.VertexCount + i, SmallestStarUnder(_edges[i]), _depthsLeft[i]));
        }

        CountUses(_edges.Span, -1);
        if (IsFrequent(bound))
        {
            StructureGraph child = WithNewVertices(parent.Structure);
            _found(child, _bounds.EstimateOf(bound));
            if (child.EdgeCount < _request.MaximumEdges && OpenAfter(vertex, star, parent.Structure) is { } open)
            {
                _open.Enqueue(new(child, new(_edges.ToArray(), parent.Edges), bound, open));
                _request.CheckMemory((_openBytes += BytesOf(child)) + _stars.Bytes);
            }
        }
    }

    /// <summary>
    /// Records a new vertex for each edge that the star adds, and returns the bound that the star and those vertices
    /// set.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private Bound AddStar(int vertex, Star star, int depthLeft)
    {
        Bound bound = depthLeft == 0 && star.Added.Length > 0 ? default : star.Bound;
        foreach (int edge in star.Added)
        {
            int label = _counts.Links[edge].Target;
            _edges.Add(edge);
            _parents.Add(vertex);
            _depthsLeft.Add(Math.Min(depthLeft - 1, _counts.Labels[label].Height));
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

    /// <summary>
    /// Returns a child tree's open vertices: the one that grew, the new ones and the later ones, without any that
    /// cannot grow.
    /// </summary>
    private OpenVertex? OpenAfter(OpenVertex grown, Star star, StructureGraph parent)
    {
        OpenVertex? open = grown.Next;
        for (int i = _edges.Count - 1; i >= 0; i--)
        {
            open = WithOpenVertex(parent.VertexCount + i, SmallestStarUnder(_edges[i]), _depthsLeft[i], open);
        }

        return WithOpenVertex(grown.Index, star, grown.DepthLeft, open);
    }

    private OpenVertex? WithOpenVertex(int vertex, Star star, int depthLeft, OpenVertex? later)
    {
        bool isFull = _request.Shape == StructureShape.Path && star.Edges.Length == (vertex == 0 ? 2 : 1);
        bool canGrow = depthLeft != 0 && !isFull && _stars.Larger(star).Length > 0;
        return canGrow ? new(vertex, star, depthLeft, later) : later;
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

    private Star SmallestStarUnder(int edge) => _stars.Smallest(_counts.Links[edge].Target);

    private bool IsFrequent(Bound bound) => _bounds.SupportOf(bound) >= _request.MinimumSupport;

    private static long BytesOf(StructureGraph tree) => BytesPerTree + ((long)BytesPerVertex * tree.VertexCount);

    /// <summary>A candidate that can grow.</summary>
    private sealed record Tree(StructureGraph Structure, EdgeChain? Edges, Bound Bound, OpenVertex OpenVertices);

    /// <summary>
    /// A linked list of the summary edges that a tree uses. A tree shares the earlier nodes with its parent.
    /// </summary>
    private sealed record EdgeChain(int[] Added, EdgeChain? Earlier);

    /// <summary>
    /// A vertex that can still grow. <c>DepthLeft</c> is the length of the longest path that the data's heights allow
    /// below it.
    /// </summary>
    private sealed record OpenVertex(int Index, Star Star, int DepthLeft, OpenVertex? Next);
}
