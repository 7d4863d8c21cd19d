using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs under <c>Document</c> support without lists, by recomputing its embeddings. A root
/// is a data vertex at which an embedding starts. Each leg stores only one bit for each root, which is our form of the
/// paper's hint about where to search.
/// </summary>
internal sealed class Recomputation(SharedState search, Enumeration enumeration)
{
    // Past this much work it is cheaper to match each conceivable leg than to go through all embeddings.
    private const long WorkPerArc = 256;
    private const long WorkAlwaysAllowed = 1 << 20;

    private readonly TypedGraph _graph = search.Graph;
    private readonly EmbeddingWalk _walk = new(search.Graph, enumeration.Code, search.Context.Cancellation);
    private readonly LegList _inherited = new();
    private readonly NewLegs _new = new(enumeration);
    private readonly IntList _roots = new();

    /// <summary>Fills in the roots of the node and of its legs. Returns false if it has too many embeddings.</summary>
    public bool TryFindLegs(SearchNode node, LegList legs)
    {
        int[] roots = RootsOf(node);
        _inherited.Count = 0;
        enumeration.Inherit(node.Parent!.Legs, _inherited);
        _new.Clear();
        List<ulong[]> legRoots = [];
        if (!TryWalk(node, roots, legRoots))
        {
            return false;
        }

        (node.Roots, node.LegRoots, node.CountedLegs) = (roots, legRoots, legRoots.Count);
        for (int index = 0; index < legRoots.Count; index++)
        {
            Leg leg = index < _inherited.Count ? _inherited.Span[index] : _new.Span[index - _inherited.Count];
            int documents = _graph.CountDocuments(Choose(roots, legRoots[index]));
            if (documents >= search.Request.MinimumSupport)
            {
                (leg.Start, leg.Tally) = (index, new Tally(documents, documents));
                legs.Add(leg);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private int[] RootsOf(SearchNode node)
    {
        (SearchNode parent, Leg step) = (node.Parent!, node.Step);
        if (step.IsLoneVertex)
        {
            return _graph.RootsWith(step.Type);
        }

        if (parent.Roots is { } parentRoots)
        {
            return Choose(parentRoots, parent.LegRoots![step.Start]).ToArray();
        }

        // A list is sorted by root, so equal roots are next to each other.
        _roots.Clear();
        foreach (ref readonly Entry entry in parent.Entries.AsSpan(step.Start, step.Count))
        {
            int root = RootOf(parent, entry.Row);
            if (_roots.Count == 0 || _roots[_roots.Count - 1] != root)
            {
                _roots.Add(root);
            }
        }

        return _roots.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RootOf(SearchNode node, int row)
    {
        for (; !node.Step.IsLoneVertex; node = node.Parent!)
        {
            row = node.Rows![row].Parent;
        }

        return node.Rows![row].Vertex;
    }

    // Fills in the roots of the inherited legs, and after them those of the new ones.
    [MethodImpl(Jit.Hot)]
    private bool TryWalk(SearchNode node, int[] roots, List<ulong[]> legRoots)
    {
        while (legRoots.Count < _inherited.Count)
        {
            legRoots.Add(Bits.Empty(roots.Length));
        }

        _walk.Plan();
        _walk.WorkLeft = WorkAlwaysAllowed + (WorkPerArc * _graph.Arcs.Length);
        for (int root = 0; root < roots.Length && _walk.WorkLeft >= 0; root++)
        {
            _walk.LookAhead(roots, root);
            for (_walk.Start(roots[root]); _walk.MoveNext();)
            {
                MarkInherited(root, legRoots);
                if (!node.Step.IsClosing)
                {
                    MarkNew(root, roots.Length, legRoots);
                }
            }
        }

        return _walk.WorkLeft >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkInherited(int root, List<ulong[]> legRoots)
    {
        Span<Leg> inherited = _inherited.Span;
        for (int index = 0; index < inherited.Length; index++)
        {
            if (!Bits.Has(legRoots[index], root) && Fits(inherited[index]))
            {
                Bits.Add(legRoots[index], root);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(in Leg leg)
    {
        foreach (ref readonly TypedArc arc in ArcsAt(leg.From))
        {
            if (arc.Type == leg.Type && _walk.VertexAt(arc.Neighbor) == leg.To)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    private void MarkNew(int root, int rootCount, List<ulong[]> legRoots)
    {
        StructureCode code = enumeration.Code;
        int last = code.VertexCount - 1;
        (int parent, int toParent) = last > 0 ? (code.Parent(last), code.Halves[^1].Type) : (0, -1);
        foreach (ref readonly TypedArc arc in ArcsAt(last))
        {
            int to = _walk.VertexAt(arc.Neighbor);
            if ((to != parent || arc.Type != toParent) && _new.IndexOf(to, arc.Type) is >= 0 and int index)
            {
                if (_inherited.Count + index == legRoots.Count)
                {
                    legRoots.Add(Bits.Empty(rootCount));
                }

                Bits.Add(legRoots[_inherited.Count + index], root);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<TypedArc> ArcsAt(int vertex)
    {
        ReadOnlySpan<TypedArc> arcs = _graph.ArcsOf(_walk.ImageOf(vertex));
        _walk.WorkLeft -= arcs.Length;
        return arcs;
    }

    // The result is overwritten by the next call.
    [MethodImpl(Jit.Hot)]
    private Span<int> Choose(int[] roots, ulong[] chosen)
    {
        _roots.Clear();
        foreach (int index in Bits.Members(chosen))
        {
            _roots.Add(roots[index]);
        }

        return _roots.Span;
    }
}
