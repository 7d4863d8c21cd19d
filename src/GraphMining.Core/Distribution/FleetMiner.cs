using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Mines a collection exactly, although no shard sees the documents of another. This is the Partition algorithm
/// (Savasere, Omiecinski and Navathe, "An Efficient Algorithm for Mining Association Rules in Large Databases", VLDB
/// 1995), applied to graphs.
/// <list type="number">
/// <item>Each shard gets a share of the threshold in proportion to its size. A structure that is frequent overall must
/// reach the share of at least one shard. Each shard proposes the structures that reach its share.</item>
/// <item>Every shard counts every proposal, and the counts are added up.</item>
/// <item><c>Closed</c> and <c>Maximal</c> are decided on the sums, because a structure can be closed overall although
/// it is closed in no shard.</item>
/// <item>The results are put in the order that the plan's miner gives on one machine.</item>
/// </list>
/// For example, with a threshold of 10 documents, shards of 60 and 40 documents get shares of 6 and 4. A structure that
/// neither proposes is in at most 5 + 3 = 8 documents, so it is not frequent.
/// <para>
/// Proposals fail in two cases. <c>MinimumImage</c> can be high overall and low in every shard, and a small shard's
/// share can be so low that it proposes too much. <see cref="CandidateLevels"/> then generates the candidates instead,
/// and they are counted in one round for each number of edges.
/// </para>
/// </summary>
internal sealed class FleetMiner(Fleet fleet, GraphSummary summary, MiningRequest request, RunContext context)
{
    private const int MaxCandidates = 1_000_000;
    private const int MaxAtOnce = 10_000;

    private readonly Alphabet _alphabet = summary.CountsOf(context).Alphabet;

    // The frequent structures found so far, keyed by their canonical forms.
    private readonly Dictionary<StructureGraph, Tally> _frequent = [];
    private int _candidates;

    // Every frequent structure of up to this many edges has been found.
    private int _knownEdges = -1;

    /// <summary>
    /// The size up to which the results would stay the same if the search went on. Whether a structure is closed or
    /// maximal depends on those with one more edge.
    /// </summary>
    public int SettledEdges => request.Keep == KeepRule.All ? _knownEdges : _knownEdges - 1;

    /// <summary>
    /// Returns the structures that the request keeps. The shards propose with <paramref name="algorithm"/>, and the
    /// plan decides the order.
    /// </summary>
    public List<MinedStructure> Mine(MiningPlan plan, MiningAlgorithm algorithm)
    {
        if (request.Measure == SupportMeasure.Instance)
        {
            throw Refusal(
                "Instance support can grow with a structure, so no part knows what to propose. Choose another "
                + "-SupportMeasure");
        }

        AddLoneVertices();
        _knownEdges = 0;
        if (request.MaximumEdges > 0)
        {
            FindLarger(algorithm);
        }

        List<MinedStructure> results = Arrange(plan, request.MaximumEdges, context);
        _knownEdges = request.MaximumEdges;
        return results;
    }

    /// <summary>After <see cref="Mine"/> was cancelled, returns the results up to <see cref="SettledEdges"/>.</summary>
    public List<MinedStructure> Settled(MiningPlan plan, RunContext afterwards) =>
        Arrange(plan, SettledEdges, afterwards);

    private List<MinedStructure> Arrange(MiningPlan plan, int mostEdges, RunContext running)
    {
        List<StructureGraph> kept = Kept(request.Keep, running).FindAll(one => one.EdgeCount <= mostEdges);
        if (plan.Miner != Miner.Gaston)
        {
            return SortingSink.Sort(
                kept.ConvertAll(WithTally), ResultOrder.SupportThenSizeThenPattern, running.Cancellation);
        }

        List<StructureGraph> largest = request.Keep == KeepRule.All ? Kept(KeepRule.Maximal, running) : kept;
        return GastonOrder.Arrange(kept, largest, summary, request, running).ConvertAll(WithTally);

        MinedStructure WithTally(StructureGraph found) => new(found, _frequent[found]);
    }

    private static GraphMiningException Refusal(string reason) =>
        GraphMiningException.BadRequest("NoExactAnswer", $"This search has no exact answer in parts: {reason}.");

    private void AddLoneVertices()
    {
        foreach ((string label, long count, long documents) in summary.Vertices)
        {
            var tally = new Tally(request.Measure == SupportMeasure.Document ? documents : count, documents);
            AddIfFrequent(StructureGraph.Lone(_alphabet, _alphabet.VertexLabels.Find(label)), tally);
        }
    }

    private void FindLarger(MiningAlgorithm algorithm)
    {
        var levels = new CandidateLevels(_alphabet, request, context.Cancellation);
        if (request.Measure != SupportMeasure.MinimumImage && Proposals(algorithm) is { } proposals)
        {
            CountProposed(proposals, levels);
            return;
        }

        context.Verbose("Proposals cannot serve this request, so candidates are counted in one round for each size.");
        for (List<StructureGraph> level = KeepFrequent(levels.Edges(summary)); level.Count > 0;)
        {
            _knownEdges++;
            level = KeepFrequent(levels.After(level));
        }
    }

    // Shards that differ from each other mostly propose structures that are rare overall. If there are many proposals,
    // extra rounds cost less than counting them all, so they are counted by size and pruned as in Apriori.
    private void CountProposed(List<StructureGraph> proposed, CandidateLevels levels)
    {
        string counting = $"Counting the {Wording.Count(proposed.Count, "structure")} that some part finds frequent";
        bool areAllFrequent = fleet.Shards.Count == 1 && request.Measure == SupportMeasure.Document;
        if (proposed.Count <= MaxAtOnce || areAllFrequent)
        {
            context.Verbose($"{counting}.");
            KeepFrequent(levels.Forms(proposed));
            return;
        }

        context.Verbose($"{counting}, size by size, less those that hold a rare one.");
        foreach (var size in proposed.GroupBy(one => one.EdgeCount).OrderBy(size => size.Key))
        {
            if (KeepFrequent(levels.Forms(size).Where(HasFrequentSubstructures)).Count == 0)
            {
                return;
            }
        }

        // Single edges are always counted, because under EdgeDisjoint an edge can be frequent while its label is rare.
        bool HasFrequentSubstructures(StructureGraph candidate) =>
            candidate.EdgeCount == 1 || CandidateLevels.OneEdgeSmaller(candidate).All(_frequent.ContainsKey);
    }

    // Returns null if a shard gave up on its proposals, or if there are too many in all.
    private List<StructureGraph>? Proposals(MiningAlgorithm algorithm)
    {
        List<Proposal> proposals = fleet.Round("Finding candidates", Propose, proposal => proposal.Totals, context);
        var patterns = new HashSet<string>(proposals.SelectMany(proposal => proposal.Patterns ?? []));
        return patterns.Count > MaxCandidates || proposals.Exists(proposal => proposal.Patterns is null)
            ? null
            : [.. patterns.Select(Parse).OfType<StructureGraph>()];

        StructureGraph? Parse(string pattern)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return PatternParser.Parse(pattern).In(_alphabet);
        }

        Task<Proposal> Propose(IShard shard) =>
            shard.Propose(Proposer.ShareOf(request, fleet.TotalsOf(shard), Totals.Of(summary)), algorithm, context);
    }

    private List<StructureGraph> KeepFrequent(IEnumerable<StructureGraph> candidates)
    {
        var counted = new List<Structure>();
        foreach (StructureGraph candidate in candidates)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            counted.Add(new(candidate, request.Measure, default, source: null));
            if (++_candidates > MaxCandidates)
            {
                throw Refusal(
                    $"it has over {Wording.Number(MaxCandidates)} candidates. Raise -MinimumSupport or set "
                    + "-MaximumEdges. Documents read with -NoReference need no candidates at all");
            }
        }

        Tally[] tallies = counted.Count == 0 ? [] : fleet.Count(counted, request.Measure, context);
        if (tallies.Any(tally => !tally.IsExact && tally.Support < request.MinimumSupport))
        {
            context.Warn(
                $"The work budget for {request.Measure} ran out on some structures, which are taken to be infrequent.");
        }

        return [.. counted.Select(one => one.Graph).Where((candidate, i) => AddIfFrequent(candidate, tallies[i]))];
    }

    private bool AddIfFrequent(StructureGraph structure, Tally tally)
    {
        if (tally.Support >= request.MinimumSupport)
        {
            _frequent[structure] = tally;
        }

        return tally.Support >= request.MinimumSupport;
    }

    // Applies a keep rule. A frequent structure is dropped if one with one more edge is frequent (Maximal) or has the
    // same support (Closed).
    private List<StructureGraph> Kept(KeepRule rule, RunContext running)
    {
        var dropped = new HashSet<StructureGraph>();
        foreach (var larger in rule == KeepRule.All ? [] : _frequent)
        {
            running.Cancellation.ThrowIfCancellationRequested();
            dropped.UnionWith(
                CandidateLevels.OneEdgeSmaller(larger.Key).Where(one => IsSubsumed(one, larger.Value.Support)));
        }

        return [.. _frequent.Keys.Where(found => !dropped.Contains(found))];

        bool IsSubsumed(StructureGraph smaller, long support) => rule == KeepRule.Maximal
            || (_frequent.TryGetValue(smaller, out Tally tally) && tally.Support == support);
    }
}
