using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.Compression;

/// <summary>
/// Computes the cheapest way to edit the edges between one pair of vertices into the edges between another pair. A pair
/// can have several edges, with different labels or directions.
/// </summary>
internal static class EdgeEdits
{
    /// <summary>
    /// Each span holds the <see cref="Arc.Kind"/> of each edge of one pair, as seen from the pair's first vertex.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static double Cost(ReadOnlySpan<int> from, ReadOnlySpan<int> to, EditCosts costs)
    {
        if (from.IsEmpty || to.IsEmpty)
        {
            return (from.Length * costs.DeleteEdge) + (to.Length * costs.InsertEdge);
        }

        // An edge that both pairs have is kept for free. An edge is reversible if the other pair has its label in the
        // opposite direction. The loops try every number of reversals, and the remaining edges are relabelled.
        (int fromOut, int fromIn, int reversibleOut, int reversibleIn) = CountUnmatched(from, to);
        (int toOut, int toIn, _, _) = CountUnmatched(to, from);
        double best = double.MaxValue;
        for (int outward = 0; outward <= reversibleOut; outward++)
        {
            for (int inward = 0; inward <= reversibleIn; inward++)
            {
                double rest = Relabel(fromOut - outward, fromIn - inward, toOut - inward, toIn - outward, costs);
                best = Math.Min(best, ((outward + inward) * costs.ReverseEdge) + rest);
            }
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private static (int Out, int In, int ReversibleOut, int ReversibleIn) CountUnmatched(
        ReadOnlySpan<int> own, ReadOnlySpan<int> other)
    {
        (int outgoing, int incoming, int reversibleOut, int reversibleIn) = (0, 0, 0, 0);
        foreach (int kind in own)
        {
            if (other.IndexOf(kind) < 0)
            {
                int reversible = other.IndexOf(kind ^ 1) >= 0 && own.IndexOf(kind ^ 1) < 0 ? 1 : 0;
                ((kind & 1) == 0 ? ref outgoing : ref incoming)++;
                ((kind & 1) == 0 ? ref reversibleOut : ref reversibleIn) += reversible;
            }
        }

        return (outgoing, incoming, reversibleOut, reversibleIn);
    }

    // Returns the cost for edges whose labels cannot be kept. Edges of the same direction are paired first, then those
    // of opposite directions, and the rest are deleted or inserted.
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
