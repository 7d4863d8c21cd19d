using GraphMining.Graphs;
using GraphMining.Mining.BestFirst;
using GraphMining.Mining.Forest;
using GraphMining.Mining.Gaston;
using GraphMining.Mining.Growth;
using GraphMining.Mining.Overview;
using GraphMining.Mining.PathJoin;
using GraphMining.Mining.Seus;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>Runs the miner that a <see cref="MiningPlan"/> names, on a graph or summary that is in memory.</summary>
internal static class PlanRunner
{
    // Examining a structure costs about its vertices times those of the data, and small data counts as this large.
    // A search of small data is therefore short until it has examined a few thousand small structures.
    private const int SmallData = 25_000;
    private const long ShortSearchWork = 30_000L * SmallData;

    public static void Run(
        MiningPlan plan, IMinedData data, MiningOptions options, MiningRequest request, ResultSink sink,
        RunContext context)
    {
        if (plan.Miner == Miner.None)
        {
            return;
        }

        context.Verbose(options.MinimumSupport is null
            ? $"{plan.Reason}. Support is {request.Measure}."
            : $"{plan.Reason}. Keeping {request.Keep} with {request.Measure} support of at least "
                + $"{Wording.Number(request.MinimumSupport)}.");
        sink.MarksAsEstimates = plan.MarksAsEstimates;
        if (plan.LowersThreshold)
        {
            Action<MiningRequest> mine = plan.Miner == Miner.Gaston && request.Keep == KeepRule.All
                ? GastonMiner.Prepare(data.Graph!, request, sink, context)
                : round => Mine(plan, data, options, round, sink, context);
            FallingThreshold.Run(data, request, sink, context, mine);
        }
        else
        {
            Mine(plan, data, options, request, sink, context);
        }
    }

    private static void Mine(
        MiningPlan plan, IMinedData data, MiningOptions options, MiningRequest request, ResultSink sink,
        RunContext context)
    {
        var lSeus = new LSeusOptions(
            options.Top ?? DataOverview.MaxStructures, options.ComplexityMeasure, options.Estimate);
        Action run = plan.Miner switch
        {
            Miner.Overview => () => DataOverview.Mine(data, request, sink, context),
            Miner.LSeus => () => LSeus.Mine(Summary(), request, lSeus, sink, context),
            Miner.Forest => () => ForestMiner.Mine(GraphSummary.ShapesOf(data, context)!, request, sink, context),
            Miner.SeusEstimates => () => SeusEstimator.Mine(Summary(), request, sink, context),
            Miner.Seus => () => SeusMiner.Mine(Summary(), request, sink, context),
            Miner.Gaston => () => GastonMiner.Mine(data.Graph!, request, sink, context),
            Miner.PathJoin => () => PathJoinMiner.Mine(data.Graph!, request, sink, context),
            Miner.BestFirst => () => BestFirstMiner.Mine(data.Graph!, request, sink, context),
            _ when plan.SortsIfShort => () => GrowAndSort(data.Graph!, request, sink, context),
            _ => () => GrowthMiner.Mine(data.Graph!, request, sink, context),
        };
        run();

        GraphSummary Summary() => Planner.SummaryOf(data, context);
    }

    // Sorting gives a short search an order that a search in shards can reproduce.
    private static void GrowAndSort(DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context)
    {
        SortingSink sorted = SortingSink.IfShort(sink, ShortSearchWork);
        long workPerVertex = Math.Max(graph.VertexCount, SmallData);
        try
        {
            GrowthMiner.Mine(graph, request, sorted, context, one => sorted.NoteWork(one.VertexCount * workPerVertex));
            sorted.Flush(context.Cancellation);
        }
        finally
        {
            // A search that is cut short still passes on all that it has found.
            sorted.StopSorting();
        }
    }
}
