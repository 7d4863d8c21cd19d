using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Distribution;

/// <summary>
/// Mines one shard, graph by graph, for the structures that reach its share of the threshold. It gives up if they are
/// too many or if the search runs out of memory. <see cref="FleetMiner"/> then generates the candidates itself.
/// </summary>
internal sealed class Proposer(MiningRequest request, MiningAlgorithm algorithm, Totals whole, RunContext context)
{
    public const int MostProposed = 200_000;

    private readonly HashSet<string> _warnings = [];
    private HashSet<string>? _patterns = new(StringComparer.Ordinal);

    /// <summary>
    /// The same request with the threshold scaled down to some of the data. The shares are rounded so that supports
    /// that stay below their share everywhere add up to less than the whole threshold.
    /// </summary>
    public static MiningRequest ShareOf(MiningRequest request, Totals some, Totals whole)
    {
        return request with
        {
            MinimumSupport = (long)((request.MinimumSupport - 1) * SizeOf(some) / Math.Max(1, SizeOf(whole))) + 1,
        };

        decimal SizeOf(Totals data) => request.Measure == SupportMeasure.Document ? data.Documents : data.Edges;
    }

    public void Add(DataGraph graph)
    {
        if (_patterns is null || Search(graph) is not { } found)
        {
            _patterns = null;
            return;
        }

        var patterns = new string[found.Count];
        Workers.For(patterns.Length, context, (i, _) => patterns[i] = found[i].Pattern);
        _patterns.UnionWith(patterns);
        _patterns = _patterns.Count <= MostProposed ? _patterns : null;
    }

    /// <summary>
    /// Returns the patterns, or null if it gave up. In that case the warnings of its searches are dropped too.
    /// </summary>
    public string[]? Finish()
    {
        if (_patterns is null)
        {
            return null;
        }

        Array.ForEach([.. _warnings], context.Warn);
        return [.. _patterns];
    }

    private List<Structure>? Search(DataGraph graph)
    {
        var options = new MiningOptions
        {
            MinimumSupport = SupportThreshold.FromCount(ShareOf(request, Totals.Of(graph), whole).MinimumSupport),
            IsUsersThreshold = false,
            SupportMeasure = request.Measure,
            Keep = KeepRule.All,
            MaximumRepeat = request.MaximumRepeat,
            MaximumEdges = request.MaximumEdges,
            Shape = request.Shape,
            Algorithm = algorithm,
            MaximumResult = MostProposed,
            MaximumMemory = request.MaximumMemory,
        };
        var found = new List<Structure>();
        RunContext inner = context with { OnVerbose = null, OnWarning = warning => _warnings.Add(warning) };
        try
        {
            return StructureFinder.Find(graph, options, found.Add, inner) == SearchOutcome.Complete ? found : null;
        }
        catch (GraphMiningException error) when (error.Kind == ErrorKind.LimitExceeded)
        {
            return null;
        }
    }
}
