using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// Sketches a summary's labels and the edges between them, with their counts. A label that is only ever a nested leaf
/// is listed under each of its parents, which spares the picture most of its crossing lines.
/// </summary>
internal static class SummarySketch
{
    public static Sketch Of(GraphSummary summary)
    {
        string subtitle = Lettering.Joined(
            Lettering.Size(summary.VertexCount, summary.EdgeCount), Wording.Count(summary.Vertices.Count, "label"),
            "figures count occurrences");
        var sketch = new Sketch($"Summary of {Wording.Count(summary.DocumentCount, "document")}", subtitle, summary.IsDirected)
        {
            Noun = "entries",
            AlwaysFolds = true,
        };
        SummaryVertex[] roots = Roots(summary);
        HashSet<string> boxed =
        [
            .. roots.Select(root => root.Label),
            .. summary.Edges.Select(edge => edge.Source),
            .. summary.Edges.Where(edge => !IsNesting(summary, edge)).Select(edge => edge.Target),
        ];
        Dictionary<string, SketchVertex> boxes = roots.Union(summary.Vertices).Where(vertex => boxed.Contains(vertex.Label))
            .ToDictionary(vertex => vertex.Label, vertex => sketch.Add(vertex.Label, Wording.Number(vertex.Count), vertex.Count));
        foreach (SummaryEdge edge in summary.Edges)
        {
            string count = Wording.Number(edge.Count);
            SketchVertex target = boxes.TryGetValue(edge.Target, out var box) ? box : sketch.Add(edge.Target, count, edge.Count);
            bool saysNothingNew = IsNesting(summary, edge) && target.Weight == edge.Count;
            sketch.Link(boxes[edge.Source], target, edge.Label, saysNothingNew ? "" : count, edge.Count);
        }

        return sketch;
    }

    /// <summary>The labels that have vertices nested in nothing, the most frequent first.</summary>
    public static SummaryVertex[] Roots(GraphSummary summary)
    {
        ILookup<string, long> nested = summary.Edges.Where(edge => IsNesting(summary, edge))
            .ToLookup(edge => edge.Target, edge => edge.Count);
        return [.. summary.Vertices.Where(vertex => vertex.Count > nested[vertex.Label].Sum()).OrderByDescending(vertex => vertex.Count)];
    }

    public static bool IsNesting(GraphSummary summary, SummaryEdge edge) =>
        summary.IsDirected && edge.Label == StandardLabels.LinkTo(edge.Target);
}
