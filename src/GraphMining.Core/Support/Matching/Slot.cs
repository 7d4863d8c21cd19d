using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// The arcs of one type at one vertex of a structure. They compete for the same data arcs, so they are matched
/// together. Several are what documents call like siblings.
/// </summary>
internal sealed class Slot(GraphIndex index, ArcType type, Arc[] arcs)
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

    /// <summary>The slots of a vertex with this label and these arcs, which it sorts.</summary>
    public static Slot[] Group(GraphIndex index, int label, Arc[] arcs)
    {
        Array.Sort(arcs);
        List<Slot> slots = [];
        for (int start = 0, end = 1; start < arcs.Length; end++)
        {
            var type = new ArcType(label, arcs[start].Kind, arcs[start].NeighborLabel);
            if (end == arcs.Length || arcs[end].Kind != type.Kind || arcs[end].NeighborLabel != type.NeighborLabel)
            {
                slots.Add(new(index, type, arcs.AsSpan(start, end - start).ToArray()));
                start = end;
            }
        }

        return [.. slots];
    }

    /// <summary>The place of a slot among those of its vertex, or -1.</summary>
    public static int Find(Slot[] slots, int kind, int neighborLabel)
    {
        for (int low = 0, high = slots.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            Slot slot = slots[middle];
            int order = slot.Kind != kind ? slot.Kind - kind : slot.NeighborLabel - neighborLabel;
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        return -1;
    }
}
