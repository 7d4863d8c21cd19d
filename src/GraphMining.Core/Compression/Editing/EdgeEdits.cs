using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Mining.Subdue;

/// <summary>The cheapest edit of the edges between two vertices into those between two others.</summary>
internal static class EdgeEdits
{
    /// <summary>Each side is the <see cref="Arc.Kind"/>s of its edges, as one end sees them.</summary>
    [MethodImpl(Jit.Hot)]
    public static double Cost(ReadOnlySpan<int> from, ReadOnlySpan<int> to, EditCosts costs)
    {
        if (from.IsEmpty || to.IsEmpty)
        {
            return (from.Length * costs.DeleteEdge) + (to.Length * costs.InsertEdge);
        }

        // Equal edges always stay. Of the others, only the directions matter, and which labels a reversal would keep.
        (int fromOut, int fromIn, int turnOut, int turnIn) = CountUnmatched(from, to);
        (int toOut, int toIn, _, _) = CountUnmatched(to, from);
        double best = double.MaxValue;
        for (int outward = 0; outward <= turnOut; outward++)
        {
            for (int inward = 0; inward <= turnIn; inward++)
            {
                double rest = Relabel(fromOut - outward, fromIn - inward, toOut - inward, toIn - outward, costs);
                best = Math.Min(best, ((outward + inward) * costs.ReverseEdge) + rest);
            }
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private static (int Out, int In, int TurnOut, int TurnIn) CountUnmatched(
        ReadOnlySpan<int> own, ReadOnlySpan<int> other)
    {
        (int outgoing, int incoming, int turnOut, int turnIn) = (0, 0, 0, 0);
        foreach (int kind in own)
        {
            if (other.IndexOf(kind) < 0)
            {
                int turns = other.IndexOf(kind ^ 1) >= 0 && own.IndexOf(kind ^ 1) < 0 ? 1 : 0;
                (outgoing, turnOut) = (kind & 1) == 0 ? (outgoing + 1, turnOut + turns) : (outgoing, turnOut);
                (incoming, turnIn) = (kind & 1) == 1 ? (incoming + 1, turnIn + turns) : (incoming, turnIn);
            }
        }

        return (outgoing, incoming, turnOut, turnIn);
    }

    [MethodImpl(Jit.Hot)]
    private static double Relabel(int fromOut, int fromIn, int toOut, int toIn, EditCosts costs)
    {
        double replace = costs.DeleteEdge + costs.InsertEdge;
        int aligned = Math.Min(fromOut, toOut) + Math.Min(fromIn, toIn);
        int paired = Math.Min(fromOut + fromIn, toOut + toIn);
        return (aligned * Math.Min(costs.RelabelEdge, replace))
            + ((paired - aligned) * Math.Min(costs.RelabelEdge + costs.ReverseEdge, replace))
            + ((fromOut + fromIn - paired) * costs.DeleteEdge)
            + ((toOut + toIn - paired) * costs.InsertEdge);
    }
}
