using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.BestFirst;

/// <summary>
/// Finds the frequent structures under <c>MinimumImage</c> support, the most frequent first, as Minting does
/// ("Efficient Top-k Frequent Subgraph Mining Using Tight Upper and Lower Bounds", VLDB 2025). In one large graph,
/// counting takes nearly all the time, so the search is arranged to count as little as it can.
/// <list type="number">
/// <item>Every <see cref="OpenStructure"/> has an upper bound on its support, and the highest bound is worked on
/// first. So a search for the k most frequent needs no threshold, and never finishes a count that cannot matter.</item>
/// <item>A structure is opened only when all its <i>parts</i>, the structures with one edge less, are frequent. It
/// starts from the candidates that every part has left, so an image that one part refuted is never searched for
/// again. See <see cref="FrequentParts"/>.</item>
/// <item>A result is passed on once no open structure can rank above it or beside it. The order is therefore the same
/// on any number of threads: by support, then by fewer edges, then by canonical form.</item>
/// </list>
/// </summary>
internal sealed class BestFirstMiner
{
    // While one thread works on a hard structure, the others stop running ahead once this many results wait for it.
    private const int MaxWaiting = 1_000;

    private readonly object _gate = new();
    private readonly SortedSet<OpenStructure> _open = new(OpenStructure.BestFirst);
    private readonly SortedSet<MinedStructure> _waiting = new(Comparer<MinedStructure>.Create(Compare));
    private readonly MiningRequest _request;
    private readonly IStructureSink _sink;
    private readonly RunContext _context;
    private readonly FrequentParts _parts;
    private readonly CancellationTokenSource _stop;

    private BestFirstMiner(
        DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context, CancellationTokenSource stop)
    {
        (_request, _sink, _context, _stop) = (request, sink, context, stop);
        _parts = new FrequentParts(graph, request, context with { Cancellation = stop.Token });
        _open.UnionWith(_parts.LoneVertices());
    }

    /// <summary>
    /// Whether this miner suits the request. It finds closed structures by listing all, so it leaves them to pattern
    /// growth where that can skip some, which takes edges whose neighbours are not shared.
    /// </summary>
    public static bool Serves(DataGraph? graph, MiningRequest request) =>
        request.Measure == SupportMeasure.MinimumImage
        && (request.Keep == KeepRule.All
            || (request.Keep == KeepRule.Closed && graph is not null && GraphIndex.Of(graph).IsMostlyManyToMany()));

    public static void Mine(DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var miner = new BestFirstMiner(graph, request, sink, context, stop);
        try
        {
            Workers.For(context.Threads, context, (_, _) => miner.Work());
        }
        finally
        {
            // A search that is cut short still passes on what it has counted, unless that may not be closed.
            foreach (MinedStructure found in request.Keep == KeepRule.All ? miner._waiting : [])
            {
                sink.Add(found.Structure, found.Tally);
            }
        }
    }

    private static (long, int) RankOf(MinedStructure found) => (-found.Tally.Support, found.Structure.EdgeCount);

    private static int Compare(MinedStructure x, MinedStructure y)
    {
        int order = RankOf(x).CompareTo(RankOf(y));
        order = order != 0 ? order : x.Structure.Labels.AsSpan().SequenceCompareTo(y.Structure.Labels);
        return order != 0 ? order : x.Structure.Links.AsSpan().SequenceCompareTo(y.Structure.Links);
    }

    private void Work()
    {
        try
        {
            while (Take() is { } open)
            {
                Replace(open, open.Tally is null ? Count(open) : _parts.Grow(open));
            }
        }
        catch (OperationCanceledException) when (!_context.Cancellation.IsCancellationRequested)
        {
            // Another thread has ended the search, and reports its own failure if it had one.
        }
        finally
        {
            _stop.Cancel();
            lock (_gate)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    private List<OpenStructure> Count(OpenStructure open)
    {
        bool mayBeFrequent = open.Count(_request);
        if (open.Tally is { } tally && _request.Keep == KeepRule.Closed)
        {
            _parts.Supersede(open.Form, tally.Support);
        }

        return mayBeFrequent ? [open] : [];
    }

    // Returns the best structure that no other thread works on, or null when the search is over.
    private OpenStructure? Take()
    {
        lock (_gate)
        {
            for (; _open.Min is { } best && IsWanted(best); Monitor.Wait(_gate))
            {
                _stop.Token.ThrowIfCancellationRequested();
                if (_open.FirstOrDefault(open => !open.IsTaken) is { } free && IsWanted(free)
                    && (_waiting.Count < MaxWaiting || free.Rank == best.Rank))
                {
                    free.IsTaken = true;
                    return free;
                }
            }

            return null;
        }
    }

    private bool IsWanted(OpenStructure open) => open.Rank.Support >= _request.Bar.For(open.Rank.Edges);

    // Ends a step of work on a structure, and passes on the results whose places are now certain.
    private void Replace(OpenStructure done, List<OpenStructure> successors)
    {
        lock (_gate)
        {
            _open.Remove(done);
            foreach (OpenStructure open in successors)
            {
                open.Requeue();
                _open.Add(open);
                if (open.Tally is { } tally)
                {
                    _waiting.Add(new(open.Form, tally));
                }
            }

            while (_waiting.Min is { } found && IsSettled(found))
            {
                _waiting.Remove(found);
                if (!_parts.IsSuperseded(found.Structure))
                {
                    _sink.Add(found.Structure, found.Tally);
                }
            }

            Monitor.PulseAll(_gate);
        }
    }

    // Whether a structure is closed is known only when those with one more edge have been counted too.
    private bool IsSettled(MinedStructure found) =>
        _open.Min is not { Rank: var (support, edges) }
        || support < found.Tally.Support
        || (support == found.Tally.Support
            && edges > found.Structure.EdgeCount + (_request.Keep == KeepRule.Closed ? 1 : 0));
}
