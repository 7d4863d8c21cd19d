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
/// <item><c>Closed</c> and <c>Maximal</c> are decided on the sums, since a structure can be closed overall and nowhere.</item>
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
            throw Refusal("Instance support can grow with a structure, so no part knows what to propose. Choose another -SupportMeasure");
        }

        foreach (SummaryVertex vertex in summary.Vertices)
        {
            Note(
                StructureGraph.Lone(_alphabet, _alphabet.VertexLabels.Find(vertex.Label)),
                new(request.Measure == SupportMeasure.Document ? vertex.Documents : vertex.Count, vertex.Documents));
        }

        if (request.Measure != SupportMeasure.MinimumImage && Proposals(algorithm) is { } proposed)
        {
            context.Verbose($"Counting the {Wording.Count(proposed.Count, "structure")} that some part finds frequent.");
            KeepFrequent(proposed);
        }
        else
        {
            context.Verbose("Proposals cannot serve this request, so candidates are counted in one round for each size.");
            var levels = new CandidateLevels(summary, _alphabet, request);
            for (List<StructureGraph> level = KeepFrequent(levels.Edges()); level.Count > 0;)
            {
                level = KeepFrequent(levels.After(level));
            }
        }

        HashSet<StructureGraph> outdone = Outdone();
        return [.. _frequent.Where(found => !outdone.Contains(found.Key))
            .Select(found => new Structure(found.Key, request.Measure, found.Value, summary))
            .OrderBy(found => found.EdgeCount).ThenByDescending(found => found.Support).ThenBy(found => found.Pattern, StringComparer.Ordinal)];
    }

    private static GraphMiningException Refusal(string reason) =>
        GraphMiningException.BadRequest("NoExactAnswer", $"This search has no exact answer in parts: {reason}.");

    // Null when a part has too many.
    private List<StructureGraph>? Proposals(MiningAlgorithm algorithm)
    {
        decimal whole = Math.Max(1, fleet.Parts.Sum(Size));
        List<Proposal> proposals = fleet.Round(
            "Finding candidates",
            part => part.Propose(request with { MinimumSupport = (long)((request.MinimumSupport - 1) * Size(part) / whole) + 1 }, algorithm, context),
            proposal => proposal.Totals, context);
        return proposals.Exists(proposal => proposal.Patterns is null)
            ? null
            : [.. proposals.SelectMany(proposal => proposal.Patterns!).Distinct(StringComparer.Ordinal)
                .Select(pattern => PatternParser.Parse(pattern).In(_alphabet)).OfType<StructureGraph>()
                .Where(request.Allows).Select(CanonicalForm.Of).Distinct()];

        decimal Size(IPart part) => request.Measure == SupportMeasure.Document ? fleet.TotalsOf(part).Documents : fleet.TotalsOf(part).Edges;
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
                    $"it has over {Wording.Number(MostCandidates)} candidates. Raise -MinimumSupport or set -MaximumEdges. "
                    + "Documents read with -NoReference need no candidates at all");
            }
        }

        Tally[] tallies = counted.Count == 0 ? [] : fleet.Count(counted, request.Measure, context);
        if (tallies.Any(tally => !tally.IsExact && tally.Support < request.MinimumSupport))
        {
            context.Warn($"The work budget for {request.Measure} ran out on some structures, which are taken to be infrequent.");
        }

        return [.. counted.Where((candidate, i) => Note(candidate.Graph, tallies[i])).Select(candidate => candidate.Graph)];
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
        foreach (var larger in _frequent.TakeWhile(_ => request.Keep != KeepRule.All))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            outdone.UnionWith(CandidateLevels.OneEdgeSmaller(larger.Key).Where(smaller =>
                request.Keep == KeepRule.Maximal || (_frequent.TryGetValue(smaller, out Tally tally) && tally.Support == larger.Value.Support)));
        }

        return outdone;
    }
}
