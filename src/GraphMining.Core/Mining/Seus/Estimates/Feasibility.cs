using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Rules out structures that are deeper, have more repeats or have other kinds of cycle than the data. The paper's
/// counters cannot do that: a recursive element is a loop in the summary, and a candidate could follow it for ever.
/// </summary>
internal static class Feasibility
{
    public static bool Admits(SummaryCounts counts, StructureView view) =>
        (counts.IsForest ? FitsHeights(counts, view) : FitsCycles(counts.Traits, view)) && FitsDegrees(counts, view);

    [MethodImpl(Jit.Hot)]
    private static bool FitsHeights(SummaryCounts counts, StructureView view)
    {
        if (view.TopDown is not { } order)
        {
            return false;
        }

        var heights = new int[order.Length];
        for (int i = order.Length - 1; i >= 0; i--)
        {
            int vertex = order[i];
            foreach (Arc arc in view.Arcs[vertex])
            {
                heights[vertex] = Math.Max(heights[vertex], arc.IsIncoming ? 0 : heights[arc.Neighbor] + 1);
            }

            if (heights[vertex] > counts.Labels[view.Structure.Labels[vertex]].Height)
            {
                return false;
            }
        }

        return true;
    }

    private static bool FitsCycles(GraphTraits traits, StructureView view)
    {
        if (!view.Structure.IsCyclic)
        {
            return true;
        }

        GraphTraits needed = GraphTraits.Cycles;
        HashSet<(int, int)> joined = [];
        foreach ((int source, int target, _) in view.Structure.Links)
        {
            needed |= source == target ? GraphTraits.Loops
                : joined.Add((Math.Min(source, target), Math.Max(source, target))) ? 0
                : GraphTraits.ParallelEdges;
        }

        return (needed & ~traits) == 0;
    }

    [MethodImpl(Jit.Hot)]
    private static bool FitsDegrees(SummaryCounts counts, StructureView view)
    {
        for (int vertex = 0; vertex < view.Arcs.Length; vertex++)
        {
            (int Kind, int Label) last = (-1, -1);
            foreach ((int kind, int label, _, _) in view.Arcs[vertex])
            {
                if ((kind, label) != last && view.Repeats(vertex, kind, label) is > 1 and int repeats
                    && repeats > counts.MaxArcs(view.Structure.Labels[vertex], kind, label))
                {
                    return false;
                }

                last = (kind, label);
            }
        }

        return true;
    }
}
