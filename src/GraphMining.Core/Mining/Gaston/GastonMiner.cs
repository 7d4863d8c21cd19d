using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Gaston (Nijssen and Kok, "A Quickstart in Frequent Structure Mining Can Make a Difference", KDD 2004). Most
/// frequent structures are trees, and trees can be listed once each with no isomorphism test. So a depth-first search
/// adds one edge, a <see cref="Leg"/>, at a time, in three phases:
/// <list type="number">
/// <item>Paths grow at their ends (<see cref="Backbone"/>).</item>
/// <item>Each path grows into the free trees whose backbone it is (<see cref="DepthSequence"/>).</item>
/// <item>Each tree closes cycles. Only here can a structure come twice (<see cref="ClosingTest"/>).</item>
/// </list>
/// The <see cref="Refiner"/> counts legs by joining embedding lists, or by recomputing embeddings where lists do not
/// fit. A <see cref="Schedule"/> spreads the search over threads and keeps its order.
/// </summary>
internal static class GastonMiner
{
    /// <summary>
    /// Returns how many legs had their support counted. That is the same on any number of threads, as long as the
    /// lists fit in memory and no score bar skips branches. The edge types are ranked by the graph's own counts,
    /// unless <c>ranking</c> gives others.
    /// </summary>
    public static long Mine(
        DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context, SummaryCounts? ranking = null)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var search = new SharedState(graph, request, sink, context with { Cancellation = stop.Token }, ranking);
        new Schedule(search, stop).Run(SearchNode.Root(search.LoneVertices()));
        context.Verbose(
            $"Gaston counted {Wording.Count(search.CountedLegs, "leg")}, "
            + $"held at most {Wording.Count(search.Memory.Peak, "byte")}, "
            + $"and recomputed the embeddings of {Wording.Count(search.Recomputed, "structure")}.");
        return search.CountedLegs;
    }
}
