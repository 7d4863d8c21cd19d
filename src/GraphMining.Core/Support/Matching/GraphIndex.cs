using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>The arcs of one kind that lead from one label to another.</summary>
internal readonly record struct ArcType(int Label, int Kind, int NeighborLabel)
{
    /// <summary>The same edges, seen from their other end.</summary>
    public ArcType Reversed(bool isDirected) => new(NeighborLabel, isDirected ? Kind ^ 1 : Kind, Label);
}

/// <summary>
/// What matching knows of a graph beyond its adjacency. It is built once and lives as long as the graph.
/// </summary>
internal sealed class GraphIndex
{
    private static readonly ConditionalWeakTable<DataGraph, GraphIndex> _indexes = new();

    private readonly HashSet<ArcType> _onCycle = [];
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
    public bool IsOnCycle(ArcType type) => _onCycle.Contains(type);

    /// <summary>Whether any vertex has two such arcs.</summary>
    public bool Repeats(ArcType type) => _repeating.Contains(type);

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

    // Tarjan's search for bridges: a tree edge is on a cycle when something below it reaches back above it.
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
                if (visit.NextArc < arcs.Length)
                {
                    Arc arc = arcs[visit.NextArc++];
                    if (depths[arc.Neighbor] == 0)
                    {
                        depth = Enter(root, arc.Neighbor, arc.Edge, depth + 1);
                    }
                    else if (arc.Edge != visit.Edge)
                    {
                        visit.Reach = Math.Min(visit.Reach, depths[arc.Neighbor]);
                        NoteCycle(visit.Vertex, arc);
                    }
                }
                else if (visit.Reach <= --depth)
                {
                    ref Visit parent = ref path[depth];
                    parent.Reach = Math.Min(parent.Reach, visit.Reach);
                    NoteCycle(parent.Vertex, Adjacency.Of(parent.Vertex)[parent.NextArc - 1]);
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
    }

    private void NoteCycle(int vertex, Arc arc)
    {
        var type = new ArcType(Graph.Arrays.VertexLabel[vertex], arc.Kind, arc.NeighborLabel);
        if (_onCycle.Add(type))
        {
            _onCycle.Add(type.Reversed(Graph.IsDirected));
        }
    }

    private struct Visit
    {
        public int Vertex;
        public int Edge;
        public int NextArc;
        public int Reach;
    }
}
