using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Marks the bridges of a <see cref="TypedGraph"/> with Tarjan's depth-first search, and measures its connected
/// components. No structure can be larger than the largest component.
/// </summary>
internal sealed class Components
{
    private readonly bool[] _isOnCycle;

    public Components(TypedGraph graph, CancellationToken cancellation)
    {
        _isOnCycle = new bool[graph.Types.Count];
        LargestByDocument = new int[graph.Data.DocumentCount];
        Explore(graph, cancellation);
    }

    /// <summary>For each document, the size (vertices plus edges) of the largest component that starts in it.</summary>
    public int[] LargestByDocument { get; }

    public int MaxVertices { get; private set; }

    public int MaxEdges { get; private set; }

    /// <summary>Whether some edge of this type lies on a cycle.</summary>
    public bool IsOnCycle(int type) => _isOnCycle[type];

    [MethodImpl(Jit.Hot)]
    private void Explore(TypedGraph graph, CancellationToken cancellation)
    {
        var (visits, path) = (new int[graph.Data.VertexCount], new Visit[16]);
        for (int start = 0, visited = 0; start < visits.Length; start++)
        {
            if (visits[start] == 0)
            {
                (int vertices, int edges) = ExploreComponent(graph, start, visits, visited, ref path, cancellation);
                visited += vertices;
                (MaxVertices, MaxEdges) = (Math.Max(MaxVertices, vertices), Math.Max(MaxEdges, edges));
                ref int largest = ref LargestByDocument[graph.DocumentOf[start]];
                largest = Math.Max(largest, vertices + edges);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private (int Vertices, int Edges) ExploreComponent(
        TypedGraph graph, int start, int[] visits, int visited, ref Visit[] path, CancellationToken cancellation)
    {
        (TypedArc[] arcs, int[] firstArc) = (graph.Arcs, graph.FirstArc);
        (int vertices, int edges) = (1, 0);
        visits[start] = visited + 1;
        path[0] = new(start, -1, firstArc[start], visits[start]);
        for (int depth = 0; depth >= 0;)
        {
            ref Visit top = ref path[depth];
            if (top.NextArc == firstArc[top.Vertex + 1])
            {
                cancellation.ThrowIfCancellationRequested();
                if (--depth >= 0)
                {
                    Classify(graph, top.Back, isBridge: top.Lowest == visits[top.Vertex]);
                    path[depth].Lowest = Math.Min(path[depth].Lowest, top.Lowest);
                }

                continue;
            }

            int arc = top.NextArc++;
            int neighbor = arcs[arc].Neighbor;
            edges += neighbor >= top.Vertex ? 1 : 0;
            if (visits[neighbor] == 0)
            {
                GrowingArray.Reach(ref path, ++depth);
                visits[neighbor] = visited + ++vertices;
                path[depth] = new(neighbor, arcs[arc].Back, firstArc[neighbor], visits[neighbor]);
            }
            else if (arc != top.Back)
            {
                Classify(graph, arc, isBridge: false);
                top.Lowest = Math.Min(top.Lowest, visits[neighbor]);
            }
        }

        return (vertices, edges);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Classify(TypedGraph graph, int index, bool isBridge)
    {
        ref TypedArc arc = ref graph.Arcs[index];
        arc.IsBridge = graph.Arcs[arc.Back].IsBridge = isBridge;
        _isOnCycle[arc.Type] |= !isBridge;
        _isOnCycle[graph.Types[arc.Type].Reverse] |= !isBridge;
    }

    /// <summary>
    /// A vertex on the search's stack. <c>Back</c> is its arc to its parent, and <c>Lowest</c> is Tarjan's low-link:
    /// the lowest visit number that an edge from its subtree reaches.
    /// </summary>
    private record struct Visit(int Vertex, int Back, int NextArc, int Lowest);
}
