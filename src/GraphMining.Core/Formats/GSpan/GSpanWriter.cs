using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Writes gSpan text, with one <c>t</c> graph for each document and vertices numbered from 0.</summary>
internal sealed class GSpanWriter(DataGraph graph, RunContext context) : FormatWriter("gSpan text", graph, context)
{
    public override void Check()
    {
        CheckLabels(
            label => label.Length == 0 ? "is empty"
                : label.Any(FieldScanner.IsBlank) ? "has a space or a control character"
                : null,
            "Use GraphML.");
        CheckDocumentsAreApart();
        WarnOfLostNegatives();
        if (Graph.IsDirected)
        {
            WarnOfLoss("that edges are directed. Each is written from its source; read the file with -Directed.");
        }
    }

    public override void Write(TextWriter text)
    {
        for (int document = 0; document < Graph.DocumentCount; document++)
        {
            int first = Arrays.DocumentStart[document];
            text.Write($"t # {Number(document)}\n");
            foreach (int vertex in VerticesOf(document))
            {
                text.Write($"v {Number(vertex - first)} {LabelOf(vertex)}\n");
            }

            foreach ((int source, int target, string label) in EdgesOf(document))
            {
                text.Write($"e {Number(source - first)} {Number(target - first)} {label}\n");
            }
        }
    }
}
