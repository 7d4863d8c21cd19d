using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Generates candidate structures level by level, as Apriori does. A level holds the structures with one number of
/// edges, and a structure is a candidate only if all its substructures in the level below are frequent. No data is
/// needed, so this runs on the machine that asks. All candidates are in canonical form.
/// </summary>
internal sealed class CandidateLevels(Alphabet alphabet, MiningRequest request, CancellationToken cancellation)
{
    private const int Loop = -1;

    // For each vertex label, the arcs of the frequent edges at it. An arc's Neighbor is Loop for a self-loop and 0 for
    // any other edge.
    private ILookup<int, Arc>? _arcs;

    /// <summary>The connected structures that are left when one edge is taken away.</summary>
    public static IEnumerable<StructureGraph> OneEdgeSmaller(StructureGraph structure) => structure.EdgeCount == 1
        ? structure.Labels.Select(label => StructureGraph.Lone(structure.Alphabet, label))
        : Enumerable.Range(0, structure.EdgeCount)
            .Select(edge => EdgeRemoval.Without(structure, edge)).OfType<StructureGraph>().Select(CanonicalForm.Of);

    /// <summary>
    /// The first level. An edge type needs only half the threshold as its count, because one undirected edge can give
    /// each of its ends two images.
    /// </summary>
    public IEnumerable<StructureGraph> Edges(GraphSummary summary) =>
        Forms(summary.Edges.Where(edge => 2 * edge.Count >= request.MinimumSupport).SelectMany(StructuresOf));

    /// <summary>
    /// The candidates with one edge more than the frequent structures in <paramref name="level"/>. The first call must
    /// pass the frequent single edges, because all later candidates are built from those.
    /// </summary>
    public IEnumerable<StructureGraph> After(List<StructureGraph> level)
    {
        _arcs ??= level.SelectMany(Ends).Distinct().ToLookup(end => end.Label, end => end.Arc);
        var frequent = new HashSet<StructureGraph>(level);
        return Forms(level.SelectMany(Extensions)).Where(candidate => OneEdgeSmaller(candidate).All(frequent.Contains));
    }

    /// <summary>The distinct canonical forms of the structures that are within the request's limits.</summary>
    public IEnumerable<StructureGraph> Forms(IEnumerable<StructureGraph> structures)
    {
        var seen = new HashSet<StructureGraph>();
        foreach (StructureGraph structure in structures)
        {
            cancellation.ThrowIfCancellationRequested();
            if (request.Allows(structure) && CanonicalForm.Of(structure) is var form && seen.Add(form))
            {
                yield return form;
            }
        }
    }

    private static IEnumerable<(int Label, Arc Arc)> Ends(StructureGraph edge) => edge.Arcs().SelectMany(
        (arcs, end) => arcs.Select(arc => (edge.Labels[end], arc with { Neighbor = edge.IsCyclic ? Loop : 0 })));

    private IEnumerable<StructureGraph> StructuresOf(SummaryEdge edge)
    {
        var source = StructureGraph.Lone(alphabet, alphabet.VertexLabels.Find(edge.Source));
        int kind = Arc.KindOf(alphabet.EdgeLabels.Find(edge.Label), isIncoming: false);
        yield return source.WithVertex(0, kind, alphabet.VertexLabels.Find(edge.Target));
        if (edge.Source == edge.Target)
        {
            yield return source.WithEdge(0, kind, 0);
        }
    }

    // An edge between two of the structure's own vertices is generated once, at the higher-numbered one.
    private IEnumerable<StructureGraph> Extensions(StructureGraph structure)
    {
        Arc[][] present = structure.Arcs();
        for (int vertex = 0; vertex < structure.VertexCount; vertex++)
        {
            foreach (Arc arc in _arcs![structure.Labels[vertex]])
            {
                if (arc.Neighbor != Loop)
                {
                    yield return structure.WithVertex(vertex, arc.Kind, arc.NeighborLabel);
                }

                foreach (int other in arc.Neighbor == Loop ? [vertex] : Enumerable.Range(0, vertex))
                {
                    if (structure.Labels[other] == arc.NeighborLabel
                        && !present[vertex].Any(old => old.Kind == arc.Kind && old.Neighbor == other))
                    {
                        yield return structure.WithEdge(vertex, arc.Kind, other);
                    }
                }
            }
        }
    }
}
