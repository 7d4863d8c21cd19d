using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// An edge as seen from one of its ends. <c>Kind</c> holds the edge's label and direction, as in <see cref="Arc"/>.
/// <c>Reverse</c> is the id of the same edge's type as seen from the other end.
/// </summary>
internal readonly record struct EdgeType(int SourceLabel, int Kind, int TargetLabel, int Reverse);

/// <summary>
/// Numbers the edge types that can be frequent, the commonest first. The search compares these numbers wherever the
/// paper compares labels. A type includes the direction, so directed graphs need no special case.
/// </summary>
internal sealed class EdgeTypes
{
    private readonly SequenceTable _seen = new();
    private readonly int[] _idOfSeen;
    private readonly EdgeType[] _types;
    private TypeCounts[] _counts = [];

    public EdgeTypes(
        DataGraph data, int[] documentOf, MiningRequest request, SummaryCounts? ranking, CancellationToken cancellation)
    {
        CountTypes(data, documentOf, cancellation);
        var frequent = new List<int>();
        for (int seen = 0; seen < _seen.Count; seen++)
        {
            int reverse = ReverseOf(seen, data.IsDirected);
            if (Math.Min(Bound(seen, request.Measure), Bound(reverse, request.Measure)) >= request.MinimumSupport)
            {
                frequent.Add(seen);
                MostAlikePaths = Math.Max(MostAlikePaths, _counts[seen].AlikePaths);
                ArcCount += _counts[seen].Arcs;
                _counts[seen].Ends = ranking is null ? _counts[seen].Ends : EndsIn(ranking, Alphabet.Of(data), seen);
            }
        }

        frequent.Sort((x, y) => _counts[x].Ends != _counts[y].Ends
            ? _counts[y].Ends.CompareTo(_counts[x].Ends)
            : _seen[x].SequenceCompareTo(_seen[y]));
        _idOfSeen = new int[_seen.Count];
        _idOfSeen.AsSpan().Fill(-1);
        for (int id = 0; id < frequent.Count; id++)
        {
            _idOfSeen[frequent[id]] = id;
        }

        _types = new EdgeType[frequent.Count];
        for (int id = 0; id < frequent.Count; id++)
        {
            ReadOnlySpan<int> key = _seen[frequent[id]];
            _types[id] = new(key[0], key[1], key[2], _idOfSeen[ReverseOf(frequent[id], data.IsDirected)]);
        }
    }

    public int Count => _types.Length;

    /// <summary>How many of the data's arcs have one of these types.</summary>
    public int ArcCount { get; }

    /// <summary>
    /// For the type that has the most, the embeddings of two such edges at one vertex. Where a document has many, the
    /// embeddings of larger structures multiply.
    /// </summary>
    public long MostAlikePaths { get; }

    public ref readonly EdgeType this[int id] => ref _types[id];

    /// <summary>Returns the id of the arc's type, or -1 if that type is too rare to have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int sourceLabel, in Arc arc) => _idOfSeen[_seen.Find([sourceLabel, arc.Kind, arc.NeighborLabel])];

    /// <summary>Returns the higher of the ids that an edge has from its two ends. Closings are ordered by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Weight(int id) => Math.Max(id, _types[id].Reverse);

    [MethodImpl(Jit.Hot)]
    private void CountTypes(DataGraph data, int[] documentOf, CancellationToken cancellation)
    {
        (Adjacency adjacency, int[] labels) = (data.Adjacency, data.Arrays.VertexLabel);
        Span<int> key = stackalloc int[3];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Arc arc in adjacency.Of(vertex))
            {
                (key[0], key[1], key[2]) = (labels[vertex], arc.Kind, arc.NeighborLabel);
                int seen = _seen.Intern(key);
                GrowingArray.Reach(ref _counts, seen);
                ref TypeCounts counts = ref _counts[seen];
                bool isNewSource = counts.Arcs == 0 || counts.LastSource != vertex;
                counts.Sources += isNewSource ? 1 : 0;
                counts.EarlierAtSource = isNewSource ? 0 : counts.EarlierAtSource + 1;
                counts.AlikePaths += 2L * counts.EarlierAtSource;
                counts.Documents += counts.Arcs == 0 || documentOf[counts.LastSource] != documentOf[vertex] ? 1 : 0;
                counts.LastSource = vertex;
                counts.Arcs++;
                counts.Ends += arc.Neighbor == vertex && !data.IsDirected ? 2 : 1;
            }
        }
    }

    // Reads the count that ranks a type from a summary instead of the graph.
    private long EndsIn(SummaryCounts counts, Alphabet own, int seen)
    {
        ReadOnlySpan<int> key = _seen[seen];
        StructureGraph edge = StructureGraph.Lone(own, key[0]).WithVertex(0, key[1], key[2]).In(counts.Alphabet)!;
        long edges = counts.FindEdge(edge, edge.Links[0]) is >= 0 and int index ? counts.Edges[index].Count : 0;
        return key[0] == key[2] && !own.IsDirected ? 2 * edges : edges;
    }

    // Returns an upper bound on the support of any structure that has an edge of this type.
    private int Bound(int seen, SupportMeasure measure) => measure switch
    {
        SupportMeasure.Document => _counts[seen].Documents,
        SupportMeasure.EdgeDisjoint => _counts[seen].Arcs,
        _ => _counts[seen].Sources,
    };

    private int ReverseOf(int seen, bool isDirected)
    {
        ReadOnlySpan<int> key = _seen[seen];
        return _seen.Find([key[2], isDirected ? key[1] ^ 1 : key[1], key[0]]);
    }

    private struct TypeCounts
    {
        /// <summary>
        /// The count that ranks the type: its arcs, with an undirected loop counted twice as in a summary.
        /// </summary>
        public long Ends;

        public long AlikePaths;
        public int Arcs;
        public int Sources;
        public int Documents;
        public int LastSource;
        public int EarlierAtSource;
    }
}
