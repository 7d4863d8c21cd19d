using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Searches local files that are larger than the memory budget. It streams them into a summary, and the
/// <see cref="Planner"/> then decides whether to mine that summary, the files in partitions, or their whole graph.
/// </summary>
internal static class LargeFileSearch
{
    public static SearchOutcome Find(
        FileSearch search, long budget, MiningOptions options, Action<Structure> emit, RunContext context)
    {
        context.Verbose("The files are larger than -MaximumMemory, so they are streamed into a summary.");
        var partitions = new FilePartitions(search.Files, search.Reading, budget);
        var fleet = new Fleet([new LocalShard(search.Files, search.Reading, partitions)], mayLoseShards: false);
        GraphSummary summary = fleet.Summarize(level: null, context)!;
        MiningRequest request = RequestRules.Resolve(options, summary);
        bool canSplit = partitions is { Count: > 1, IsMostlyOnePiece: false } && summary.DocumentCount != 1;
        MiningPlan plan = Planner.Plan(
            summary, canSplit ? DataLocation.SplittableFiles : DataLocation.WholeFiles, options, request, context);
        if (plan.Route == Route.Direct)
        {
            return StructureFinder.Find(summary, options, emit, context);
        }

        if (plan.Route == Route.Shards)
        {
            context.Verbose(
                "The summary does not determine the answer, so the files are mined in about "
                + $"{partitions.Count} parts.");
            var parts = new TimedPartSearch(fleet, partitions, summary, plan, options, request);
            bool hasEnded = parts.Run(context);

            // A search that was cut short cannot tell that the threshold is out of reach.
            options = options with { IsUsersThreshold = options.IsUsersThreshold && hasEnded };
            SearchOutcome outcome = StructureFinder.Filter(summary, options, request, emit, context, _ => parts.Found);
            return hasEnded ? outcome : SearchOutcome.TimeLimit;
        }

        // Text and markup take no room in a graph, so the graph of large files may fit the budget after all.
        if (partitions.Count > 1)
        {
            context.Warn(
                "The input is larger than -MaximumMemory, but this search cannot be done in parts, so all of it is "
                + "held in memory.");
        }

        return search.Find(options, emit, context, isReread: true);
    }
}
