using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>The arcs of one kind that lead from one label to another.</summary>
internal readonly record struct ArcType(int Label, int Kind, int NeighborLabel)
{
    public (int, int, int) SortKey => (Label, Kind, NeighborLabel);

    /// <summary>The same edges, seen from their other end.</summary>
    public ArcType Reversed(bool isDirected) => new(NeighborLabel, isDirected ? Kind ^ 1 : Kind, Label);
}

/// <summary>
/// What matching knows of a graph beyond its adjacency. It is built once and lives as long as the graph.
/// </summary>
internal sealed class GraphIndex
{
    private static readonly ConditionalWeakTable<DataGraph, GraphIndex> _indexes = new();

    // For each type of arc on a cycle, a lower one of its zone, and in the end the lowest.
    private readonly Dictionary<ArcType, ArcType> _zones = [];
    private readonly HashSet<ArcType> _repeating = [];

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

    /// <summary>Each vertex's place among those of its label.</summary>
    public int[] Rank { get; }

    /// <summary>For each vertex, the first vertex of its connected part.</summary>
    public int[] Component { get; }

    public static GraphIndex Of(DataGraph graph) => _indexes.GetValue(graph, key => new(key));

    /// <summary>
    /// Whether any such edge lies on a cycle, directions ignored. If none does, what an embedding maps beyond such an
    /// edge can never meet what it maps on this side.
    /// </summary>
    public bool IsOnCycle(ArcType type) => _zones.ContainsKey(type);

    /// <summary>
    /// Stands for the types that share cycles with this one. What two arcs of one vertex lead to can only meet again
    /// if their zones are the same.
    /// </summary>
    public ArcType ZoneOf(ArcType type) => _zones.TryGetValue(type, out ArcType zone) ? zone : type;

    /// <summary>Whether any vertex has two such arcs.</summary>
    public bool Repeats(ArcType type) => _repeating.Contains(type);

    /// <summary>For each document, the most vertices plus edges of a connected part that starts in it.</summary>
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

    // Tarjan's search for blocks. A cycle that reaches above a vertex joins an edge to the one that led to that vertex.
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

        // By its latest arc, the vertex at this depth reaches back to that depth.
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
