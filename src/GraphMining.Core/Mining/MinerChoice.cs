using GraphMining.Graphs;
using GraphMining.Mining.Forest;
using GraphMining.Mining.Overview;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>Picks the miner for a request, says why, and runs it.</summary>
internal static class MinerChoice
{
    public static void Mine(IMinedData data, MiningOptions options, MiningRequest request, IStructureSink sink, RunContext context)
    {
        if (data.VertexCount == 0)
        {
            return;
        }

        if (options.WantsOverview)
        {
            DataOverview.Mine(data, request, sink, context);
        }
        else if (options.MinimumSupport is not null && options.Algorithm == MiningAlgorithm.Auto && ForestMiner.Serves(request) && ShapesOf(data, context) is { } shapes)
        {
            ForestMiner.Mine(shapes, request, sink, context);
        }
        else
        {
            throw GraphMiningException.BadRequest("RequestNotServed", "No miner serves this request.");
        }
    }

    /// <summary>The data's subtree shapes; null if it is no forest, or a summary without them.</summary>
    public static ShapeSet? ShapesOf(IMinedData data, RunContext context) =>
        data.Graph is { } graph ? ShapesOfGraph.Find(graph, context) : (data as GraphSummary)?.Shapes;
}
