using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds the frequent structures of any graph with Gaston (Nijssen and Kok, "A Quickstart in Frequent Structure Mining
/// Can Make a Difference", KDD 2004). Most frequent structures are trees, and trees can be listed once each without an
/// isomorphism test. So the search goes depth first, adds one edge at a time, and has three phases:
/// <list type="number">
/// <item>Paths grow at their ends (<see cref="Backbone"/>).</item>
/// <item>Each path grows into the free trees whose backbone it is (<see cref="DepthSequence"/>).</item>
/// <item>Each tree closes cycles. Only this phase needs a test for duplicates (<see cref="ClosingTest"/>).</item>
/// </list>
/// <para>
/// Terms. A <i>leg</i> is an edge that can be added to a structure. It leads to a new vertex, or it is a <i>closing</i>
/// between two existing ones. Every structure is grown from exactly one smaller one, its <i>predecessor</i>, and a leg
/// that gives such a successor is a <i>refinement</i>. A tree's <i>backbone</i> is its longest path, or the highest by
/// edge types if there are several. An <i>embedding</i> maps the structure's vertices to distinct data vertices, called
/// their <i>images</i>.
/// </para>
/// <para>
/// Example. An undirected, unlabelled triangle with one more edge at a corner holds seven structures. The path phase
/// finds the lone vertex and the paths of one, two and three edges. The tree phase adds a leg at the centre of the
/// two-edge path, which gives a star. The cyclic phase closes the two-edge path into the triangle. Closing the star or
/// the three-edge path would both give the whole graph, and the test accepts only one of them.
/// </para>
/// <para>
/// The folders build on each other. <c>Data</c> indexes the graph, <c>Phases</c> decides which legs are refinements,
/// and <c>Counting</c> finds their supports. <see cref="Searcher"/> is the search, and <see cref="Schedule"/> runs it
/// on several threads.
/// </para>
/// </summary>
internal static class GastonMiner
{
    /// <summary>
    /// Sends the structures to the sink, and returns how many legs had their support counted. That number is the same
    /// on any number of threads, as long as the lists fit in memory and the sink's score bar skips no branch. Edge
    /// types are ranked by their counts in the graph, or by those in <c>ranking</c> if it is given. Under
    /// <c>Document</c> support, <c>useTables</c> overrides the <see cref="TableChoice"/>.
    /// </summary>
    public static long Mine(
        DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context, SummaryCounts? ranking = null,
        TypedGraph? indexed = null, bool? useTables = null)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        RunContext stoppable = context with { Cancellation = stop.Token };
        SharedState search = new(graph, request, sink, stoppable, ranking, indexed, useTables);
        new Schedule(search, stop).Run(SearchNode.Root(search.LoneVertices()));
        context.Verbose(
            $"Gaston counted {Wording.Count(search.CountedLegs, "leg")}, "
            + $"held at most {Wording.Count(search.Memory.Peak, "byte")}, "
            + $"and recomputed the embeddings of {Wording.Count(search.Recomputed, "structure")}.");
        return search.CountedLegs;
    }

    /// <summary>Indexes the graph once, for searches that differ from this one only in a higher threshold.</summary>
    public static Action<MiningRequest> Prepare(
        DataGraph graph, MiningRequest lowest, IStructureSink sink, RunContext context)
    {
        TypedGraph indexed = new SharedState(graph, lowest, sink, context, ranking: null).Graph;
        return request => Mine(graph, request, sink, context, indexed: indexed);
    }
}
