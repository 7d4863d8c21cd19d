using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// Sketches a summary's labels and the edges between them, with their counts. A label that only occurs as a nested leaf
/// is listed under each of its parents, which avoids most crossing lines. If many would still remain, only a spanning
/// tree is drawn: each label has its box under one parent, and its other parents list it in a row marked with an arrow.
/// </summary>
internal sealed class SummarySketch
{
    private const int MaxCrossingLines = 24;
    private const string Elsewhere = "↗";

    private readonly GraphSummary _summary;
    private readonly SummaryVertex[] _boxed;
    private readonly Dictionary<string, SummaryEdge> _parentEdges;
    private readonly bool _isTreeOnly;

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
        _parentEdges = ParentEdges();
        _isTreeOnly = summary.Edges.Count(edge => labels.Contains(edge.Target)) - _parentEdges.Count > MaxCrossingLines;
    }

    public static Sketch Of(GraphSummary summary) => new SummarySketch(summary).Draw();

    /// <summary>
    /// Returns the labels that occur at least once without a nesting parent, the most frequent first.
    /// </summary>
    public static SummaryVertex[] Roots(GraphSummary summary)
    {
        ILookup<string, long> nested = summary.Edges.Where(edge => IsNesting(summary, edge))
            .ToLookup(edge => edge.Target, edge => edge.Count);
        return [.. summary.Vertices
            .Where(vertex => vertex.Count > nested[vertex.Label].Sum())
            .OrderByDescending(vertex => vertex.Count)];
    }

    /// <summary>Lists the edges, the most common first. An undirected edge is listed once in each direction.</summary>
    public static IEnumerable<SummaryEdge> Arcs(GraphSummary summary) => summary.Edges
        .Concat(summary.Edges.Where(edge => !summary.IsDirected && edge.Source != edge.Target).Select(Reversed))
        .OrderByDescending(edge => edge.Documents).ThenByDescending(edge => edge.Count);

    public static bool IsNesting(GraphSummary summary, SummaryEdge edge) =>
        summary.IsDirected && StandardLabels.IsNesting(edge.Label, edge.Target);

    private Sketch Draw()
    {
        string title = $"Summary of {Wording.Count(_summary.DocumentCount, "document")}";
        string subtitle = DisplayText.Joined(
            DisplayText.Size(_summary.VertexCount, _summary.EdgeCount), Wording.Count(_summary.Vertices.Count, "label"),
            "figures count occurrences", _isTreeOnly ? $"{Elsewhere} has its box elsewhere" : null);
        var sketch = new Sketch(title, subtitle, _summary.IsDirected) { Noun = "entries", AlwaysFolds = true };
        Dictionary<string, SketchVertex> boxes = _boxed.ToDictionary(
            vertex => vertex.Label,
            vertex => sketch.Add(vertex.Label, Detail(vertex), new(vertex.Documents, vertex.Count)));
        foreach (SummaryEdge edge in _summary.Edges.Select(AwayFromRoot))
        {
            (string count, bool isNesting) = (Wording.Number(edge.Count), IsNesting(_summary, edge));
            if (boxes.TryGetValue(edge.Target, out SketchVertex? box) && (!_isTreeOnly || IsParentEdge(edge)))
            {
                bool boxSaysIt = isNesting && (_isTreeOnly || box.Weight.Count == edge.Count);
                sketch.Link(boxes[edge.Source], box, edge.Label, boxSaysIt ? "" : count);
            }
            else
            {
                string label =
                    isNesting ? edge.Target : $"{DisplayText.Arrow(edge.Label, _summary.IsDirected)} {edge.Target}";
                SketchVertex row =
                    sketch.Add(label, box is null ? count : $"{Elsewhere} {count}", new(edge.Documents, edge.Count));
                row.Palette = edge.Label == StandardLabels.Child ? Palette.Element : null;
                sketch.Join(boxes[edge.Source], row, "", isNesting: true);
            }
        }

        return sketch;
    }

    private SummaryEdge AwayFromRoot(SummaryEdge edge) =>
        !_summary.IsDirected && IsParentEdge(Reversed(edge)) ? Reversed(edge) : edge;

    private bool IsParentEdge(SummaryEdge edge) =>
        _parentEdges.TryGetValue(edge.Target, out SummaryEdge? edgeIn) && edgeIn == edge;

    private static SummaryEdge Reversed(SummaryEdge edge) => edge with { Source = edge.Target, Target = edge.Source };

    private string Detail(SummaryVertex vertex) =>
        _isTreeOnly && _parentEdges.TryGetValue(vertex.Label, out SummaryEdge? edgeIn) && IsNesting(_summary, edgeIn)
        && edgeIn.Count != vertex.Count
            ? $"{Wording.Number(edgeIn.Count)} of {Wording.Number(vertex.Count)}"
            : Wording.Number(vertex.Count);

    // Finds each label's edge to its parent in a spanning forest that prefers nesting edges, and then common ones.
    private Dictionary<string, SummaryEdge> ParentEdges()
    {
        HashSet<string> boxed = [.. _boxed.Select(vertex => vertex.Label)];
        SummaryEdge[] ranked =
            [.. Arcs(_summary).Where(edge => boxed.Contains(edge.Target)).OrderBy(edge => !IsNesting(_summary, edge))];
        ILookup<string, int> ranksFrom = Enumerable.Range(0, ranked.Length).ToLookup(rank => ranked[rank].Source);
        var (parentEdges, reached) = (new Dictionary<string, SummaryEdge>(), new HashSet<string>());
        foreach (SummaryVertex root in _boxed.Where(vertex => reached.Add(vertex.Label)))
        {
            for (var open = new SortedSet<int>(ranksFrom[root.Label]); open.Count > 0;)
            {
                SummaryEdge edge = ranked[open.Min];
                open.Remove(open.Min);
                if (reached.Add(edge.Target))
                {
                    parentEdges.Add(edge.Target, edge);
                    open.UnionWith(ranksFrom[edge.Target]);
                }
            }
        }

        return parentEdges;
    }
}
