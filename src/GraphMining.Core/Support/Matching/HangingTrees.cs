using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// A structure's core and hanging trees (see <see cref="LeafPeeling"/>), with what a search needs to know about them:
/// which trees it can skip, and which vertices are interchangeable. Siblings with equal subtrees are called twins.
/// </summary>
internal sealed class HangingTrees
{
    public const int NoPin = LeafPeeling.NoPin;

    private readonly Candidates _candidates;
    private readonly LeafPeeling _peeling;

    public HangingTrees(Candidates candidates, int pin)
    {
        _candidates = candidates;
        StructureGraph structure = candidates.Structure;
        Pin = pin == NoPin && !structure.IsCyclic ? RootedTree.OnlySource(structure) : pin;
        _peeling = new LeafPeeling(structure, Pin);
        IsDetached = new bool[structure.VertexCount];
        foreach (int vertex in (int[])[.. LeavesFirst.Span, .. Core])
        {
            MarkDetachedChildren(vertex);
        }
    }

    /// <summary>The vertex that a search must start from, or <see cref="NoPin"/> if it may choose.</summary>
    public int Pin { get; }

    /// <inheritdoc cref="LeafPeeling.Core"/>
    public int[] Core => _peeling.Core;

    /// <inheritdoc cref="LeafPeeling.Parent"/>
    public int[] Parent => _peeling.Parent;

    /// <inheritdoc cref="LeafPeeling.LeavesFirst"/>
    public IntList LeavesFirst => _peeling.LeavesFirst;

    /// <summary>For each vertex, a number that it shares with the vertices whose subtrees equal its own.</summary>
    public int[] Subtree => field ??= _peeling.RankSubtrees(_candidates.Structure.Arcs()).Ranks;

    /// <summary>
    /// True for a vertex whose whole subtree hangs by edges that lie on no cycle of the data, provided that the same
    /// holds for its like siblings. Such a subtree fits at every candidate of its parent and cannot collide with the
    /// rest of an embedding, so a search need not place it.
    /// </summary>
    public bool[] IsDetached { get; }

    /// <summary>
    /// For each vertex, its next twin or -1. A search maps twins to ascending data vertices, so that it never tries
    /// them in every order.
    /// </summary>
    public int[] NextTwins()
    {
        var next = new int[Parent.Length];
        next.AsSpan().Fill(-1);
        for (int parent = 0; parent < next.Length; parent++)
        {
            foreach (ArcGroup group in _candidates.ArcGroups[parent])
            {
                if (group.Arcs.Length > 1)
                {
                    LinkTwins(group, parent, next);
                }
            }
        }

        return next;
    }

    /// <summary>The core's <see cref="Automorphisms.BreakingConditions"/>, with the pin held fixed.</summary>
    public IEnumerable<(int Lower, int Higher)> CoreConditions()
    {
        Link[] links = [.. _candidates.Structure.Links
            .Where(link => Parent[link.Source] < 0 && Parent[link.Target] < 0)
            .Select(link => new Link(IndexInCore(link.Source), IndexInCore(link.Target), link.Label))];
        int[] labels = Array.ConvertAll(Core, vertex => vertex == Pin ? 0 : Subtree[vertex] + 1);
        var core = new StructureGraph(_candidates.Structure.Alphabet, labels, links);
        return Automorphisms.BreakingConditions(core, _candidates.Matcher.Cancellation)
            .Select(condition => (Core[condition.Lower], Core[condition.Higher]));

        int IndexInCore(int vertex) => Array.BinarySearch(Core, vertex);
    }

    private void LinkTwins(ArcGroup group, int parent, int[] next)
    {
        Dictionary<int, int> lastWithSubtree = [];
        foreach (Arc arc in group.Arcs.Where(arc => Parent[arc.Neighbor] == parent))
        {
            if (lastWithSubtree.TryGetValue(Subtree[arc.Neighbor], out int twin))
            {
                next[twin] = arc.Neighbor;
            }

            lastWithSubtree[Subtree[arc.Neighbor]] = arc.Neighbor;
        }
    }

    // Children are visited before their parent. Until the parent is visited, a child's mark only says that everything
    // below the child is detached.
    private void MarkDetachedChildren(int vertex)
    {
        bool areAllDetached = true;
        foreach (ArcGroup group in _candidates.ArcGroups[vertex])
        {
            bool isDetached = !group.IsOnCycle;
            foreach (Arc arc in group.Arcs)
            {
                isDetached &= Parent[arc.Neighbor] == vertex && IsDetached[arc.Neighbor];
            }

            foreach (Arc arc in group.Arcs)
            {
                if (Parent[arc.Neighbor] == vertex)
                {
                    areAllDetached &= IsDetached[arc.Neighbor] = isDetached;
                }
            }
        }

        IsDetached[vertex] = areAllDetached && Parent[vertex] >= 0;
    }
}
