using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Tests.Formats;

/// <summary>Graphs to and from text, for the tests of the graph formats.</summary>
internal static class GraphText
{
    /// <summary>Throws the first error, unless a run is given to take it.</summary>
    public static DataGraph Read(string text, ReadOptions? options = null, RecordedRun? run = null) =>
        GraphReader.Read([DataInput.FromText(text)], options, run?.Context);

    public static string Write(DataGraph graph, OutputFormat format, RecordedRun? run = null)
    {
        using var text = new StringWriter();
        GraphWriter.Write(graph, text, format, run?.Context);
        return text.ToString();
    }

    /// <summary>Vertex labels, a bar before each document but the first, then edges: <c>a b | c: 0-x->1</c>.</summary>
    public static string Describe(DataGraph graph)
    {
        GraphArrays arrays = graph.Arrays;
        var documents = graph.Documents.Select((document, i) => (document.IsNegative ? "not " : "") + string.Join(
            ' ', arrays.VertexLabel[arrays.DocumentStart[i]..arrays.DocumentStart[i + 1]]
                .Select(id => graph.VertexLabels[id])));
        var edges = BruteForce.EdgesOf(graph).Select(edge =>
            $" {edge.Source}-{graph.EdgeLabels[edge.Label]}-{(graph.IsDirected ? ">" : "")}{edge.Target}");
        return $"{string.Join(" | ", documents)}:{string.Concat(edges)}";
    }

    /// <summary>Equal for graphs that differ only in how each document numbers its vertices.</summary>
    public static string UpToNumbering(DataGraph graph)
    {
        // One more vertex, joined to all by the number of their document, makes a connected structure of the graph.
        int hub = graph.VertexCount;
        return StructureGraph.FromText(
            [.. graph.Arrays.VertexLabel.Select(id => graph.VertexLabels[id]), "hub"],
            [
                .. BruteForce.EdgesOf(graph).Select(edge => (edge.Source, edge.Target, graph.EdgeLabels[edge.Label])),
                .. Enumerable.Range(0, hub).Select(vertex => (hub, vertex, $"document {graph.DocumentOf(vertex)}")),
            ],
            graph.IsDirected).ToString();
    }

    /// <summary>
    /// Asserts one error that names this line and holds this cause, and returns the graph that was kept.
    /// </summary>
    public static DataGraph AssertFault(string text, int line, string cause, InputFormat format = InputFormat.Auto)
    {
        var run = new RecordedRun();
        DataGraph kept = Read(text, new ReadOptions { Format = format }, run);
        GraphMiningException error = Assert.Single(run.Errors);
        Assert.Contains(cause, error.Message);
        Assert.Equal(("text", line), (error.Path, error.Line));
        return kept;
    }
}
