using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs by the fastest method that fits: <see cref="EmbeddingLists"/>, then
/// <see cref="Recomputation"/>, then <see cref="LegMatching"/>. For many small documents, <see cref="TableScan"/>
/// takes the place of the first two. All find the same legs. Once a structure has fallen back to a later method, its
/// descendants cannot return to an earlier one.
/// </summary>
internal sealed class Refiner(SharedState search, Enumeration enumeration, ListMemory memory)
{
    private const long EmbeddingsPerArc = 8;
    private const long EmbeddingsAlwaysAllowed = 1 << 15;

    // Past this many embeddings, matching is cheaper: it costs a few passes over the data for each leg.
    private readonly long _maxEmbeddings = EmbeddingsAlwaysAllowed + (EmbeddingsPerArc * search.Graph.Arcs.Length);
    private readonly LegList _legs = new();
    private readonly EmbeddingLists _lists = new(search, enumeration, memory, new(search, enumeration.Code, memory));

    private Recomputation Recomputation => field ??= new(search, enumeration);

    private TableScan Tables => field ??= new(search, enumeration, memory);

    private LegMatching Matching => field ??= new(search, enumeration);

    /// <summary>
    /// Returns the node's frequent legs in the order of the search. The node must be the thread's current structure.
    /// The legs that have a phase are its refinements, and if there are any, the node is opened with its legs.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Leg> Refine(SearchNode node)
    {
        enumeration.BeginLegs();
        bool canList = node.Step.IsLoneVertex
            || (node.Parent!.Entries is not null && node.Step.Count <= _maxEmbeddings);
        if (search.Masks is not null)
        {
            FindWithTables(node);
        }
        else if (!canList || !TryLists(node))
        {
            FindWithoutLists(node, canWalk: search.CountsDocuments && (canList || node.Parent!.Roots is not null));
        }

        if (HasRefinement())
        {
            node.Open(_legs.Span.ToArray());
            memory.TakeLegs(node);
        }
        else
        {
            memory.ReturnRows(node);
            memory.ReturnTable(node);
        }

        return _legs.Span;
    }

    [MethodImpl(Jit.Hot)]
    private bool TryLists(SearchNode node)
    {
        _legs.Count = 0;
        if (_lists.TryFindLegs(node, _legs))
        {
            ChooseRefinements(node);
            if (!HasRefinement() || memory.TryKeepDraft(node))
            {
                return true;
            }
        }

        memory.ReturnRows(node);
        memory.Shrink();
        return false;
    }

    [MethodImpl(Jit.Hot)]
    private void FindWithTables(SearchNode node)
    {
        _legs.Count = 0;
        if ((node.Step.IsLoneVertex || node.Parent!.Table is not null) && Tables.TryFindLegs(node, _legs))
        {
            ChooseRefinements(node);
        }
        else
        {
            FindWithoutLists(node, canWalk: false);
        }
    }

    private void FindWithoutLists(SearchNode node, bool canWalk)
    {
        search.NoteRecomputation();
        _legs.Count = 0;
        if (!canWalk || !Recomputation.TryFindLegs(node, _legs))
        {
            Matching.FindLegs(node, _legs);
        }

        ChooseRefinements(node);
    }

    [MethodImpl(Jit.Hot)]
    private void ChooseRefinements(SearchNode node)
    {
        _legs.Sort(highestFirst: search.Request.Keep != KeepRule.All);
        search.PerfectExtensions?.Prune(node, enumeration.Code, _legs.Span, memory.Draft);
        enumeration.Closings.KeepCanonical(_legs.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRefinement()
    {
        foreach (ref readonly Leg leg in _legs.Span)
        {
            if (leg.Phase != Phase.None)
            {
                return true;
            }
        }

        return false;
    }
}
