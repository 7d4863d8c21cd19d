using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// The arcs of one type at one vertex of a structure. They compete for the same data arcs, so they are matched
/// together. Several are what documents call like siblings.
/// </summary>
internal sealed class ArcGroup(GraphIndex index, ArcType type, Arc[] arcs)
{
    public int Kind { get; } = type.Kind;

    public int NeighborLabel { get; } = type.NeighborLabel;

    public Arc[] Arcs => arcs;

    /// <inheritdoc cref="GraphIndex.IsOnCycle"/>
    public bool IsOnCycle { get; } = index.IsOnCycle(type);

    /// <summary>
    /// Whether no data vertex is the neighbour of two, so that distinct images have distinct neighbours.
    /// </summary>
    public bool HasOwnNeighbors { get; } = !index.Repeats(type.Reversed(index.Graph.IsDirected));

    /// <summary>The groups of a vertex with this label and these arcs, which it sorts.</summary>
    public static ArcGroup[] Of(GraphIndex index, int label, Arc[] arcs)
    {
        Array.Sort(arcs);
        List<ArcGroup> groups = [];
        for (int start = 0, end = 1; start < arcs.Length; end++)
        {
            var type = new ArcType(label, arcs[start].Kind, arcs[start].NeighborLabel);
            if (end == arcs.Length || arcs[end].Kind != type.Kind || arcs[end].NeighborLabel != type.NeighborLabel)
            {
                groups.Add(new(index, type, arcs.AsSpan(start, end - start).ToArray()));
                start = end;
            }
        }

        return [.. groups];
    }

    /// <summary>The place of a group among those of its vertex, or -1.</summary>
    public static int Find(ArcGroup[] groups, int kind, int neighborLabel)
    {
        for (int low = 0, high = groups.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            ArcGroup group = groups[middle];
            int order = group.Kind != kind ? group.Kind - kind : group.NeighborLabel - neighborLabel;
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        return -1;
    }
}
