using System.Runtime.CompilerServices;

namespace GraphMining.Graphs;

/// <summary>An edge as seen from one of its two ends.</summary>
/// <param name="Kind">The edge's label and direction, combined by <see cref="KindOf"/>.</param>
/// <param name="NeighborLabel">The label of the vertex at the other end.</param>
/// <param name="Neighbor">The vertex at the other end.</param>
/// <param name="Edge">The id of the edge.</param>
internal readonly record struct Arc(int Kind, int NeighborLabel, int Neighbor, int Edge) : IComparable<Arc>
{
    public int EdgeLabel => Kind >> 1;

    public bool IsIncoming => (Kind & 1) != 0;

    /// <summary>The kind and the neighbour's label in one number. Sorted arcs have ascending types.</summary>
    public long Type
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((long)Kind << 32) | (uint)NeighborLabel;
    }

    /// <summary>Combines an edge's label and direction in one number. An undirected edge is never incoming.</summary>
    public static int KindOf(int edgeLabel, bool isIncoming) => (edgeLabel << 1) | (isIncoming ? 1 : 0);

    public int CompareTo(Arc other) =>
        Kind != other.Kind ? Kind - other.Kind
        : NeighborLabel != other.NeighborLabel ? NeighborLabel - other.NeighborLabel
        : Neighbor - other.Neighbor;
}

/// <summary>
/// An index of a graph for matching and growing structures. It lists the arcs of each vertex, sorted by kind, neighbour
/// label and neighbour, and it lists the vertices of each label. A directed loop gives its vertex two arcs, one
/// outgoing and one incoming. An undirected loop gives it one.
/// </summary>
internal sealed class Adjacency
{
    private readonly int[] _arcStart;
    private readonly Arc[] _arcs;
    private readonly int[] _labelStart;
    private readonly int[] _verticesByLabel;

    [MethodImpl(Jit.Hot)]
    public Adjacency(GraphArrays graph)
    {
        int[] labels = graph.VertexLabel;
        _arcStart = new int[labels.Length + 2];
        _labelStart = new int[graph.VertexLabels.Count + 2];
        for (int source = 0; source < labels.Length; source++)
        {
            _labelStart[labels[source] + 2]++;
            for (int edge = graph.EdgeStart[source]; edge < graph.EdgeStart[source + 1]; edge++)
            {
                _arcStart[source + 2]++;
                _arcStart[graph.EdgeTarget[edge] + 2] += graph.IsDirected || graph.EdgeTarget[edge] != source ? 1 : 0;
            }
        }

        // This is a counting sort. Bucket b was counted at index b + 2, so the prefix sums put its start at b + 1.
        // Filling the bucket advances that entry to its end, which is the start of bucket b + 1.
        _arcs = new Arc[Accumulate(_arcStart)];
        _verticesByLabel = new int[Accumulate(_labelStart)];
        for (int source = 0; source < labels.Length; source++)
        {
            _verticesByLabel[_labelStart[labels[source] + 1]++] = source;
            for (int edge = graph.EdgeStart[source]; edge < graph.EdgeStart[source + 1]; edge++)
            {
                (int target, int label) = (graph.EdgeTarget[edge], graph.EdgeLabel[edge]);
                _arcs[_arcStart[source + 1]++] = new(Arc.KindOf(label, false), labels[target], target, edge);
                if (graph.IsDirected || target != source)
                {
                    int kind = Arc.KindOf(label, graph.IsDirected);
                    _arcs[_arcStart[target + 1]++] = new(kind, labels[source], source, edge);
                }
            }
        }

        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            Array.Sort(_arcs, _arcStart[vertex], _arcStart[vertex + 1] - _arcStart[vertex]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> Of(int vertex) => new(_arcs, _arcStart[vertex], _arcStart[vertex + 1] - _arcStart[vertex]);

    /// <summary>Returns the vertex's arcs of this kind whose neighbour has this label.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Arc> Of(int vertex, int kind, int neighborLabel)
    {
        ReadOnlySpan<Arc> arcs = Of(vertex);
        long type = new Arc(kind, neighborLabel, 0, 0).Type;
        arcs = arcs[CountBelow(arcs, new Arc(kind, neighborLabel, 0, 0))..];

        // A vertex usually has at most one such arc, and then the second binary search is skipped.
        return arcs.IsEmpty || arcs[0].Type != type ? default
            : arcs.Length == 1 || arcs[1].Type != type ? arcs[..1]
            : arcs[..CountBelow(arcs, new Arc(kind, neighborLabel + 1, 0, 0))];
    }

    /// <summary>Returns the id of the edge of this kind between the two vertices, or -1 if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    public int FindEdge(int vertex, int kind, int neighborLabel, int neighbor)
    {
        ReadOnlySpan<Arc> arcs = Of(vertex);
        int at = CountBelow(arcs, new Arc(kind, neighborLabel, neighbor, 0));
        return at < arcs.Length && arcs[at].Neighbor == neighbor && arcs[at].Kind == kind ? arcs[at].Edge : -1;
    }

    /// <summary>Returns the vertices with this label in ascending order, which groups them by document.</summary>
    public ReadOnlySpan<int> VerticesWith(int label) =>
        new(_verticesByLabel, _labelStart[label], _labelStart[label + 1] - _labelStart[label]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountBelow(ReadOnlySpan<Arc> arcs, Arc bound)
    {
        int low = 0;
        for (int high = arcs.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = arcs[middle].CompareTo(bound) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static int Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++)
        {
            counts[i] += counts[i - 1];
        }

        return counts[^1];
    }
}
