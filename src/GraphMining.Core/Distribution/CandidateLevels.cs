using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.PathJoin;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>Makes candidates size by size from frequent structures alone, as Apriori does. All are in canonical form.</summary>
internal sealed class CandidateLevels(GraphSummary summary, Alphabet alphabet, MiningRequest request)
{
    // For each vertex label, the arcs of frequent edges. A loop's neighbour is -1.
    private ILookup<int, Arc>? _arcs;

    /// <summary>The connected structures that are left when one edge is taken away.</summary>
    public static IEnumerable<StructureGraph> OneEdgeSmaller(StructureGraph structure) => structure.EdgeCount == 1
        ? structure.Labels.Select(label => StructureGraph.Lone(structure.Alphabet, label))
        : structure.Links.Select((_, edge) => EdgeRemoval.Without(structure, edge)).OfType<StructureGraph>().Select(CanonicalForm.Of);

    /// <summary>The candidates of one edge. An undirected edge can give each of its ends two images.</summary>
    public IEnumerable<StructureGraph> Edges() => summary.Edges.Where(edge => 2 * edge.Count >= request.MinimumSupport)
        .SelectMany(edge =>
        {
            var source = StructureGraph.Lone(alphabet, alphabet.VertexLabels.Find(edge.Source));
            int kind = Arc.KindOf(alphabet.EdgeLabels.Find(edge.Label), isIncoming: false);
            StructureGraph pair = source.WithVertex(0, kind, alphabet.VertexLabels.Find(edge.Target));
            return edge.Source == edge.Target ? new[] { pair, source.WithEdge(0, kind, 0) } : [pair];
        })
        .Where(request.Allows).Select(CanonicalForm.Of).Distinct();

    /// <summary>The candidates with one edge more than a whole level. The first level given must be that of one edge.</summary>
    public IEnumerable<StructureGraph> After(List<StructureGraph> level)
    {
        _arcs ??= level
            .SelectMany(edge => edge.Arcs().SelectMany((arcs, end) => arcs.Select(
                arc => (Label: edge.Labels[end], Arc: arc with { Neighbor = edge.IsCyclic ? -1 : 0 }))))
            .Distinct().ToLookup(end => end.Label, end => end.Arc);
        var frequent = new HashSet<StructureGraph>(level);
        return level.SelectMany(Extensions).Where(request.Allows).Select(CanonicalForm.Of).Distinct()
            .Where(candidate => OneEdgeSmaller(candidate).All(frequent.Contains));
    }

    private IEnumerable<StructureGraph> Extensions(StructureGraph structure)
    {
        Arc[][] present = structure.Arcs();
        for (int vertex = 0; vertex < structure.VertexCount; vertex++)
        {
            foreach (Arc arc in _arcs![structure.Labels[vertex]])
            {
                bool isLoop = arc.Neighbor < 0;
                if (!isLoop)
                {
                    yield return structure.WithVertex(vertex, arc.Kind, arc.NeighborLabel);
                }

                for (int other = isLoop ? vertex : 0; other < (isLoop ? vertex + 1 : vertex); other++)
                {
                    if (structure.Labels[other] == arc.NeighborLabel && !present[vertex].Any(old => old.Kind == arc.Kind && old.Neighbor == other))
                    {
                        yield return structure.WithEdge(vertex, arc.Kind, other);
                    }
                }
            }
        }
    }
}
