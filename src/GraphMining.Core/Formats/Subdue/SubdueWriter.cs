using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Writes Subdue text, with one example for each document and vertices numbered from 1.</summary>
internal sealed class SubdueWriter(DataGraph graph, RunContext context) : FormatWriter("Subdue text", graph, context)
{
    public override void Check()
    {
        CheckLabels(
            label => label.IndexOfAny(['\r', '\n']) >= 0 ? "has a line break"
                : NeedsQuotes(label) && label.Contains('"') ? "needs quotes and has one, which has no escape"
                : null,
            "Use GraphML.");
        CheckDocumentsAreApart();
        if (Graph is { IsDirected: false, EdgeCount: 0 })
        {
            WarnOfLoss("that a graph with no edges is undirected. Read the file with -Undirected.");
        }
    }

    public override void Write(TextWriter text)
    {
        char kind = Graph.IsDirected ? 'd' : 'u';
        for (int document = 0; document < Graph.DocumentCount; document++)
        {
            int beforeFirst = Arrays.DocumentStart[document] - 1;
            text.Write(Graph.Documents[document].IsNegative ? "XN\n" : "XP\n");
            foreach (int vertex in VerticesOf(document))
            {
                text.Write($"v {Number(vertex - beforeFirst)} {Field(LabelOf(vertex))}\n");
            }

            foreach ((int source, int target, string label) in EdgesOf(document))
            {
                text.Write($"{kind} {Number(source - beforeFirst)} {Number(target - beforeFirst)} {Field(label)}\n");
            }
        }
    }

    private static bool NeedsQuotes(string label) =>
        label is [] or ['"', ..] || label.Any(c => c == SubdueFormat.CommentMark || FieldScanner.IsBlank(c));

    private static string Field(string label) => NeedsQuotes(label) ? $"\"{label}\"" : label;
}
