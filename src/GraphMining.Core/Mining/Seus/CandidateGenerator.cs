using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>A structure that the summary cannot rule out, and the edge that made it from its parent.</summary>
internal sealed record Candidate(StructureView View, Tally Estimate, Extension Extension = default)
{
    public StructureGraph Structure => View.Structure;

    public long Score => Structures.Structure.ScoreOf(Estimate.Support, Structure.VertexCount, Structure.EdgeCount);
}

/// <summary>
/// Generates a structure's children, which have one more edge, from the summary. This is the paper's <c>expand</c>. The
/// paper adds only outgoing edges and so never reaches a structure with two sources. This class adds incoming edges
/// too.
/// </summary>
internal sealed class CandidateGenerator
{
    private readonly SummaryCounts _counts;
    private readonly MiningRequest _request;
    private readonly SupportEstimator _estimator;
    private readonly SummaryArcs _arcs;
    private readonly CancellationToken _cancellation;

    public CandidateGenerator(GraphSummary summary, MiningRequest request, RunContext context)
    {
        (_counts, _request, _cancellation) = (summary.CountsOf(context), request, context.Cancellation);
        _estimator = new(_counts, summary.Shapes, request.Measure);

        // Edges that are too rare are left out. One edge of the data adds at most 2 to an estimate, under any measure.
        _arcs = new(_counts, edge => request.MinimumSupport <= (request.Measure == SupportMeasure.Document
            ? _counts.Edges[edge].Documents
            : 2 * _counts.Edges[edge].Count));
    }

    /// <summary>How many structures have been estimated.</summary>
    public long Estimated { get; private set; }

    /// <summary>
    /// Returns the frequent lone vertices, most frequent first. Under <c>EdgeDisjoint</c> it returns all of them,
    /// because a single vertex can be part of many edge-disjoint instances.
    /// </summary>
    public IEnumerable<Candidate> Seeds() => Enumerable.Range(0, _counts.Labels.Length)
        .Select(label => (Label: label, Estimate: LoneTally(_counts.Labels[label])))
        .Where(seed => seed.Estimate.Support >= _request.MinimumSupport
            || _request.Measure == SupportMeasure.EdgeDisjoint)
        .OrderByDescending(seed => seed.Estimate.Support)
        .Select(seed => new Candidate(new(StructureGraph.Lone(_counts.Alphabet, seed.Label)), seed.Estimate));

    public IEnumerable<Candidate> Children(StructureView parent) =>
        Children(parent, Extensions(parent, firstVertex: 0));

    /// <summary>
    /// Applies each extension that is within the limits, and returns the children whose estimate reaches the threshold.
    /// </summary>
    public IEnumerable<Candidate> Children(StructureView parent, IEnumerable<Extension> extensions)
    {
        foreach (Extension extension in parent.Structure.EdgeCount < _request.MaximumEdges ? extensions : [])
        {
            _cancellation.ThrowIfCancellationRequested();
            if (Allows(parent, extension))
            {
                var child = new StructureView(extension.ApplyTo(parent.Structure));
                if (Estimate(child) is var estimate && estimate.Support >= _request.MinimumSupport)
                {
                    yield return new(child, estimate, extension);
                }
            }
        }
    }

    public Tally Estimate(StructureView view)
    {
        Estimated++;
        return _estimator.Of(view, _request.MinimumSupport);
    }

    /// <summary>
    /// Lists the edges that the summary offers at each vertex from <paramref name="firstVertex"/> on.
    /// </summary>
    public IEnumerable<Extension> Extensions(StructureView view, int firstVertex)
    {
        int[] labels = view.Structure.Labels;
        bool mayClose = _request.Shape == StructureShape.Graph && _counts.Traits.HasFlag(GraphTraits.Cycles);
        bool mayLoop = _counts.Traits.HasFlag(GraphTraits.Loops);
        for (int vertex = firstVertex; vertex < labels.Length; vertex++)
        {
            foreach (Arc arc in _arcs.Of(labels[vertex]))
            {
                yield return new(vertex, arc.Kind, arc.NeighborLabel);

                // To list each edge once, an edge between two existing vertices is offered only at the later one, and a
                // loop only as outgoing.
                for (int other = 0; mayClose && other <= (arc.IsIncoming ? vertex - 1 : vertex); other++)
                {
                    if (labels[other] == arc.NeighborLabel && (other < vertex || mayLoop))
                    {
                        yield return new(vertex, arc.Kind, arc.NeighborLabel, other);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Returns whether the edge is new and within the request's limits. In a forest, only the root may gain a parent.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Allows(StructureView view, Extension extension)
    {
        (int vertex, int kind, int label, int neighbor) = extension;
        if (view.Structure.EdgeCount >= _request.MaximumEdges || !MayRepeat(view, vertex, kind, label))
        {
            return false;
        }

        int reverse = view.Structure.IsDirected ? kind ^ 1 : kind;
        return extension.AddsVertex
            ? (_request.Shape != StructureShape.Path || view.Arcs[vertex].Length < 2)
                && !(_counts.IsForest && (kind & 1) != 0 && vertex != view.TopDown![0])
            : !view.HasArc(vertex, kind, neighbor)
                && MayRepeat(view, neighbor, reverse, view.Structure.Labels[vertex]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayRepeat(StructureView view, int vertex, int kind, int neighborLabel) =>
        _request.MaximumRepeat == 0 || view.Repeats(vertex, kind, neighborLabel) < _request.MaximumRepeat;

    private Tally LoneTally(LabelStats label) => new(
        _request.Measure == SupportMeasure.Document ? label.Documents : label.Count, label.Documents, IsExact: false);
}
