using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>The adjacency lists of the summary's level 0 graph, limited to the edges that the caller wants.</summary>
internal sealed class SummaryArcs
{
    private readonly Arc[][] _arcs;

    /// <summary>
    /// Builds the lists. In each arc, the neighbour is a label and the edge is an index into
    /// <see cref="SummaryCounts.Links"/>.
    /// </summary>
    public SummaryArcs(SummaryCounts counts, Func<int, bool> isWanted)
    {
        // This avoids LINQ, because JIT-compiling it for these structs would take longer than a typical search.
        _arcs = new Arc[counts.Labels.Length][];
        var sizes = new int[_arcs.Length];
        ForEachArc(counts, isWanted, (label, _) => sizes[label]++);
        for (int label = 0; label < _arcs.Length; label++)
        {
            _arcs[label] = new Arc[sizes[label]];
        }

        ForEachArc(counts, isWanted, (label, arc) => _arcs[label][^sizes[label]--] = arc);
    }

    public Arc[] Of(int label) => _arcs[label];

    /// <summary>Returns whether a path of outgoing edges leads from the label back to itself.</summary>
    public bool IsRecursive(int label)
    {
        HashSet<int> reached = [];
        for (Stack<int> open = new([label]); open.Count > 0 && !reached.Contains(label);)
        {
            foreach (Arc arc in Of(open.Pop()).Where(arc => !arc.IsIncoming && reached.Add(arc.NeighborLabel)))
            {
                open.Push(arc.NeighborLabel);
            }
        }

        return reached.Contains(label);
    }

    private static void ForEachArc(SummaryCounts counts, Func<int, bool> isWanted, Action<int, Arc> visit)
    {
        for (int edge = 0; edge < counts.Links.Length; edge++)
        {
            if (isWanted(edge))
            {
                (int source, int target, int label) = counts.Links[edge];
                visit(source, new(Arc.KindOf(label, isIncoming: false), target, target, edge));
                if (counts.Alphabet.IsDirected || source != target)
                {
                    visit(target, new(Arc.KindOf(label, counts.Alphabet.IsDirected), source, source, edge));
                }
            }
        }
    }
}
