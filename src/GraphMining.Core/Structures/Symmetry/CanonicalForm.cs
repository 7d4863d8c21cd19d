using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Renumbers a structure so that isomorphic structures of one alphabet become equal.
/// <list type="number">
/// <item><see cref="LeafPeeling"/> splits it into a core and hanging trees, and ranks the trees.</item>
/// <item><see cref="CoreOrder"/> orders the core, whose vertices are coloured by the trees that hang from them. The
/// core of a tree has at most two vertices, so only cyclic structures need a real search.</item>
/// <item>The other vertices follow breadth first, with siblings sorted by edge kind and rank.</item>
/// </list>
/// </summary>
internal static class CanonicalForm
{
    public static StructureGraph Of(StructureGraph graph) => Of(graph, CancellationToken.None);

    /// <summary>
    /// Use this overload for a structure that may be large. One with many symmetries can take minutes.
    /// </summary>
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
