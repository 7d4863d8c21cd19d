using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>A type of arc: the label that it starts from, its kind, and the label that it leads to.</summary>
internal readonly record struct ArcType(int Label, int Kind, int NeighborLabel)
{
    public (int, int, int) SortKey => (Label, Kind, NeighborLabel);

    /// <summary>The same edges, seen from their other end.</summary>
    public ArcType Reversed(bool isDirected) => new(NeighborLabel, isDirected ? Kind ^ 1 : Kind, Label);
}

/// <summary>
/// Facts about a data graph that speed up matching, such as which types of arc lie on cycles. The index is built once
/// for each graph and lives as long as the graph does.
/// </summary>
internal sealed class GraphIndex
{
    private static readonly ConditionalWeakTable<DataGraph, GraphIndex> _indexes = new();

    // A union-find forest over the arc types that lie on cycles. Once the constructor has finished, each type points
    // straight at the lowest type of its zone.
    private readonly Dictionary<ArcType, ArcType> _zones = [];
    private readonly HashSet<ArcType> _repeating = [];
    private readonly ConcurrentDictionary<ArcType, NeighborTable> _tables = new();

    [MethodImpl(Jit.Hot)]
    private GraphIndex(DataGraph graph)
    {
        (Graph, Adjacency) = (graph, graph.Adjacency);
        (Rank, Component) = (new int[graph.VertexCount], new int[graph.VertexCount]);
        var seen = new int[graph.VertexLabels.Count];
        for (int vertex = 0; vertex < Rank.Length; vertex++)
        {
            int label = graph.Arrays.VertexLabel[vertex];
            Rank[vertex] = seen[label]++;
            NoteRepeats(label, Adjacency.Of(vertex));
        }

        FindComponentsAndCycles();
        _zones = _zones.Keys.ToDictionary(type => type, LowestOfZone);
    }

    public DataGraph Graph { get; }

    public Adjacency Adjacency { get; }

    /// <summary>Each vertex's index among the vertices that have its label.</summary>
    public int[] Rank { get; }

    /// <summary>For each vertex, the first vertex of its connected component.</summary>
    public int[] Component { get; }

    /// <summary>Whether most edges have a type that repeats at both ends, as in a network and unlike a tree.</summary>
    public bool IsMostlyManyToMany()
    {
        long arcs = 0;
        for (int vertex = 0; vertex < Rank.Length; vertex++)
        {
            foreach (Arc arc in Adjacency.Of(vertex))
            {
                var type = new ArcType(Graph.Arrays.VertexLabel[vertex], arc.Kind, arc.NeighborLabel);
                arcs += Repeats(type) && Repeats(type.Reversed(Graph.IsDirected)) ? 1 : 0;
            }
        }

        return arcs > Graph.EdgeCount;
    }

    public static GraphIndex Of(DataGraph graph) => _indexes.GetValue(graph, key => new(key));

    /// <summary>
    /// Whether any edge of this type lies on a cycle, ignoring directions. If none does, the parts of an embedding on
    /// the two sides of such an edge can never collide.
    /// </summary>
    public bool IsOnCycle(ArcType type) => _zones.ContainsKey(type);

    /// <summary>
    /// Returns the type that represents this type's zone. A zone is a set of arc types that are linked by lying on
    /// common cycles. Paths that leave a vertex by two arcs can meet again only if those arcs are in one zone.
    /// </summary>
    public ArcType ZoneOf(ArcType type) => _zones.TryGetValue(type, out ArcType zone) ? zone : type;

    /// <summary>Whether any data vertex has two arcs of this type.</summary>
    public bool Repeats(ArcType type) => _repeating.Contains(type);

    /// <summary>The arcs of one type. The table is built on first use, and then kept.</summary>
    public NeighborTable TableOf(ArcType type) =>
        _tables.TryGetValue(type, out NeighborTable? table) ? table : _tables[type] = new(this, type);

    /// <summary>For each document, the size (vertices plus edges) of the largest component that starts in it.</summary>
    public int[] LargestComponentByDocument()
    {
        (var sizes, GraphArrays arrays) = (new int[Component.Length], Graph.Arrays);
        for (int vertex = 0; vertex < sizes.Length; vertex++)
        {
            sizes[Component[vertex]] += 1 + arrays.EdgeStart[vertex + 1] - arrays.EdgeStart[vertex];
        }

        var (largest, cursor) = (new int[Graph.DocumentCount], new DocumentCursor(Graph));
        for (int vertex = 0; vertex < sizes.Length; vertex++)
        {
            cursor.MoveTo(vertex);
            largest[cursor.Document] = Math.Max(largest[cursor.Document], sizes[vertex]);
        }

        return largest;
    }

    [MethodImpl(Jit.Hot)]
    private void NoteRepeats(int label, ReadOnlySpan<Arc> arcs)
    {
        for (int i = 1, run = 1; i < arcs.Length; i++)
        {
            run = arcs[i].Kind == arcs[i - 1].Kind && arcs[i].NeighborLabel == arcs[i - 1].NeighborLabel ? run + 1 : 1;
            if (run == 2)
            {
                _repeating.Add(new(label, arcs[i].Kind, arcs[i].NeighborLabel));
            }
        }
    }

    // This is Tarjan's depth-first search for biconnected components. When a cycle through an edge reaches above the
    // edge's upper vertex, the edge joins the zone of the edge that led to that vertex.
    [MethodImpl(Jit.Hot)]
    private void FindComponentsAndCycles()
    {
        var depths = new int[Rank.Length];
        var path = new Visit[16];
        for (int root = 0; root < depths.Length; root++)
        {
            int depth = depths[root] == 0 ? Enter(root, root, edge: -1, 1) : 0;
            while (depth > 0)
            {
                ref Visit visit = ref path[depth];
                ReadOnlySpan<Arc> arcs = Adjacency.Of(visit.Vertex);
                if (visit.NextArc == arcs.Length)
                {
                    NoteReach(--depth, visit.Reach);
                }
                else if (arcs[visit.NextArc++] is var arc && depths[arc.Neighbor] == 0)
                {
                    depth = Enter(root, arc.Neighbor, arc.Edge, depth + 1);
                }
                else if (arc.Edge != visit.Edge)
                {
                    NoteReach(depth, depths[arc.Neighbor]);
                }
            }
        }

        int Enter(int root, int vertex, int edge, int depth)
        {
            if (depth == path.Length)
            {
                Array.Resize(ref path, depth * 2);
            }

            path[depth] = new Visit { Vertex = vertex, Edge = edge, Reach = depth };
            Component[vertex] = root;
            return depths[vertex] = depth;
        }

        // Records that the arc last taken from the vertex at "depth" leads, in the end, back up to depth "reach".
        void NoteReach(int depth, int reach)
        {
            if (reach <= depth)
            {
                path[depth].Reach = Math.Min(path[depth].Reach, reach);
                ArcType type = LatestArc(path[depth]);
                Join(type, type.Reversed(Graph.IsDirected));
                Join(type, reach < depth ? LatestArc(path[depth - 1]) : type);
            }
        }
    }

    private ArcType LatestArc(Visit visit)
    {
        Arc arc = Adjacency.Of(visit.Vertex)[visit.NextArc - 1];
        return new(Graph.Arrays.VertexLabel[visit.Vertex], arc.Kind, arc.NeighborLabel);
    }

    private void Join(ArcType first, ArcType second)
    {
        (ArcType x, ArcType y) = (LowestOfZone(first), LowestOfZone(second));
        _zones[first] = _zones[second] = _zones[x] = _zones[y] = x.SortKey.CompareTo(y.SortKey) < 0 ? x : y;
    }

    private ArcType LowestOfZone(ArcType type)
    {
        while (ZoneOf(type) is var lower && lower != type)
        {
            type = lower;
        }

        return type;
    }

    private struct Visit
    {
        public int Vertex;
        public int Edge;
        public int NextArc;
        public int Reach;
    }
}
