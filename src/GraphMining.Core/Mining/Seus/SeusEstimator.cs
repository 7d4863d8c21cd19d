using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Runs only the candidate generation of SEuS, which never touches the data (Ghazizadeh and Chawathe, "Discovering
/// Frequent Structures using Summaries", figure 5). <see cref="SeusMiner"/> explains the terms and gives an example.
/// <list type="number">
/// <item>The open list starts with the frequent labels.</item>
/// <item>Its oldest structure is extended by each edge that the summary offers, so small structures come first.</item>
/// <item>A new child whose estimate reaches the threshold is a candidate, and joins the list.</item>
/// </list>
/// Equal estimates do not imply equal supports. Under <c>Closed</c> and <c>Maximal</c>, a candidate is therefore
/// dropped only if the summary proves that it is not closed (<see cref="PerfectExtensions"/>). For every measure but
/// <c>Instance</c>, the candidates include the exact answer. Where it applies, <see cref="TreeCandidates"/> lists the
/// same candidates much faster.
/// </summary>
internal sealed class SeusEstimator
{
    private readonly GraphSummary _summary;
    private readonly SummaryCounts _counts;
    private readonly MiningRequest _request;
    private readonly PerfectExtensions _perfect;
    private readonly SortingSink _output;
    private readonly RunContext _context;
    private long _candidates;

    private SeusEstimator(GraphSummary summary, MiningRequest request, SortingSink output, RunContext context)
    {
        (_summary, _request, _output, _context) = (summary, request, output, context);
        _counts = summary.CountsOf(context);
        _perfect = new(_counts, summary.Shapes, request, context);
    }

    private CandidateGenerator Generator => field ??= new(_summary, _request, _context);

    /// <summary>
    /// Passes on the candidates, in the summary's alphabet and marked as estimates. <paramref name="edgeByEdge"/>
    /// forces the general search, so that tests can compare it with <see cref="TreeCandidates"/>.
    /// </summary>
    public static void Mine(
        GraphSummary summary, MiningRequest request, IStructureSink sink, RunContext context, bool edgeByEdge = false)
    {
        var output = SortingSink.InBatches(sink);
        try
        {
            new SeusEstimator(summary, request, output, context).Search(edgeByEdge);
        }
        finally
        {
            output.Flush();
        }
    }

    /// <summary>Returns the estimate for one structure, which may be in any alphabet.</summary>
    public static Tally Estimate(
        GraphSummary summary, StructureGraph structure, SupportMeasure measure, RunContext context)
    {
        SummaryCounts counts = summary.CountsOf(context);
        return structure.In(counts.Alphabet) is { } own
            ? new SupportEstimator(counts, summary.Shapes, measure).Of(new StructureView(own))
            : new(0, 0, IsExact: false);
    }

    private void Search(bool edgeByEdge)
    {
        long estimated = !edgeByEdge && TreeCandidates.Serves(_counts, _request) ? GrowTrees() : GrowEdgeByEdge();
        _context.Verbose($"SEuS estimated {Wording.Count(estimated, "structure")} from the summary.");
    }

    private long GrowTrees()
    {
        bool closedOnly = _perfect.AreNeededByAll;
        return new TreeCandidates(_counts, _request, closedOnly, Offer, _context).Search(
            Enumerable.Range(0, _counts.Labels.Length).Where(label => !closedOnly || !_perfect.GivesParentTo(label)));
    }

    private long GrowEdgeByEdge()
    {
        var seen = new SeenStructures(_counts.Alphabet, _request);
        foreach (Candidate seed in Generator.Seeds())
        {
            Admit(seed, seen);
        }

        // The table of seen structures is also the open list: those from next on have not been extended yet.
        for (int next = 0; next < seen.Count; next++)
        {
            foreach (Candidate child in Generator.Children(new StructureView(seen[next])))
            {
                Admit(child, seen);
                _output.NoteWork();
            }
        }

        return Generator.Estimated;
    }

    private void Admit(Candidate candidate, SeenStructures seen)
    {
        StructureView view = _perfect.AreNeededByAll ? _perfect.Close(candidate.View).Closure : candidate.View;
        if (!seen.Add(view.Structure, out _))
        {
            return;
        }

        Tally estimate = view == candidate.View ? candidate.Estimate : Generator.Estimate(view);
        if (estimate.Support >= _request.MinimumSupport)
        {
            Offer(view.Structure, estimate);
        }
    }

    private void Offer(StructureGraph candidate, Tally estimate)
    {
        if ((++_candidates & 0x3FF) == 0)
        {
            _context.Progress("Estimating", Wording.Count(_candidates, "candidate"));
        }

        if (_request.Keep == KeepRule.All || _perfect.AreNeededByAll || !HasPerfectExtension(new(candidate)))
        {
            _output.Add(candidate, estimate);
        }

        _output.NoteWork();
    }

    private bool HasPerfectExtension(StructureView view) =>
        _perfect.Of(view).Exists(extension => Generator.Allows(view, extension));
}
