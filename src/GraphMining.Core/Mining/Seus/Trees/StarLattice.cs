using System.Runtime.CompilerServices;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// A set of outgoing edges that a vertex of one label may have. Each edge is an index into
/// <see cref="SummaryCounts.Links"/>.
/// </summary>
internal sealed class Star(int[] edges, int[] added, int firstFree, int[] types, Bound bound)
{
    /// <summary>The edges, in ascending order.</summary>
    public int[] Edges => edges;

    /// <summary>The edges that were added to the smaller star from which this one grew.</summary>
    public int[] Added => added;

    /// <summary>The lowest edge that a larger star may add.</summary>
    public int FirstFree => firstFree;

    /// <summary>
    /// The vertex types that have all these edges. The list is released once the larger stars are known.
    /// </summary>
    public int[] Types { get; set; } = types;

    /// <summary>The total counts of those types, which is the paper's c(v).</summary>
    public Bound Bound => bound;

    public Star[]? Larger { get; set; }
}

/// <summary>
/// Lists the frequent stars of each label on demand, from the paper's counting lattice. Edges are added in ascending
/// order, so each star is reached only once. A closed star also includes the edges that all its types have. If that
/// brings in an earlier edge, the star is skipped here, because it is reached from that edge (the prefix test of LCM).
/// Level 0 is treated as a lattice with one type for each label, which offers all the label's edges and sets no bound.
/// </summary>
internal sealed class StarLattice(
    SummaryCounts counts, CounterBounds bounds, long minimum, bool closedOnly, CancellationToken cancellation)
{
    private const int BytesPerStar = 160;

    private readonly VertexTypes? _types = counts.Levels.Length > 0 ? counts.Levels[0] : null;
    private readonly Star?[] _smallest = new Star?[counts.Labels.Length];
    private readonly int[]?[] _edgesOfType =
        new int[]?[counts.Levels.Length > 0 ? counts.Levels[0].Count : counts.Labels.Length];

    // Scratch space for growing a star: the edges that its types offer, and for each edge the types that have it.
    private readonly IntList _offered = new();
    private readonly IntList?[] _typesWithEdge = new IntList?[counts.Links.Length];
    private readonly IntList _added = new();

    /// <summary>The approximate memory that the stars take.</summary>
    public long Bytes { get; private set; }

    /// <summary>Returns the label's smallest star, from which all its others grow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Star Smallest(int label) => _smallest[label] ??= MakeSmallest(label);

    /// <summary>Returns the frequent stars that grow from this one in one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Star[] Larger(Star star) => star.Larger ??= Grow(star);

    private Star MakeSmallest(int label)
    {
        int[] types = _types is null ? [label] : Range(_types.FirstWith(label), _types.FirstWith(label + 1));
        int[] added = closedOnly && types.Length > 0 ? PerfectEdges([], types) : [];
        return Make([], added, firstFree: 0, types, BoundOf(types));
    }

    private Star[] Grow(Star star)
    {
        ListOfferedEdges(star);
        List<Star> larger = [];
        foreach (int edge in _offered.Span)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] types = _typesWithEdge[edge]!.ToArray();
            _typesWithEdge[edge] = null;
            Bound bound = BoundOf(types);
            if (!Has(star.Edges, edge) && bounds.SupportOf(bound.And(bounds.OfEdge(edge, uses: 1))) >= minimum)
            {
                int[] added = closedOnly && _types is not null ? PerfectEdges(star.Edges, types) : [edge];
                if (added[0] == edge)
                {
                    larger.Add(Make(star.Edges, added, edge + 1, types, bound));
                }
            }
        }

        Bytes -= sizeof(int) * (long)star.Types.Length;
        star.Types = [];
        return [.. larger];
    }

    [MethodImpl(Jit.Hot)]
    private void ListOfferedEdges(Star star)
    {
        _offered.Clear();
        foreach (int type in star.Types)
        {
            int[] edges = EdgesOf(type);
            for (int i = edges.Length - 1; i >= 0 && edges[i] >= star.FirstFree; i--)
            {
                if (_typesWithEdge[edges[i]] is not { } typesWithEdge)
                {
                    _offered.Add(edges[i]);
                    _typesWithEdge[edges[i]] = typesWithEdge = new();
                }

                typesWithEdge.Add(type);
            }
        }

        _offered.Sort();
    }

    /// <summary>
    /// Returns the edges that every vertex of these types has and the star lacks, in ascending order.
    /// </summary>
    private int[] PerfectEdges(int[] present, int[] types)
    {
        _added.Clear();
        foreach (int edge in EdgesOf(types[0]))
        {
            if (!Has(present, edge) && AllHave(types, edge))
            {
                _added.Add(edge);
            }
        }

        return _added.ToArray();
    }

    private bool AllHave(int[] types, int edge) => _types is null
        ? counts.Edges[edge].Parents == counts.Labels[counts.Links[edge].Source].Count
        : Array.TrueForAll(types, type => Has(EdgesOf(type), edge));

    private Star Make(int[] present, int[] added, int firstFree, int[] types, Bound bound)
    {
        int[] edges = [.. present, .. added];
        Array.Sort(edges);
        Bytes += BytesPerStar + (sizeof(int) * ((long)edges.Length + added.Length + types.Length));
        return new(edges, added, firstFree, types, bound);
    }

    [MethodImpl(Jit.Hot)]
    private Bound BoundOf(int[] types)
    {
        if (_types is null)
        {
            return Bound.None;
        }

        (long vertices, long documents) = (0, 0);
        foreach (int type in types)
        {
            vertices += _types.CountOf(type);
            documents += _types.DocumentsOf(type);
        }

        return new(vertices, documents);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] EdgesOf(int type) => _edgesOfType[type] ??= FindEdges(type);

    private int[] FindEdges(int type)
    {
        if (_types is null)
        {
            return Range(FirstEdgeFrom(type), FirstEdgeFrom(type + 1));
        }

        ReadOnlySpan<TypeArc> arcs = _types.ArcsOf(type);
        var edges = new int[arcs.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = counts.FindEdge(_types.LabelOf(type), arcs[i].Type, arcs[i].EdgeLabel);
        }

        Array.Sort(edges);
        return edges;
    }

    // No link has a negative target, so the binary search fails at the position of the label's first edge.
    private int FirstEdgeFrom(int label) => ~counts.FindEdge(label, target: -1, edgeLabel: 0);

    private static bool Has(int[] edges, int edge) => Array.BinarySearch(edges, edge) >= 0;

    private static int[] Range(int first, int end) => [.. Enumerable.Range(first, end - first)];
}
