using System.Diagnostics;
using GraphMining.Mining;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Mines local files in partitions, and has an answer when the time limit passes. No support is exact until the last
/// partition has been counted. So a search that falls behind is dropped early, and searches for ever larger structures
/// use the remaining time. The answer is that of the last one to end: all the results up to some number of edges.
/// </summary>
internal sealed class TimedPartSearch(
    Fleet fleet, FilePartitions partitions, GraphSummary summary, MiningPlan plan, MiningOptions options,
    MiningRequest request)
{
    // The first pass must be on course to end within this share of the limit, which leaves time for the second.
    private const double FirstPassShare = 0.6;

    // The first partition pays for the JIT, so the pace is not judged before this share of the limit.
    private const double WarmUpShare = 0.15;
    private const int MillisecondsBetweenChecks = 20;

    private FleetMiner? _miner;
    private int _settledEdges = -1;

    /// <summary>The results, in order. They are exact even if the search was cut short.</summary>
    public List<MinedStructure> Found { get; private set; } = [];

    /// <summary>Returns false if the time limit cut the search short.</summary>
    public bool Run(RunContext context)
    {
        using var deadline = new Deadline(options.TimeLimit, context.Cancellation);
        if (deadline.Run(() => Search(context with { Cancellation = deadline.Token })))
        {
            return true;
        }

        if (_miner?.SettledEdges > _settledEdges)
        {
            (Found, _settledEdges) = (_miner.Settled(plan, context), _miner.SettledEdges);
        }

        if (_settledEdges > 0)
        {
            context.Warn(
                $"The search in parts got as far as {Wording.Count(_settledEdges, "edge")}. The results up to that "
                + "size are complete and exact.");
        }

        return false;
    }

    private void Search(RunContext context)
    {
        if (TryAtPace(context))
        {
            return;
        }

        context.Verbose("At this pace the search would pass -TimeLimit, so small structures are found first.");
        for (int edges = 2; ; edges += 1 + (edges / 2))
        {
            List<MinedStructure> found = Mine(Math.Min(edges, request.MaximumEdges), context);
            if (edges >= request.MaximumEdges || found.TrueForAll(one => one.Structure.EdgeCount < edges))
            {
                Found = found;
                return;
            }

            _settledEdges = _miner!.SettledEdges;
            Found = found.FindAll(one => one.Structure.EdgeCount <= _settledEdges);
        }
    }

    private bool TryAtPace(RunContext context)
    {
        using var attempt = new Deadline(limit: null, context.Cancellation);
        using var ended = new ManualResetEventSlim();
        var watcher = new Thread(() => ExpireIfBehind(attempt, ended)) { IsBackground = true };
        watcher.Start();
        try
        {
            return attempt.Run(() => Found = Mine(request.MaximumEdges, context with { Cancellation = attempt.Token }));
        }
        finally
        {
            ended.Set();
            watcher.Join();
        }
    }

    private void ExpireIfBehind(Deadline attempt, ManualResetEventSlim ended)
    {
        var watch = Stopwatch.StartNew();
        while (options.TimeLimit is { } limit && !ended.Wait(MillisecondsBetweenChecks) && partitions.Passes == 0)
        {
            double due = Math.Max(WarmUpShare, FirstPassShare * (partitions.Taken + 1) / partitions.Count);
            if (watch.Elapsed.TotalSeconds > due * limit.TotalSeconds)
            {
                attempt.Expire();
                return;
            }
        }
    }

    private List<MinedStructure> Mine(int mostEdges, RunContext context)
    {
        _miner = new FleetMiner(fleet, summary, request with { MaximumEdges = mostEdges }, context);
        return _miner.Mine(plan, options.Algorithm);
    }
}
