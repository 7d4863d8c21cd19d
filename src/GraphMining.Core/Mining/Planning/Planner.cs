using GraphMining.Graphs;
using GraphMining.Mining.BestFirst;
using GraphMining.Mining.Growth;
using GraphMining.Mining.Overview;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>
/// Decides which miner answers a search, and how it gets at the data. This is the only place that does so, whether the
/// data is in memory, on other machines or in files that are too large to load. It runs no miner itself.
/// </summary>
internal static class Planner
{
    public static MiningPlan Plan(
        IMinedData data, DataLocation location, MiningOptions options, MiningRequest request, RunContext context)
    {
        if (data.VertexCount == 0)
        {
            return new(Miner.None, "The data is empty");
        }

        MiningPlan plan = options.IsExhaustive
            ? WithThreshold(data, location, options, request, context)
            : WithNoThreshold(data, options, request);
        if (options.RankBy == StructureRanking.Support)
        {
            plan = RankedBySupport(plan, location, options, request);
        }

        return plan with { Route = RouteOf(plan.Miner, data, location, options, request) };
    }

    /// <summary>The summary that the SEuS miners work on: the data itself, or else the summary of its graph.</summary>
    public static GraphSummary SummaryOf(IMinedData data, RunContext context) =>
        data as GraphSummary ?? GraphSummary.FromGraph(data.Graph!, level: null, context);

    private static MiningPlan WithNoThreshold(IMinedData data, MiningOptions options, MiningRequest request) =>
        options.WantsOverview && DataOverview.Serves(data, request)
            ? new(Miner.Overview, "Choosing an overview, since there is no threshold")
            : new(Miner.LSeus, "Running L-SEuS, since there is no threshold");

    private static MiningPlan WithThreshold(
        IMinedData data, DataLocation location, MiningOptions options, MiningRequest request, RunContext context)
    {
        if (options is { Algorithm: MiningAlgorithm.Auto, Estimate: false } && request.IsDeterminedByShapes
            && GraphSummary.ShapesOf(data, context) is { } shapes)
        {
            string forest = $"a forest of {Wording.Count(shapes.Count, "shape")}";
            return new(Miner.Forest, $"Running the forest miner, since the data is {forest}");
        }

        bool canCount = data.Graph is not null || location != DataLocation.InMemory;
        if (options.Estimate || (!canCount && options.Algorithm is MiningAlgorithm.Auto or MiningAlgorithm.Seus))
        {
            // Where the subtree shapes determine every support, the tightest estimates are the supports themselves.
            const string Reason = "Estimating with SEuS, from the summary alone";
            return request.IsDeterminedByShapes && SummaryOf(data, context).Shapes is not null
                ? new(Miner.Forest, Reason) { MarksAsEstimates = true }
                : new(Miner.SeusEstimates, Reason);
        }

        return canCount ? CountingMiner(data, options, request) : throw GraphMiningException.BadRequest(
            "GraphMissing",
            $"{options.Algorithm} counts in the data, and this summary stands alone. Mine the files or their graph.");
    }

    private static MiningPlan RankedBySupport(
        MiningPlan plan, DataLocation location, MiningOptions options, MiningRequest request)
    {
        bool lacksData = location == DataLocation.Machines || plan.Miner == Miner.SeusEstimates;
        if (options.MinimumSupport is null && lacksData && plan.Miner != Miner.Forest)
        {
            throw GraphMiningException.BadRequest(
                "NoExactAnswer",
                location == DataLocation.Machines
                    ? "The machines' summaries cannot tell which structures are the most frequent. Add a "
                        + "-MinimumSupport for them to count from, or read documents with -NoReference."
                    : "This summary cannot tell which structures are the most frequent. Mine the files or their "
                        + "graph.");
        }

        // The best-first miner needs no threshold, and the remaining ones do not heed the bar. A higher threshold would
        // change which structures are maximal.
        bool gainsByRounds = plan.Miner is Miner.Forest or Miner.Gaston or Miner.Growth;
        return plan with { LowersThreshold = gainsByRounds && request.Keep != KeepRule.Maximal };
    }

    private static MiningPlan CountingMiner(IMinedData data, MiningOptions options, MiningRequest request)
    {
        bool hasManyEmbeddings = request.Measure == SupportMeasure.MinimumImage || data.Origin == DataOrigin.Documents;
        bool isOneGraph = data is { Origin: DataOrigin.GraphFile, DocumentCount: 1 };
        bool ranksGraphs = data.Origin == DataOrigin.GraphFile && options.RankBy == StructureRanking.Support;

        // There are three cases in which holding results back to sort them does not pay. -Top has an order of its own.
        // Under -Against each result needs one more count, so those still held at the time limit would be lost. In
        // one large graph, a single step of the search can take very long.
        bool maySort = options is { Top: null, Against: null } && !isOneGraph;
        return options.Algorithm switch
        {
            MiningAlgorithm.Seus => new(Miner.Seus, "Running SEuS, as asked"),
            MiningAlgorithm.Gaston => new(Miner.Gaston, "Running Gaston, as asked"),
            MiningAlgorithm.PathJoin => new(Miner.PathJoin, "Running path join, as asked"),
            _ when request.Measure == SupportMeasure.Instance =>
                new(Miner.Seus, "Running SEuS, which defines mining by instances"),
            _ when (isOneGraph || ranksGraphs) && BestFirstMiner.Serves(data.Graph, request) =>
                new(Miner.BestFirst, "Running the best-first miner, which takes the most frequent structures first"),
            _ when hasManyEmbeddings && GrowthMiner.Serves(request) =>
                new(Miner.Growth, "Running the growth miner, which lists no embeddings") { SortsIfShort = maySort },
            _ => new(Miner.Gaston, "Running Gaston, the fastest where embeddings are few"),
        };
    }

    private static Route RouteOf(
        Miner miner, IMinedData data, DataLocation location, MiningOptions options, MiningRequest request)
    {
        // L-SEuS also runs on a summary alone, but its supports are only exact if the subtree shapes determine them.
        bool summarySuffices = options.Estimate || miner is Miner.Forest or Miner.Overview
            || (miner == Miner.LSeus && data is GraphSummary { Shapes: not null } && request.IsDeterminedByShapes);

        // Shards need a threshold to share out, and a support that never grows with the structure.
        bool hasThreshold = options.MinimumSupport is not null;
        return location switch
        {
            _ when location == DataLocation.InMemory || summarySuffices => Route.Direct,
            DataLocation.Machines => hasThreshold ? Route.Shards : Route.Direct,
            DataLocation.SplittableFiles when hasThreshold && request.Measure != SupportMeasure.Instance =>
                Route.Shards,
            _ => Route.LoadGraph,
        };
    }
}
