using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Mines a collection exactly with no part seeing another's documents.
/// <list type="number">
/// <item>The threshold is shared out so that what reaches it overall must reach its share in some part, and each part
/// proposes what does (Savasere, Omiecinski and Navathe).</item>
/// <item>Every part counts every proposal.</item>
/// <item><c>Closed</c> and <c>Maximal</c> are decided on the sums, since a structure can be closed overall and in no
/// part.</item>
/// </list>
/// <c>MinimumImage</c> can be high overall and low in every part, and a small part's share can be so low that it
/// proposes everything. Then the candidates are grown here instead, one round for each number of edges.
/// </summary>
internal sealed class FleetMiner(Fleet fleet, GraphSummary summary, MiningRequest request, RunContext context)
{
    private const int MostCandidates = 1_000_000;

    private readonly Alphabet _alphabet = summary.CountsOf(context).Alphabet;

    // By canonical form.
    private readonly Dictionary<StructureGraph, Tally> _frequent = [];
    private int _candidates;

    /// <summary>What the request keeps, the smallest first.</summary>
    public List<Structure> Mine(MiningAlgorithm algorithm)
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

        HashSet<StructureGraph> outdone = request.Keep == KeepRule.All ? [] : Outdone();
        return [.. _frequent.Where(found => !outdone.Contains(found.Key))
            .Select(found => new Structure(found.Key, request.Measure, found.Value, summary))
            .OrderBy(found => found.EdgeCount)
            .ThenByDescending(found => found.Support)
            .ThenBy(Text, StringComparer.Ordinal)];

        string Text(Structure found)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return found.Pattern;
        }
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
            List<StructureGraph> proposed = [.. levels.Forms(proposals)];
            context.Verbose(
                $"Counting the {Wording.Count(proposed.Count, "structure")} that some part finds frequent.");
            KeepFrequent(proposed);
            return;
        }

        context.Verbose("Proposals cannot serve this request, so candidates are counted in one round for each size.");
        for (List<StructureGraph> level = KeepFrequent(levels.Edges(summary)); level.Count > 0;)
        {
            level = KeepFrequent(levels.After(level));
        }
    }

    // Null when a part has too many.
    private IEnumerable<StructureGraph>? Proposals(MiningAlgorithm algorithm)
    {
        decimal whole = Math.Max(1, fleet.Parts.Sum(SizeOf));
        List<Proposal> proposals = fleet.Round("Finding candidates", Propose, proposal => proposal.Totals, context);
        return proposals.Exists(proposal => proposal.Patterns is null)
            ? null
            : proposals.SelectMany(proposal => proposal.Patterns!).Distinct(StringComparer.Ordinal)
                .Select(pattern => PatternParser.Parse(pattern).In(_alphabet)).OfType<StructureGraph>();

        // What stays below its share in every part adds up to less than the threshold.
        Task<Proposal> Propose(IPart part)
        {
            long share = (long)((request.MinimumSupport - 1) * SizeOf(part) / whole) + 1;
            return part.Propose(request with { MinimumSupport = share }, algorithm, context);
        }
    }

    private decimal SizeOf(IPart part) =>
        request.Measure == SupportMeasure.Document ? fleet.TotalsOf(part).Documents : fleet.TotalsOf(part).Edges;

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

    // The frequent structures that the request drops for one with one edge more.
    private HashSet<StructureGraph> Outdone()
    {
        var outdone = new HashSet<StructureGraph>();
        foreach (var larger in _frequent)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            outdone.UnionWith(
                CandidateLevels.OneEdgeSmaller(larger.Key).Where(smaller => YieldsTo(smaller, larger.Value.Support)));
        }

        return outdone;

        bool YieldsTo(StructureGraph smaller, long support) => request.Keep == KeepRule.Maximal
            || (_frequent.TryGetValue(smaller, out Tally tally) && tally.Support == support);
    }
}
