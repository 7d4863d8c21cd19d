using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>
/// Finds frequent structures. Results go to a callback as they are found, from one thread at a time, in an order that
/// is the same on every run and with any number of threads.
/// </summary>
public static class StructureFinder
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    public static SearchOutcome Find(
        DataGraph graph, MiningOptions options, Action<Structure> emit, RunContext? context = null) =>
        Find((IMinedData)graph, options, emit, context ?? RunContext.Default);

    /// <summary>
    /// Searches a summary. If it carries no graph and does not determine the answer, the results are estimates and
    /// there is a warning.
    /// </summary>
    public static SearchOutcome Find(
        GraphSummary summary, MiningOptions options, Action<Structure> emit, RunContext? context = null) =>
        Find((IMinedData)summary, options, emit, context ?? RunContext.Default);

    internal static SearchOutcome Find(
        IMinedData data, MiningOptions options, Action<Structure> emit, RunContext context)
    {
        if (options.WantsOverview && data.Graph is { } graph
            && MapFolding.Of(graph, context.Cancellation) is var folded && folded != graph)
        {
            data = folded;
        }

        MiningRequest request = RequestRules.Resolve(options, data);
        return Run(data, options, request, emit, context, (sink, limited) =>
        {
            MiningPlan plan = Planner.Plan(data, DataLocation.InMemory, options, request, limited);
            PlanRunner.Run(plan, data, options, request, sink, limited);
        });
    }

    /// <summary>
    /// Applies the options' limits and filters to the results of <paramref name="search"/>, which counts supports
    /// somewhere else, such as on other machines.
    /// </summary>
    internal static SearchOutcome Filter(
        GraphSummary summary, MiningOptions options, MiningRequest request, Action<Structure> emit, RunContext context,
        Func<RunContext, List<MinedStructure>> search) =>
        Run(summary, options, request, emit, context, (sink, limited) =>
        {
            sink.IsCounted = true;
            foreach (MinedStructure found in search(limited))
            {
                limited.Cancellation.ThrowIfCancellationRequested();
                sink.Add(found.Structure, found.Tally);
            }
        });

    private static SearchOutcome Run(
        IMinedData data, MiningOptions options, MiningRequest request, Action<Structure> emit, RunContext context,
        Action<ResultSink, RunContext> search)
    {
        SearchAdvice.WarnIfReadDifferently(data, options.Against, context);
        using var deadline = new Deadline(options.TimeLimit, context.Cancellation);
        RunContext limited = context with { Cancellation = deadline.Token };

        // A miner passes on the results that it holds when its time is up, and they must still be counted in -Against.
        using var grace = new Deadline(
            options.TimeLimit < TimeSpan.MaxValue - Grace ? options.TimeLimit + Grace : null, context.Cancellation);
        var sink = new ResultSink(
            data, options, request, emit, deadline.Expire, context with { Cancellation = grace.Token });
        context.Progress(MiningRequest.Activity, "Searching");

        // A search for structures that are too large for the data would go through all the smaller ones in vain.
        bool isHopeless = request.MinimumEdges > 1 && request.MinimumEdges > SearchAdvice.MostEdges(data);
        bool hasEnded = isHopeless || deadline.Run(() => search(sink, limited));
        sink.Finish();
        if (hasEnded && sink.IsEmpty && options.IsUsersThreshold)
        {
            SearchAdvice.ExplainEmptyResult(data, options, request, context);
        }

        return sink.IsOverCap ? SearchOutcome.ResultLimit : hasEnded ? SearchOutcome.Complete : SearchOutcome.TimeLimit;
    }
}

/// <summary>Whether a search gave all that was asked for, or what cut it short.</summary>
public enum SearchOutcome
{
    Complete,

    /// <summary>There are more structures than <see cref="MiningOptions.MaximumResult"/>.</summary>
    ResultLimit,

    /// <summary><see cref="MiningOptions.TimeLimit"/> ran out.</summary>
    TimeLimit,
}
