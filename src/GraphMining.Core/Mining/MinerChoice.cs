using GraphMining.Graphs;
using GraphMining.Mining.Forest;
using GraphMining.Mining.Gaston;
using GraphMining.Mining.Growth;
using GraphMining.Mining.Overview;
using GraphMining.Mining.PathJoin;
using GraphMining.Mining.Seus;
using GraphMining.Structures;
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

        (string reason, Action run) = Choose(data, options, request, sink, context);
        context.Verbose(options.MinimumSupport is null
            ? $"{reason}. Support is {request.Measure}."
            : $"{reason}. Keeping {request.Keep} with {request.Measure} support of at least {Wording.Number(request.MinimumSupport)}.");
        run();
    }

    /// <summary>Whether the summary alone gives the same answer as the data would.</summary>
    public static bool NeedsNoGraph(GraphSummary summary, MiningOptions options, MiningRequest request) =>
        options.Estimate || summary.VertexCount == 0 || (summary.Shapes is not null && options switch
        {
            { WantsOverview: true } => ShapeSupport.Determines(request.Measure),
            _ => ForestMiner.Serves(request) && (options.Algorithm == MiningAlgorithm.Auto || options.MinimumSupport is null),
        });

    /// <summary>The data's subtree shapes; null if it is no forest, or a summary without them.</summary>
    public static ShapeSet? ShapesOf(IMinedData data, RunContext context) =>
        data.Graph is { } graph ? ShapesOfGraph.Find(graph, context) : (data as GraphSummary)?.Shapes;

    private static (string Reason, Action Run) Choose(
        IMinedData data, MiningOptions options, MiningRequest request, IStructureSink sink, RunContext context)
    {
        if (options.WantsOverview && DataOverview.Serves(data, request))
        {
            return ("Choosing an overview, since there is no threshold", () => DataOverview.Mine(data, request, sink, context));
        }

        if (options.MinimumSupport is null)
        {
            var tuning = new LSeusOptions(options.Top ?? DataOverview.MostStructures, options.ComplexityMeasure, options.Estimate);
            return ("Running L-SEuS, since there is no threshold", () => LSeus.Mine(Summary(), request, tuning, sink, context));
        }

        if (options is { Algorithm: MiningAlgorithm.Auto, Estimate: false } && ForestMiner.Serves(request) && ShapesOf(data, context) is { } shapes)
        {
            return ($"Running the forest miner, since the data is a forest of {Wording.Count(shapes.Count, "shape")}",
                () => ForestMiner.Mine(shapes, request, sink, context));
        }

        if (options.Estimate || (data.Graph is null && options.Algorithm is MiningAlgorithm.Auto or MiningAlgorithm.Seus))
        {
            return ("Estimating with SEuS, from the summary alone", () => SeusEstimator.Mine(Summary(), request, sink, context));
        }

        DataGraph graph = data.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing", $"{options.Algorithm} counts in the data, and this summary stands alone. Mine the files or their graph.");
        return options.Algorithm switch
        {
            MiningAlgorithm.Seus => ("Running SEuS, as asked", RunSeus),
            MiningAlgorithm.Gaston => ("Running Gaston, as asked", RunGaston),
            MiningAlgorithm.PathJoin => ("Running path join, as asked", () => PathJoinMiner.Mine(graph, request, sink, context)),
            _ when request.Measure == SupportMeasure.Instance => ("Running SEuS, which defines mining by instances", RunSeus),
            _ when GrowthMiner.Serves(request) && (request.Measure == SupportMeasure.MinimumImage || data.Origin == DataOrigin.Documents) =>
                ("Running the growth miner, which lists no embeddings", () => GrowthMiner.Mine(graph, request, sink, context)),
            _ => ("Running Gaston, the fastest where embeddings are few", RunGaston),
        };

        GraphSummary Summary() => data as GraphSummary ?? GraphSummary.FromGraph(data.Graph!, level: null, context);

        void RunSeus() => SeusMiner.Mine(Summary(), request, sink, context);

        void RunGaston() => GastonMiner.Mine(graph, request, sink, context);
    }
}
