using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>Counts a given structure on a forest's shapes.</summary>
internal static class ShapeCounter
{
    /// <summary>The exact count; null where shapes do not determine it: for repeats, and for other measures.</summary>
    public static Tally? Count(ShapeSet shapes, StructureGraph structure, SupportMeasure measure)
    {
        var absent = new Tally(0, 0);
        if (structure.In(shapes.Alphabet) is not { } tree)
        {
            return absent;
        }

        Arc[][] arcs = tree.Arcs();
        if (RootedTree.TopDown(tree, arcs) is not { } order)
        {
            return absent;
        }

        var index = ShapeIndex.Of(shapes);
        var matches = new ulong[tree.VertexCount][];
        foreach (int vertex in Enumerable.Reverse(order))
        {
            matches[vertex] = index.AllWith(tree.Labels[vertex]);
            foreach (Arc arc in arcs[vertex].Where(arc => !arc.IsIncoming))
            {
                if (index.FindLink(tree.Labels[vertex], arc.EdgeLabel, arc.NeighborLabel) is not { } link)
                {
                    return absent;
                }

                matches[vertex] = Bits.Intersection(matches[vertex], link.Up(matches[arc.Neighbor]));
            }
        }

        // Repeated siblings may have matched one child here, which can only raise the count.
        Tally tally = index.Support.TallyOf(measure, tree.Labels[order[0]], matches[order[0]]);
        return tally.Support == 0 || (ShapeSupport.Determines(measure) && tree.MostRepeats() <= 1) ? tally : null;
    }
}
