using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Numbers a structure so that isomorphic ones of one alphabet come out equal.
/// <list type="number">
/// <item>Leaves are peeled off in rounds, and each peeled subtree gets a rank (Aho, Hopcroft and Ullman).</item>
/// <item>What remains, a tree's centre or the cycles, is coloured by what hung from it and ordered by
/// <see cref="CoreOrder"/>. So only cyclic structures ever pay for a search.</item>
/// <item>The peeled vertices follow, breadth first, by rank.</item>
/// </list>
/// </summary>
internal static class CanonicalForm
{
    public static StructureGraph Of(StructureGraph graph) => Of(graph, CancellationToken.None);

    /// <summary>For a structure that may be large, since one with many symmetries can take minutes.</summary>
    public static StructureGraph Of(StructureGraph graph, CancellationToken cancellation) =>
        graph.Renumbered(Positions(graph, cancellation));

    /// <summary>Each vertex's number in the canonical form.</summary>
    public static int[] Positions(StructureGraph graph, CancellationToken cancellation = default)
    {
        Arc[][] arcs = graph.Arcs();
        (int[] ranks, Arc[][] childArcs, int[] core) = new LeafPeeling(graph).RankSubtrees(arcs);
        var order = new IntList(graph.VertexCount);
        order.AddRange(core.Length == 1 ? core : new CoreOrder(arcs, core, ranks, cancellation).Find());

        var positions = new int[graph.VertexCount];
        for (int position = 0; position < graph.VertexCount; position++)
        {
            positions[order[position]] = position;
            foreach (Arc arc in childArcs[order[position]])
            {
                order.Add(arc.Neighbor);
            }
        }

        return positions;
    }
}
