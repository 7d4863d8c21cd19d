using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Splits a structure into a core and the trees that hang from it, by removing all leaves round after round. The core
/// is the cycles and the pinned vertex, with the paths between them; in a tree with no pin it is the centre. So every
/// automorphism that fixes the pin maps the core to itself, and outside the core it can only exchange equal subtrees.
/// </summary>
internal sealed class LeafPeeling : IComparer<int>
{
    public const int NoPin = -1;

    private readonly StructureGraph _graph;
    private readonly IntList _roundEnds = new();
    private int[] _ranks = [];
    private Arc[][] _childArcs = [];
    private int _nextRank;

    /// <summary>The <paramref name="pin"/>, if there is one, is a vertex that is never peeled off.</summary>
    public LeafPeeling(StructureGraph graph, int pin = NoPin)
    {
        (_graph, Parent, LeavesFirst) = (graph, new int[graph.VertexCount], new IntList(graph.VertexCount));
        Parent.AsSpan().Fill(-1);
        Peel(pin);
        Core = new int[graph.VertexCount - LeavesFirst.Count];
        for (int i = 0, vertex = -1; i < Core.Length; i++)
        {
            Core[i] = vertex = Array.IndexOf(Parent, -1, vertex + 1);
        }
    }

    /// <summary>The vertices that were not peeled off, in ascending order.</summary>
    public int[] Core { get; }

    /// <summary>The vertex that each vertex hangs from, or -1 in the core.</summary>
    public int[] Parent { get; }

    /// <summary>The vertices that were peeled off, each one after all that hang from it.</summary>
    public IntList LeavesFirst { get; }

    /// <summary>
    /// Ranks the subtrees in a way that does not depend on the numbering (Aho, Hopcroft and Ullman). Two peeled
    /// vertices, or two of the core, get equal ranks exactly when they have one label and equal trees hang from them.
    /// It may be called only once.
    /// </summary>
    /// <param name="arcs">The structure's <see cref="StructureGraph.Arcs"/>.</param>
    /// <returns>
    /// Each vertex's rank, its arcs to its children sorted by kind and rank, and the core sorted by rank.
    /// </returns>
    public (int[] Ranks, Arc[][] ChildArcs, int[] SortedCore) RankSubtrees(Arc[][] arcs)
    {
        (_ranks, _childArcs) = (new int[arcs.Length], new Arc[arcs.Length][]);
        for (int round = 0, start = 0; round < _roundEnds.Count; start = _roundEnds[round++])
        {
            SortAndRank(LeavesFirst.Span[start.._roundEnds[round]].ToArray(), arcs);
        }

        int[] core = [.. Core];
        SortAndRank(core, arcs);
        return (_ranks, _childArcs, core);
    }

    int IComparer<int>.Compare(int x, int y) => CompareSubtrees(x, y);

    private void Peel(int pin)
    {
        // Each vertex keeps the XOR of its remaining neighbours. For a leaf, that is its one neighbour.
        (int[] degrees, var neighbors, IntList peeled) = (_graph.Degrees(), new int[Parent.Length], LeavesFirst);
        foreach (Link link in _graph.Links)
        {
            neighbors[link.Source] ^= link.Target;
            neighbors[link.Target] ^= link.Source;
        }

        for (int vertex = 0; vertex < degrees.Length; vertex++)
        {
            if (degrees[vertex] == 1 && vertex != pin)
            {
                peeled.Add(vertex);
            }
        }

        // A round that would remove all remaining vertices is not run, because they are the centre of a tree.
        int done = 0;
        for (int end = peeled.Count; done < end && end < degrees.Length; end = peeled.Count)
        {
            _roundEnds.Add(end);
            for (; done < end; done++)
            {
                int parent = Parent[peeled[done]] = neighbors[peeled[done]];
                neighbors[parent] ^= peeled[done];
                if (--degrees[parent] == 1 && parent != pin)
                {
                    peeled.Add(parent);
                }
            }
        }

        peeled.Count = done;
    }

    private void SortAndRank(int[] vertices, Arc[][] arcs)
    {
        foreach (int vertex in vertices)
        {
            _childArcs[vertex] = ArcsToChildren(vertex, arcs[vertex]);
        }

        Array.Sort(vertices, this);
        for (int i = 0; i < vertices.Length; i++)
        {
            bool isTie = i > 0 && CompareSubtrees(vertices[i - 1], vertices[i]) == 0;
            _ranks[vertices[i]] = isTie ? _nextRank - 1 : _nextRank++;
        }
    }

    private int CompareSubtrees(int x, int y)
    {
        (Arc[] first, Arc[] second) = (_childArcs[x], _childArcs[y]);
        int order = _graph.Labels[x] - _graph.Labels[y];
        order = order != 0 ? order : first.Length - second.Length;
        for (int i = 0; order == 0 && i < first.Length; i++)
        {
            order = first[i].Kind != second[i].Kind
                ? first[i].Kind - second[i].Kind
                : first[i].NeighborLabel - second[i].NeighborLabel;
        }

        return order;
    }

    // Each arc carries the child's rank in place of its label, so that sorting the arcs sorts by rank.
    private Arc[] ArcsToChildren(int vertex, Arc[] arcs)
    {
        int count = 0;
        foreach (Arc arc in arcs)
        {
            count += Parent[arc.Neighbor] == vertex ? 1 : 0;
        }

        Arc[] children = count == 0 ? [] : new Arc[count];
        foreach (Arc arc in arcs)
        {
            if (Parent[arc.Neighbor] == vertex)
            {
                children[--count] = arc with { NeighborLabel = _ranks[arc.Neighbor] };
            }
        }

        Array.Sort(children);
        return children;
    }
}
