using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Mines a collection exactly with no part seeing another's documents.
/// <list type="number">
/// <item>The threshold is shared out so that what reaches it overall must reach its share in some part, and each part
/// proposes what does (Savasere, Omiecinski and Navathe).</item>
/// <item>Every part counts every proposal, in one round unless they are very many.</item>
/// <item><c>Closed</c> and <c>Maximal</c> are decided on the sums, since a structure can be closed overall and in no
/// part.</item>
/// <item>What is kept is put in one machine's order: <see cref="GastonOrder"/>, or that of a
/// <see cref="SortingSink"/>.</item>
/// </list>
/// <c>MinimumImage</c> can be high overall and low in every part, and a small part's share can be so low that it
/// proposes everything or runs out of memory. Then the candidates are grown here instead, one round for each number
/// of edges.
/// </summary>
internal sealed class FleetMiner(Fleet fleet, GraphSummary summary, MiningRequest request, RunContext context)
{
    private const int MostCandidates = 1_000_000;
    private const int MostAtOnce = 10_000;

    private readonly Alphabet _alphabet = summary.CountsOf(context).Alphabet;

    // By canonical form.
    private readonly Dictionary<StructureGraph, Tally> _frequent = [];
    private int _candidates;

    /// <summary>What the request keeps, in the order that one machine with all the data would give.</summary>
    public List<MinedStructure> Mine(MiningPlan plan, MiningAlgorithm algorithm)
    {
        if (request.Measure == SupportMeasure.Instance)
        {
            throw Refusal(
                "Instance support can grow with a structure, so no part knows what to propose. Choose another "
                + "-SupportMeasure");
        }

        NoteLoneVertices();
        if (request.MaximumEdges > 0)
        {
            FindLarger(algorithm);
        }

        List<StructureGraph> kept = Kept(request.Keep);
        if (plan.Miner != Miner.Gaston)
        {
            return SortingSink.Sort(
                kept.ConvertAll(WithTally), ResultOrder.SupportThenSizeThenPattern, context.Cancellation);
        }

        List<StructureGraph> cover = request.Keep == KeepRule.All ? Kept(KeepRule.Maximal) : kept;
        return GastonOrder.Arrange(kept, cover, summary, request, context).ConvertAll(WithTally);

        MinedStructure WithTally(StructureGraph found) => new(found, _frequent[found]);
    }

    private static GraphMiningException Refusal(string reason) =>
        GraphMiningException.BadRequest("NoExactAnswer", $"This search has no exact answer in parts: {reason}.");

    private void NoteLoneVertices()
    {
        foreach ((string label, long count, long documents) in summary.Vertices)
        {
            var tally = new Tally(request.Measure == SupportMeasure.Document ? documents : count, documents);
            Note(StructureGraph.Lone(_alphabet, _alphabet.VertexLabels.Find(label)), tally);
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
            level = KeepFrequent(levels.After(level));
        }
    }

    // Parts that are unlike each other propose mostly what is rare overall, and counting costs more than a round does.
    private void CountProposed(List<StructureGraph> proposed, CandidateLevels levels)
    {
        string counting = $"Counting the {Wording.Count(proposed.Count, "structure")} that some part finds frequent";
        if (proposed.Count <= MostAtOnce)
        {
            context.Verbose($"{counting}.");
            KeepFrequent(levels.Forms(proposed));
            return;
        }

        context.Verbose($"{counting}, size by size, less those that hold a rare one.");
        foreach (var size in proposed.GroupBy(one => one.EdgeCount).OrderBy(size => size.Key))
        {
            if (KeepFrequent(levels.Forms(size).Where(HasFrequentParts)).Count == 0)
            {
                return;
            }
        }

        // Under EdgeDisjoint a rare label can have frequent edges.
        bool HasFrequentParts(StructureGraph candidate) =>
            candidate.EdgeCount == 1 || CandidateLevels.OneEdgeSmaller(candidate).All(_frequent.ContainsKey);
    }

    // Null when some part cannot list its own, or when they are too many together.
    private List<StructureGraph>? Proposals(MiningAlgorithm algorithm)
    {
        List<Proposal> proposals = fleet.Round("Finding candidates", Propose, proposal => proposal.Totals, context);
        var patterns = new HashSet<string>(proposals.SelectMany(proposal => proposal.Patterns ?? []));
        return patterns.Count > MostCandidates || proposals.Exists(proposal => proposal.Patterns is null)
            ? null
            : [.. patterns.Select(Parse).OfType<StructureGraph>()];

        StructureGraph? Parse(string pattern)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return PatternParser.Parse(pattern).In(_alphabet);
        }

        Task<Proposal> Propose(IShard part) =>
            part.Propose(Proposer.ShareOf(request, fleet.TotalsOf(part), Totals.Of(summary)), algorithm, context);
    }

    private List<StructureGraph> KeepFrequent(IEnumerable<StructureGraph> candidates)
    {
        var counted = new List<Structure>();
        foreach (StructureGraph candidate in candidates)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            counted.Add(new(candidate, request.Measure, default, source: null));
            if (++_candidates > MostCandidates)
            {
                throw Refusal(
                    $"it has over {Wording.Number(MostCandidates)} candidates. Raise -MinimumSupport or set "
                    + "-MaximumEdges. Documents read with -NoReference need no candidates at all");
            }
        }

        Tally[] tallies = counted.Count == 0 ? [] : fleet.Count(counted, request.Measure, context);
        if (tallies.Any(tally => !tally.IsExact && tally.Support < request.MinimumSupport))
        {
            context.Warn(
                $"The work budget for {request.Measure} ran out on some structures, which are taken to be infrequent.");
        }

        return [.. counted.Select(candidate => candidate.Graph).Where((candidate, i) => Note(candidate, tallies[i]))];
    }

    private bool Note(StructureGraph structure, Tally tally)
    {
        if (tally.Support >= request.MinimumSupport)
        {
            _frequent[structure] = tally;
        }

        return tally.Support >= request.MinimumSupport;
    }

    // The frequent structures that the rule does not drop for one with one edge more.
    private List<StructureGraph> Kept(KeepRule rule)
    {
        var outdone = new HashSet<StructureGraph>();
        foreach (var larger in rule == KeepRule.All ? [] : _frequent)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            outdone.UnionWith(
                CandidateLevels.OneEdgeSmaller(larger.Key).Where(smaller => YieldsTo(smaller, larger.Value.Support)));
        }

        return [.. _frequent.Keys.Where(found => !outdone.Contains(found))];

        bool YieldsTo(StructureGraph smaller, long support) => rule == KeepRule.Maximal
            || (_frequent.TryGetValue(smaller, out Tally tally) && tally.Support == support);
    }
}
