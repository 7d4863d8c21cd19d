using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.Drawing;

/// <summary>
/// Draws the first documents of a data graph, each in its own panel, as far as the limit on vertices allows.
/// </summary>
internal static class GraphSketch
{
    // The sketch takes in far more vertices than are drawn, so that the cut can choose among them and identical
    // siblings can be counted.
    private const int SketchedForEachDrawn = 400;
    private const int VerticesForDocument = 10;

    public static IEnumerable<Panel> Panels(DataGraph graph, int limit, CancellationToken cancellation = default)
    {
        int[] starts = graph.Arrays.DocumentStart;
        int count = Math.Min(1, graph.DocumentCount);
        while (count < graph.DocumentCount && starts[count + 1] <= limit && count < limit / VerticesForDocument)
        {
            count++;
        }

        string documentCut = $"the first {Wording.Number(count)} of {Wording.Count(graph.DocumentCount, "document")}";
        for (int document = 0; document < count; document++)
        {
            Panel panel = PanelMaker.Make(Of(graph, document, limit, cancellation), limit, cancellation: cancellation);
            yield return document > 0 || count == graph.DocumentCount
                ? panel
                : panel with { Cut = DisplayText.Joined(panel.Cut, documentCut) };
        }
    }

    private static Sketch Of(DataGraph graph, int document, int limit, CancellationToken cancellation)
    {
        GraphArrays arrays = graph.Arrays;
        (int first, int end) = (arrays.DocumentStart[document], arrays.DocumentStart[document + 1]);
        int sketchEnd = (int)Math.Min(end, first + ((long)limit * SketchedForEachDrawn));
        string size = DisplayText.Size(end - first, arrays.EdgeStart[end] - arrays.EdgeStart[first]);
        var sketch = new Sketch(DisplayText.Of(graph.Documents[document].Name), size, graph.IsDirected)
        {
            OmittedVertices = end - sketchEnd,
        };
        for (int vertex = first; vertex < sketchEnd; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            string label = graph.VertexLabels[arrays.VertexLabel[vertex]];
            sketch.Add(label, palette: HierarchySketch.PaletteOf(label, (graph as CompressedGraph)?.Hierarchy));
        }

        for (int vertex = first; vertex < sketchEnd; vertex++)
        {
            for (int edge = arrays.EdgeStart[vertex]; edge < arrays.EdgeStart[vertex + 1]; edge++)
            {
                cancellation.ThrowIfCancellationRequested();
                (SketchVertex source, int target) = (sketch.Vertices[vertex - first], arrays.EdgeTarget[edge]);
                if (target >= first && target < sketchEnd)
                {
                    sketch.Link(source, sketch.Vertices[target - first], graph.EdgeLabels[arrays.EdgeLabel[edge]]);
                }
                else
                {
                    source.OutsideEdges++;
                }
            }
        }

        return sketch;
    }
}
