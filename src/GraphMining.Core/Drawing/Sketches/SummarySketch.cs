using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// Sketches a summary's labels and the edges between them, with their counts. A label that is only ever a nested leaf
/// is listed under each of its parents, which spares the picture most of its crossing lines. Where many would remain,
/// every label gets its box under one parent, and its other parents list it with a mark.
/// </summary>
internal sealed class SummarySketch
{
    private const int MostCrossingLines = 24;
    private const string Elsewhere = "↗";

    private readonly GraphSummary _summary;
    private readonly SummaryVertex[] _boxed;
    private readonly Dictionary<string, SummaryEdge> _stems;
    private readonly bool _isUnfolded;

    private SummarySketch(GraphSummary summary)
    {
        _summary = summary;
        SummaryVertex[] roots = Roots(summary);
        HashSet<string> labels =
        [
            .. roots.Select(root => root.Label),
            .. summary.Edges.Select(edge => edge.Source),
            .. summary.Edges.Where(edge => !IsNesting(summary, edge)).Select(edge => edge.Target),
        ];
        _boxed = [.. roots.Union(summary.Vertices).Where(vertex => labels.Contains(vertex.Label))];
        SummaryEdge[] nesting = [.. summary.Edges.Where(edge => IsNesting(summary, edge) && labels.Contains(edge.Target))];
        _stems = Stems(nesting);
        _isUnfolded = nesting.Length - _stems.Count > MostCrossingLines;
    }

    public static Sketch Of(GraphSummary summary) => new SummarySketch(summary).Draw();

    /// <summary>The labels that have vertices nested in nothing, the most frequent first.</summary>
    public static SummaryVertex[] Roots(GraphSummary summary)
    {
        ILookup<string, long> nested = summary.Edges.Where(edge => IsNesting(summary, edge))
            .ToLookup(edge => edge.Target, edge => edge.Count);
        return [.. summary.Vertices
            .Where(vertex => vertex.Count > nested[vertex.Label].Sum())
            .OrderByDescending(vertex => vertex.Count)];
    }

    public static bool IsNesting(GraphSummary summary, SummaryEdge edge) =>
        summary.IsDirected && edge.Label == StandardLabels.LinkTo(edge.Target);

    private Sketch Draw()
    {
        string title = $"Summary of {Wording.Count(_summary.DocumentCount, "document")}";
        string subtitle = Lettering.Joined(
            Lettering.Size(_summary.VertexCount, _summary.EdgeCount), Wording.Count(_summary.Vertices.Count, "label"),
            "figures count occurrences", _isUnfolded ? $"{Elsewhere} has its box under another parent" : null);
        var sketch = new Sketch(title, subtitle, _summary.IsDirected) { Noun = "entries", AlwaysFolds = true };
        Dictionary<string, SketchVertex> boxes = _boxed.ToDictionary(
            vertex => vertex.Label, vertex => sketch.Add(vertex.Label, Detail(vertex), new(vertex.Documents, vertex.Count)));
        foreach (SummaryEdge edge in _summary.Edges)
        {
            (string count, bool isNesting) = (Wording.Number(edge.Count), IsNesting(_summary, edge));
            boxes.TryGetValue(edge.Target, out SketchVertex? box);
            if (box is null || (_isUnfolded && isNesting && !_stems.Contains(new(edge.Target, edge))))
            {
                string detail = box is null ? count : $"{Elsewhere} {count}";
                sketch.Nest(boxes[edge.Source], sketch.Add(edge.Target, detail, new(edge.Documents, edge.Count)));
            }
            else
            {
                bool boxSaysIt = isNesting && (_isUnfolded || box.Weight.Count == edge.Count);
                sketch.Link(boxes[edge.Source], box, edge.Label, boxSaysIt ? "" : count, edge.Count);
            }
        }

        return sketch;
    }

    private string Detail(SummaryVertex vertex) =>
        _isUnfolded && _stems.TryGetValue(vertex.Label, out SummaryEdge? stem) && stem.Count != vertex.Count
            ? $"{Wording.Number(stem.Count)} of {Wording.Number(vertex.Count)}"
            : Wording.Number(vertex.Count);

    // For each label the edge that it hangs from, in a forest that grows along the edges that most documents have.
    private Dictionary<string, SummaryEdge> Stems(SummaryEdge[] nesting)
    {
        SummaryEdge[] ranked = [.. nesting.OrderByDescending(edge => edge.Documents).ThenByDescending(edge => edge.Count)];
        ILookup<string, int> ranksFrom = Enumerable.Range(0, ranked.Length).ToLookup(rank => ranked[rank].Source);
        var (stems, reached) = (new Dictionary<string, SummaryEdge>(), new HashSet<string>());
        foreach (SummaryVertex root in _boxed.Where(vertex => reached.Add(vertex.Label)))
        {
            for (var open = new SortedSet<int>(ranksFrom[root.Label]); open.Count > 0;)
            {
                SummaryEdge edge = ranked[open.Min];
                open.Remove(open.Min);
                if (reached.Add(edge.Target))
                {
                    stems.Add(edge.Target, edge);
                    open.UnionWith(ranksFrom[edge.Target]);
                }
            }
        }

        return stems;
    }
}
