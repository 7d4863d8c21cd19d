using System.Globalization;
using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The base class of the writers. <see cref="Check"/> runs first, so that nothing is written for a graph that the
/// format cannot hold.
/// </summary>
internal abstract class FormatWriter(string formatName, DataGraph graph, RunContext context)
{
    private const int VerticesBetweenReports = 1 << 14;

    private int _verticesDone;

    protected DataGraph Graph => graph;

    protected GraphArrays Arrays => graph.Arrays;

    /// <summary>Throws if the format cannot hold the graph, and warns of any property that it would lose.</summary>
    public abstract void Check();

    public abstract void Write(TextWriter text);

    /// <summary>
    /// Whether the label is valid Unicode. Half of a surrogate pair is not, and no encoding can write it.
    /// </summary>
    protected static bool IsWholeText(string label) =>
        !label.Any(char.IsSurrogate) || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(label)) == label;

    protected static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Lists a document's vertices. The enumeration reports progress and checks for cancellation.</summary>
    protected IEnumerable<int> VerticesOf(int document)
    {
        for (int vertex = Arrays.DocumentStart[document]; vertex < Arrays.DocumentStart[document + 1]; vertex++)
        {
            Advance();
            yield return vertex;
        }
    }

    /// <summary>The edges that leave a document's vertices.</summary>
    protected IEnumerable<(int Source, int Target, string Label)> EdgesOf(int document)
    {
        for (int source = Arrays.DocumentStart[document]; source < Arrays.DocumentStart[document + 1]; source++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            for (int edge = Arrays.EdgeStart[source]; edge < Arrays.EdgeStart[source + 1]; edge++)
            {
                yield return (source, Arrays.EdgeTarget[edge], graph.EdgeLabels[Arrays.EdgeLabel[edge]]);
            }
        }
    }

    protected string LabelOf(int vertex) => graph.VertexLabels[Arrays.VertexLabel[vertex]];

    /// <summary>Counts one more vertex as written.</summary>
    protected void Advance()
    {
        if (++_verticesDone % VerticesBetweenReports == 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.Progress($"Writing {formatName}", graph.ToString(), _verticesDone, graph.VertexCount);
        }
    }

    /// <summary>
    /// Throws if a label cannot be written. The function returns what is wrong with a label, or null.
    /// </summary>
    protected void CheckLabels(Func<string, string?> faultOf, string remedy)
    {
        foreach (string label in graph.VertexLabels.All.Concat(graph.EdgeLabels.All))
        {
            if ((IsWholeText(label) ? faultOf(label) : "is not valid Unicode") is { } fault)
            {
                throw CannotHold($"the label {Excerpt.Of(label)} {fault}", remedy);
            }
        }
    }

    protected void CheckDocumentsAreApart()
    {
        int between = graph.EdgeCount - graph.WithinDocuments.EdgeCount;
        if (between > 0)
        {
            throw CannotHold($"it has {Wording.Count(between, "edge")} from one document to another", "Use GraphML.");
        }
    }

    protected void WarnOfLostNegatives()
    {
        if (graph.Documents.Any(document => document.IsNegative))
        {
            WarnOfLoss("which examples are negative. Subdue text and GraphML do.");
        }
    }

    protected void WarnOfLoss(string what) => context.Warn($"{formatName} does not record {what}");

    protected GraphMiningException CannotHold(string cause, string remedy) =>
        GraphMiningException.BadRequest("FormatCannotHold", $"{formatName} cannot hold this graph: {cause}. {remedy}");
}
