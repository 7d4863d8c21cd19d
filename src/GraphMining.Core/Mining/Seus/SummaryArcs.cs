using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>The summary graph's edges as each label sees them, less those that are not wanted.</summary>
internal sealed class SummaryArcs
{
    private readonly Arc[][] _arcs;

    /// <summary>
    /// In an arc, the neighbour is a label too, and the edge is a place in <see cref="SummaryCounts.Links"/>.
    /// </summary>
    public SummaryArcs(SummaryCounts counts, Func<int, bool> isWanted)
    {
        List<(int Label, Arc Arc)> ends = [];
        foreach (int edge in Enumerable.Range(0, counts.Links.Length).Where(isWanted))
        {
            (int source, int target, int label) = counts.Links[edge];
            ends.Add((source, new(Arc.KindOf(label, isIncoming: false), target, target, edge)));
            if (counts.Alphabet.IsDirected || source != target)
            {
                ends.Add((target, new(Arc.KindOf(label, counts.Alphabet.IsDirected), source, source, edge)));
            }
        }

        ILookup<int, Arc> byLabel = ends.ToLookup(end => end.Label, end => end.Arc);
        _arcs = [.. counts.Labels.Select((_, label) => byLabel[label].ToArray())];
    }

    public Arc[] Of(int label) => _arcs[label];

    /// <summary>Whether outgoing edges lead from the label back to it.</summary>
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
}
