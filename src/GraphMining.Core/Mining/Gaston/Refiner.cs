using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs in the quickest way that fits: <see cref="EmbeddingLists"/>, else
/// <see cref="Recomputation"/>, else <see cref="LegMatching"/>. All three find the same legs, and a branch that has
/// given up one of them does not return to it.
/// </summary>
internal sealed class Refiner(Search search, Enumeration enumeration, ListMemory memory)
{
    // With more embeddings than this for each unit of support, a search that stops at the first is quicker.
    private const long EmbeddingsPerSupport = 4096;

    private readonly LegList _legs = new();
    private readonly EmbeddingLists _lists = new(search, enumeration, memory);

    private Recomputation Recomputation => field ??= new(search, enumeration);

    private LegMatching Matching => field ??= new(search, enumeration);

    /// <summary>
    /// The legs of the node, whose structure the code must be, in the order of the search. Those with a phase are its
    /// refinements; if there are any, the node is opened with them.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Leg> Refine(SearchNode node)
    {
        enumeration.BeginLegs();
        (SearchNode parent, bool isLone) = (node.Parent!, node.Step.IsLoneVertex);
        bool wantsLists = isLone
            || (parent.Entries is not null && node.Step.Count <= EmbeddingsPerSupport * node.Step.Tally.Support);
        if (!wantsLists || !TryLists(node))
        {
            FindWithoutLists(node, hasRoots: isLone || parent.Entries is not null || parent.Roots is not null);
        }

        if (HasRefinement())
        {
            node.Open(_legs.Span.ToArray());
        }
        else
        {
            memory.ReturnRows(node);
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

    private void FindWithoutLists(SearchNode node, bool hasRoots)
    {
        search.NoteRecomputation();
        _legs.Count = 0;
        if (!search.CountsDocuments || !hasRoots || !Recomputation.TryFindLegs(node, _legs))
        {
            Matching.FindLegs(node, _legs);
        }

        ChooseRefinements(node);
    }

    [MethodImpl(Jit.Hot)]
    private void ChooseRefinements(SearchNode node)
    {
        _legs.Sort();
        search.ForcedLegs?.Prune(node, enumeration.Code, _legs.Span, memory.Draft);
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
