using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// A structure seen as a core with trees hanging from it. The core is its cycles and the pinned vertex, with the paths
/// between them; or else the top or the centre of a tree. So every symmetry that keeps the pin maps the core to itself.
/// </summary>
internal sealed class HangingTrees
{
    public const int NoPin = -1;

    private readonly Candidates _candidates;
    private readonly SequenceTable _shapes = new();

    public HangingTrees(Candidates candidates, int pin)
    {
        _candidates = candidates;
        StructureGraph structure = candidates.Structure;
        Pin = pin == NoPin && !structure.IsCyclic ? OnlySource(structure) : pin;
        (Parent, Shape) = (new int[structure.VertexCount], new int[structure.VertexCount]);
        Parent.AsSpan().Fill(-1);
        IsDetached = new bool[structure.VertexCount];
        Peel(structure.Degrees());
        Core = [.. Enumerable.Range(0, structure.VertexCount).Where(vertex => Parent[vertex] < 0)];
        Array.ForEach(Core, Describe);
    }

    public int Pin { get; }

    public int[] Core { get; }

    /// <summary>What each vertex hangs from; -1 in the core.</summary>
    public int[] Parent { get; }

    /// <summary>
    /// Equal for vertices of one label from which equal trees hang. Like siblings of one shape are twins.
    /// </summary>
    public int[] Shape { get; }

    /// <summary>The hanging vertices, each after all that hang from it.</summary>
    public IntList LeavesFirst { get; } = new();

    /// <summary>
    /// Whether the vertex and all below it hang by edges that lie on no cycle of the data, as its like siblings do.
    /// Such a tree fits at every candidate of its parent and collides with nothing, so no search need place it.
    /// </summary>
    public bool[] IsDetached { get; }

    /// <summary>The one vertex that no edge leads to, or <see cref="NoPin"/>.</summary>
    public static int OnlySource(StructureGraph structure)
    {
        if (!structure.IsDirected)
        {
            return NoPin;
        }

        var isTarget = new bool[structure.VertexCount];
        foreach (Link link in structure.Links)
        {
            isTarget[link.Target] = true;
        }

        int first = Array.IndexOf(isTarget, false);
        return first == Array.LastIndexOf(isTarget, false) ? first : NoPin;
    }

    // Peels leaves in rounds, so that an unpinned tree ends at its centre.
    private void Peel(int[] degrees)
    {
        IntList peeled = LeavesFirst;
        for (int vertex = 0; vertex < degrees.Length; vertex++)
        {
            if (degrees[vertex] == 1 && vertex != Pin)
            {
                peeled.Add(vertex);
            }
        }

        int done = 0;
        for (int end = peeled.Count; done < end && end < degrees.Length; end = peeled.Count)
        {
            for (; done < end; done++)
            {
                int parent = Parent[peeled[done]] = UnpeeledNeighbor(peeled[done]);
                Describe(peeled[done]);
                if (--degrees[parent] == 1 && parent != Pin)
                {
                    peeled.Add(parent);
                }
            }
        }

        peeled.Count = done;
    }

    private int UnpeeledNeighbor(int leaf)
    {
        foreach (Slot slot in _candidates.Slots[leaf])
        {
            foreach (Arc arc in slot.Arcs)
            {
                if (Parent[arc.Neighbor] < 0)
                {
                    return arc.Neighbor;
                }
            }
        }

        throw new InvalidOperationException("A structure must be connected.");
    }

    // Settles the vertex's shape, and which of its children are detached. Until then, a child's mark only says that all
    // below it is.
    private void Describe(int vertex)
    {
        IntList shape = _candidates.Matcher.Scratch;
        shape.Clear();
        shape.Add(_candidates.Structure.Labels[vertex]);
        bool areAllDetached = true;
        foreach (Slot slot in _candidates.Slots[vertex])
        {
            bool isDetached = !slot.IsOnCycle;
            foreach (Arc arc in slot.Arcs)
            {
                isDetached &= Parent[arc.Neighbor] == vertex && IsDetached[arc.Neighbor];
            }

            int start = shape.Count;
            foreach (Arc arc in slot.Arcs)
            {
                if (Parent[arc.Neighbor] == vertex)
                {
                    shape.Add(Shape[arc.Neighbor]);
                    areAllDetached &= IsDetached[arc.Neighbor] = isDetached;
                }
            }

            if (shape.Count > start)
            {
                shape.Sort(start);
                shape.Add(~slot.Kind);
            }
        }

        Shape[vertex] = _shapes.Intern(shape.Span);
        IsDetached[vertex] = areAllDetached && Parent[vertex] >= 0;
    }
}
