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
internal sealed class MinerChoice(
    IMinedData data, MiningOptions options, MiningRequest request, IStructureSink sink, RunContext context)
{
    public static void Mine(
        IMinedData data, MiningOptions options, MiningRequest request, IStructureSink sink, RunContext context)
    {
        if (data.VertexCount > 0)
        {
            new MinerChoice(data, options, request, sink, context).Run();
        }
    }

    /// <summary>Whether the summary alone gives the same answer as the data would.</summary>
    public static bool NeedsNoGraph(GraphSummary summary, MiningOptions options, MiningRequest request)
    {
        bool isFreeToChoose = options.Algorithm == MiningAlgorithm.Auto || options.MinimumSupport is null;
        bool shapesServe = options.WantsOverview
            ? ShapeSupport.Determines(request.Measure)
            : isFreeToChoose && ForestMiner.Serves(request);
        return options.Estimate || summary.VertexCount == 0 || (summary.Shapes is not null && shapesServe);
    }

    /// <summary>Whether Gaston is the miner for this request, given the graph of data that is no forest.</summary>
    public static bool TakesGaston(IMinedData data, MiningAlgorithm algorithm, MiningRequest request)
    {
        bool hasManyEmbeddings = request.Measure == SupportMeasure.MinimumImage || data.Origin == DataOrigin.Documents;
        return algorithm == MiningAlgorithm.Auto
            ? request.Measure != SupportMeasure.Instance && !(hasManyEmbeddings && GrowthMiner.Serves(request))
            : algorithm == MiningAlgorithm.Gaston;
    }

    private void Run()
    {
        (string reason, Action run) = options.MinimumSupport is null ? WithNoThreshold() : WithThreshold();
        string terms = options.MinimumSupport is null
            ? $"Support is {request.Measure}"
            : $"Keeping {request.Keep} with {request.Measure} support of at least "
                + Wording.Number(request.MinimumSupport);
        context.Verbose($"{reason}. {terms}.");
        run();
    }

    private Choice WithNoThreshold()
    {
        if (options.WantsOverview && DataOverview.Serves(data, request))
        {
            return new(
                "Choosing an overview, since there is no threshold",
                () => DataOverview.Mine(data, request, sink, context));
        }

        int top = options.Top ?? DataOverview.MostStructures;
        var tuning = new LSeusOptions(top, options.ComplexityMeasure, options.Estimate);
        return new(
            "Running L-SEuS, since there is no threshold", () => LSeus.Mine(Summary(), request, tuning, sink, context));
    }

    private Choice WithThreshold()
    {
        if (options is { Algorithm: MiningAlgorithm.Auto, Estimate: false } && ForestMiner.Serves(request)
            && ShapesOfGraph.FindIn(data, context) is { } shapes)
        {
            return new(
                $"Running the forest miner, since the data is a forest of {Wording.Count(shapes.Count, "shape")}",
                () => ForestMiner.Mine(shapes, request, sink, context));
        }

        bool maySeus = options.Algorithm is MiningAlgorithm.Auto or MiningAlgorithm.Seus;
        if (options.Estimate || (data.Graph is null && maySeus))
        {
            return new(
                "Estimating with SEuS, from the summary alone",
                () => SeusEstimator.Mine(Summary(), request, sink, context));
        }

        return InGraph(data.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing",
            $"{options.Algorithm} counts in the data, and this summary stands alone. Mine the files or their graph."));
    }

    private Choice InGraph(DataGraph graph)
    {
        return options.Algorithm switch
        {
            MiningAlgorithm.Seus => new("Running SEuS, as asked", RunSeus),
            MiningAlgorithm.Gaston => new("Running Gaston, as asked", RunGaston),
            MiningAlgorithm.PathJoin => new("Running path join, as asked", RunPathJoin),
            _ when request.Measure == SupportMeasure.Instance =>
                new("Running SEuS, which defines mining by instances", RunSeus),
            _ when TakesGaston(data, options.Algorithm, request) =>
                new("Running Gaston, the fastest where embeddings are few", RunGaston),
            _ => new("Running the growth miner, which lists no embeddings", () => RunGrowth(graph)),
        };

        void RunSeus() => SeusMiner.Mine(Summary(), request, sink, context);

        void RunGaston() => GastonMiner.Mine(graph, request, sink, context);

        void RunPathJoin() => PathJoinMiner.Mine(graph, request, sink, context);
    }

    // -Top has an order of its own, and in one large graph a single step can be too long to hold results back for.
    // Under -Against each result needs a count before it leaves, so those held at the time limit would all be lost.
    private void RunGrowth(DataGraph graph)
    {
        if (options.Top is not null || options.Against is not null
            || data is { Origin: DataOrigin.GraphFile, DocumentCount: 1 })
        {
            GrowthMiner.Mine(graph, request, sink, context);
            return;
        }

        var search = new ShortSearch(sink, request.Measure, graph.VertexCount);
        search.Run(() => GrowthMiner.Mine(graph, request, search, context, search.NoteExamined), context.Cancellation);
    }

    private GraphSummary Summary() => data as GraphSummary ?? GraphSummary.FromGraph(data.Graph!, level: null, context);

    private sealed record Choice(string Reason, Action Run);
}
