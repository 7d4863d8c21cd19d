using System.IO.Compression;
using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>The formats that a graph can be written in.</summary>
public enum OutputFormat
{
    /// <summary>Chosen by the file's extension.</summary>
    Auto,
    GSpan,
    Subdue,
    GraphML,
    Oem,
}

/// <summary>
/// Writes a graph for other tools. It throws if the format cannot hold the graph's vertices, edges or documents. It
/// only warns if the format loses a property, such as the direction of edges.
/// </summary>
public static class GraphWriter
{
    private const string Compressed = ".gz";

    // The first row is also the format for a file whose extension is unknown.
    private static readonly Target[] Targets =
    [
        new(OutputFormat.GraphML, new GraphMLFormat(), (graph, context) => new GraphMLWriter(graph, context)),
        new(OutputFormat.GSpan, new GSpanFormat(), (graph, context) => new GSpanWriter(graph, context)),
        new(OutputFormat.Subdue, new SubdueFormat(), (graph, context) => new SubdueWriter(graph, context)),
        new(OutputFormat.Oem, new OemFormat(), (graph, context) => new OemWriter(graph, context)),
    ];

    /// <summary>
    /// Writes a file. An existing file is replaced only once the new one is complete. If the name ends in <c>.gz</c>,
    /// the file is compressed.
    /// </summary>
    /// <exception cref="GraphMiningException">The format cannot hold the graph, or writing failed.</exception>
    public static void Write(
        DataGraph graph, string path, OutputFormat format = OutputFormat.Auto, RunContext? context = null)
    {
        context ??= RunContext.Default;
        FormatWriter writer = Prepare(graph, format == OutputFormat.Auto ? FormatOf(path, context) : format, context);
        if (!path.EndsWith(Compressed, StringComparison.OrdinalIgnoreCase))
        {
            AtomicFile.WriteText(path, writer.Write);
            return;
        }

        AtomicFile.Write(path, stream =>
        {
            using var packed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
            using var text = new StreamWriter(packed, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
            writer.Write(text);
        });
    }

    /// <summary>
    /// Writes text, or nothing at all if the format cannot hold the graph. <c>Auto</c> means GraphML.
    /// </summary>
    /// <exception cref="GraphMiningException">The format cannot hold the graph.</exception>
    public static void Write(DataGraph graph, TextWriter text, OutputFormat format, RunContext? context = null) =>
        Prepare(graph, format, context ?? RunContext.Default).Write(text);

    /// <summary>
    /// Writes a file for another tool. Many tools read only one graph from a file, so the documents can be joined.
    /// </summary>
    internal static void Export(DataGraph graph, string path, OutputFormat format, bool isSingle, RunContext context)
    {
        format = format == OutputFormat.Auto ? FormatOf(path, context) : format;
        if (isSingle && graph.Documents.Any(document => document.IsNegative))
        {
            context.Warn("A single graph does not record which examples are negative.");
        }

        Write(isSingle ? AsOneDocument(graph) : graph, path, format, context);
        if (!isSingle && format == OutputFormat.GraphML && graph.DocumentCount > 1)
        {
            context.Warn($"{path}: holds {Wording.Count(graph.DocumentCount, "graph")}, one for each document. Some "
                + "tools, such as networkx, read only the first. -SingleGraph writes them all as one.");
        }
    }

    private static DataGraph AsOneDocument(DataGraph graph) => new(graph.Arrays with
    {
        Documents = [new GraphDocument("graph", null)],
        DocumentStart = [0, graph.VertexCount],
        Outlines = null,
    });

    private static FormatWriter Prepare(DataGraph graph, OutputFormat format, RunContext context)
    {
        FormatWriter writer = (Array.Find(Targets, row => row.Id == format) ?? Targets[0]).NewWriter(graph, context);
        writer.Check();

        // The classes of Subdue's examples only repeat IsNegative, which each writer sees to.
        if (graph.Documents.Any(document => document.Class is not (null or "positive" or "negative")))
        {
            context.Warn("The Class of each document is not written. The graph's Documents list them in order.");
        }

        return writer;
    }

    private static OutputFormat FormatOf(string path, RunContext context)
    {
        string extension = new InputOrigin(Path.GetFileName(path), path).Extension;
        Target? named = Array.Find(Targets, row => row.Format.HasExtension(extension));
        if (named is null && extension != ".xml")
        {
            context.Warn($"{path}: its extension names no graph format, so it is written as GraphML. -Format chooses.");
        }

        return (named ?? Targets[0]).Id;
    }

    private sealed record Target(
        OutputFormat Id, TextFormat Format, Func<DataGraph, RunContext, FormatWriter> NewWriter);
}
