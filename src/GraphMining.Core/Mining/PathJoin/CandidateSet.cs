using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>A candidate that proved frequent, with each of the ways in which the phase built it.</summary>
internal sealed record FrequentCandidate<TWay>(FrequentGraph Found, List<TWay> Ways);

/// <summary>Collects the candidates that a phase builds, and then selects the frequent ones.</summary>
/// <param name="sets">The frequent structures found so far.</param>
/// <param name="pathNumber">The level being built. Candidates of a lower level are only looked up.</param>
internal sealed class CandidateSet<TWay>(FrequentSets sets, int pathNumber)
{
    private readonly List<Built> _built = [];
    private readonly MemoryAccount _memory = sets.OpenAccount();

    /// <summary>
    /// Adds a candidate. One that exceeds the request's limits is ignored, since all its supergraphs do too.
    /// </summary>
    public void Add(StructureGraph graph, TWay way)
    {
        sets.Context.Cancellation.ThrowIfCancellationRequested();
        if (sets.Request.Allows(graph))
        {
            // The second copy pays for the record of how it was built, and for the canonical form that a few will get.
            _memory.Charge(graph, copies: 2);
            _built.Add(new(graph, way));
        }
    }

    /// <summary>
    /// Reports the new frequent structures to the sink. Returns all the frequent candidates, ordered by size and then
    /// by when they were first added.
    /// </summary>
    public List<FrequentCandidate<TWay>> SelectFrequent()
    {
        List<FrequentCandidate<TWay>> frequent = [];
        foreach (var ofSize in _built.GroupBy(built => built.Graph.EdgeCount).OrderBy(group => group.Key))
        {
            var candidates = PruneAndGroup([.. ofSize]);
            sets.Decide([.. candidates.Select(candidate => candidate.Key)], pathNumber);
            foreach (IGrouping<StructureGraph, TWay> candidate in candidates)
            {
                if (sets.Find(candidate.Key) is { } found)
                {
                    frequent.Add(new(found, [.. candidate]));
                }
            }
        }

        sets.Work.Built += _built.Count;
        _memory.Release();
        return frequent;
    }

    // Most candidates have an infrequent subgraph, so pruning them first saves most of the canonical forms.
    private ILookup<StructureGraph, TWay> PruneAndGroup(List<Built> graphs)
    {
        var forms = new StructureGraph?[graphs.Count];
        Workers.For(graphs.Count, sets.Context, (index, _) =>
        {
            StructureGraph graph = graphs[index].Graph;
            forms[index] = sets.MayBeFrequent(graph, pathNumber) ? CanonicalForm.Of(graph) : null;
        });
        int[] left = [.. Enumerable.Range(0, forms.Length).Where(index => forms[index] is not null)];
        sets.Work.Forms += left.Length;
        return left.ToLookup(index => forms[index]!, index => graphs[index].Way);
    }

    private sealed record Built(StructureGraph Graph, TWay Way);
}
