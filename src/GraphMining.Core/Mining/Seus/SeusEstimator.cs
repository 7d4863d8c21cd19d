using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// SEuS's candidate generation alone (Ghazizadeh and Chawathe, "Discovering Frequent Structures using Summaries",
/// figure 5), which never touches the data.
/// <list type="number">
/// <item>The open list starts with the frequent labels.</item>
/// <item>Its oldest structure is grown by each edge that the summary offers, so small structures come first.</item>
/// <item>A child whose estimate reaches the threshold, and that is new, is a candidate and joins the list.</item>
/// </list>
/// Equal estimates do not mean equal supports, so under <c>Closed</c> and <c>Maximal</c> a candidate is dropped only
/// where the summary proves that it is not closed (<see cref="ImpliedEdges"/>). The candidates always include the
/// answer. <see cref="TreeCandidates"/> lists the same ones much faster where the summary and the request allow it.
/// </summary>
internal sealed class SeusEstimator
{
    private readonly GraphSummary _summary;
    private readonly SummaryCounts _counts;
    private readonly MiningRequest _request;
    private readonly ImpliedEdges _implied;
    private readonly SortingSink _output;
    private readonly RunContext _context;
    private long _candidates;

    private SeusEstimator(GraphSummary summary, MiningRequest request, SortingSink output, RunContext context)
    {
        (_summary, _request, _output, _context) = (summary, request, output, context);
        _counts = summary.CountsOf(context);
        _implied = new(_counts, summary.Shapes, request, context);
    }

    private CandidateGenerator Generator => field ??= new(_summary, _request, _context);

    /// <summary>
    /// Passes on candidates in the summary's alphabet, none of them marked exact. <paramref name="edgeByEdge"/> takes
    /// the general search even where <see cref="TreeCandidates"/> would serve.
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

    /// <summary>The estimate for one structure, in any alphabet.</summary>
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
        bool closes = _implied.AreNeededByAll;
        return new TreeCandidates(_counts, _request, closes, Offer, _context).Search(
            Enumerable.Range(0, _counts.Labels.Length).Where(label => !closes || !_implied.GivesParentTo(label)));
    }

    private long GrowEdgeByEdge()
    {
        var seen = new SeenStructures(_counts.Alphabet, _request);
        foreach (Candidate seed in Generator.Seeds())
        {
            Admit(seed, seen);
        }

        // The structures seen are the open list too: those from this one on have not been grown yet.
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
        StructureView view = _implied.AreNeededByAll ? _implied.Close(candidate.View).Closure : candidate.View;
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

        if (_request.Keep == KeepRule.All || _implied.AreNeededByAll || !GainsAnEdge(new(candidate)))
        {
            _output.Add(candidate, estimate);
        }

        _output.NoteWork();
    }

    private bool GainsAnEdge(StructureView view) =>
        _implied.Of(view).Exists(extension => Generator.HasRoomFor(view, extension));
}
