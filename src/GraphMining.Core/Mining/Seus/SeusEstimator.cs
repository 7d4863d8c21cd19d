using GraphMining.Mining.Forest;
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
/// answer.
/// </summary>
internal sealed class SeusEstimator
{
    private readonly MiningRequest _request;
    private readonly CandidateGenerator _generator;
    private readonly ImpliedEdges _implied;
    private readonly SeenStructures _seen;
    private readonly SortedBatches _output;

    private SeusEstimator(GraphSummary summary, MiningRequest request, SortedBatches output, RunContext context)
    {
        (_request, _output) = (request, output);
        _generator = new(summary, request, context);
        _implied = new(summary.CountsOf(context), summary.Shapes, request, context);
        _seen = new(summary.CountsOf(context).Alphabet, request);
    }

    /// <summary>Passes on candidates in the summary's alphabet, none of them marked exact.</summary>
    public static void Mine(GraphSummary summary, MiningRequest request, IStructureSink sink, RunContext context)
    {
        // Where the shapes determine every support, the tightest candidates are the answer itself.
        if (summary.Shapes is { } shapes && ForestMiner.Serves(request))
        {
            ForestMiner.Mine(shapes, request, new AsEstimates(sink), context);
            return;
        }

        var output = new SortedBatches(sink);
        try
        {
            new SeusEstimator(summary, request, output, context).Search(context);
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

    private void Search(RunContext context)
    {
        foreach (Candidate seed in _generator.Seeds())
        {
            Admit(seed);
        }

        // The structures seen are the open list too: those from this one on have not been grown yet.
        for (int next = 0; next < _seen.Count; next++)
        {
            if ((next & 0xFF) == 0xFF)
            {
                context.Progress("Estimating", Wording.Count(_seen.Count, "candidate"));
            }

            foreach (Candidate child in _generator.Children(new StructureView(_seen[next])))
            {
                Admit(child);
                _output.NoteWork();
            }
        }

        context.Verbose($"SEuS estimated {Wording.Count(_generator.Estimated, "structure")} from the summary.");
    }

    private void Admit(Candidate candidate)
    {
        StructureView view = _implied.AreNeededByAll ? _implied.Close(candidate.View).Closure : candidate.View;
        if (!_seen.Add(view.Structure, out _))
        {
            return;
        }

        Tally estimate = view == candidate.View ? candidate.Estimate : _generator.Estimate(view);
        if (estimate.Support >= _request.MinimumSupport && MayBeKept(view))
        {
            _output.Add(view.Structure, estimate);
        }
    }

    private bool MayBeKept(StructureView view) => _request.Keep == KeepRule.All || _implied.AreNeededByAll
        || !_implied.Of(view).Exists(extension => _generator.HasRoomFor(view, extension));

    private sealed class AsEstimates(IStructureSink sink) : IStructureSink
    {
        public long ScoreBar => sink.ScoreBar;

        public void Add(StructureGraph structure, Tally tally) => sink.Add(structure, tally with { IsExact = false });
    }
}
