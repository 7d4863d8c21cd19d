using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// The arcs at one vertex of a structure that agree in kind and neighbour label. They compete for the same data arcs,
/// so they are matched together. If there are several, their neighbours are called like siblings.
/// </summary>
internal sealed class ArcGroup(GraphIndex index, ArcType type, Arc[] arcs)
{
    private readonly GraphIndex _index = index;

    public ArcType Type { get; } = type;

    public int Kind => Type.Kind;

    public int NeighborLabel => Type.NeighborLabel;

    public Arc[] Arcs => arcs;

    /// <summary>The data's arcs of this type.</summary>
    public NeighborTable Neighbors => field ??= _index.TableOf(Type);

    /// <inheritdoc cref="GraphIndex.IsOnCycle"/>
    public bool IsOnCycle { get; } = index.IsOnCycle(type);

    /// <summary>
    /// True if no data vertex is reached by two such arcs. Distinct images then have distinct neighbours.
    /// </summary>
    public bool HasUnsharedNeighbors { get; } = !index.Repeats(type.Reversed(index.Graph.IsDirected));

    /// <summary>Groups the arcs of a vertex that has this label. It sorts the given array.</summary>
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

    /// <summary>Returns the index of the group with this kind and neighbour label, or -1.</summary>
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
