using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>The vertices of one label: how many there are, and how many documents hold one.</summary>
public sealed record SummaryVertex(string Label, long Count, long Documents)
{
    public override string ToString() => Label;
}

/// <summary>The edges of one label from the vertices labelled <c>Source</c> to those labelled <c>Target</c>.</summary>
public sealed record SummaryEdge(string Source, string Target, string Label, long Count, long Documents)
{
    public override string ToString() => $"{Source} {Label} {Target}";
}

/// <summary>
/// Counts that stand for data, in room that follows the data's variety and not its size. One made from a graph carries
/// that graph along; any other stands alone. It never changes, and it is deliberately not enumerable.
/// </summary>
public sealed class GraphSummary : IMinedData
{
    private SummaryCounts? _counts;

    internal GraphSummary(SummaryCounts counts, ShapeSet? shapes, long documents, DataOrigin origin)
    {
        _counts = counts;
        Shapes = shapes;
        Level = counts.Levels.Length;
        DocumentCount = documents;
        VertexCount = counts.Labels.Sum(label => label.Count);
        EdgeCount = counts.Edges.Sum(edge => edge.Count);
        IsDirected = counts.Alphabet.IsDirected;
        Origin = origin;
    }

    private GraphSummary(DataGraph graph, int level, ShapeSet? shapes)
    {
        Graph = graph;
        Shapes = shapes;
        Level = level;
        DocumentCount = graph.DocumentCount;
        VertexCount = graph.VertexCount;
        EdgeCount = graph.EdgeCount;
        IsDirected = graph.IsDirected;
        Origin = graph.Arrays.Origin;
    }

    public long DocumentCount { get; }

    /// <summary>Of the data, not of the summary.</summary>
    public long VertexCount { get; }

    /// <summary>Of the data, not of the summary.</summary>
    public long EdgeCount { get; }

    public bool IsDirected { get; }

    /// <summary>How many edges ahead it looks to tell vertices apart. It holds all lower levels too.</summary>
    public int Level { get; }

    /// <summary>
    /// The distinct subtree shapes that it holds; 0 if the data is no forest or a level was asked for.
    /// </summary>
    public int ShapeCount => Shapes?.Count ?? 0;

    /// <summary>The graph that it was made from; null if it stands alone.</summary>
    public DataGraph? Graph { get; }

    /// <summary>In the ordinal order of their labels.</summary>
    public IReadOnlyList<SummaryVertex> Vertices =>
        field ??= new ResultList<SummaryVertex>(ListVertices(CountsOf(RunContext.Default)));

    /// <summary>In the ordinal order of source, target and label.</summary>
    public IReadOnlyList<SummaryEdge> Edges =>
        field ??= new ResultList<SummaryEdge>(ListEdges(CountsOf(RunContext.Default)));

    internal ShapeSet? Shapes { get; }

    internal DataOrigin Origin { get; }

    DataOrigin IMinedData.Origin => Origin;

    /// <summary>
    /// Summarizes a graph and carries it along. With no level: levels 0 and 1, and a forest's shapes.
    /// </summary>
    public static GraphSummary FromGraph(DataGraph graph, int? level = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (level is null)
        {
            return new(graph, SummaryCounts.DefaultLevel, ShapesOfGraph.Find(graph, context));
        }

        return new(graph, Checked(level), shapes: null) { _counts = GraphCounter.Count(graph, level.Value, context) };
    }

    /// <summary>
    /// Summarizes inputs as they are read, in parallel, and builds no graph of them. Inputs that all are graphs
    /// already are joined and carried along. Errors are those of <see cref="GraphReader"/>.
    /// </summary>
    public static GraphSummary Read(
        IEnumerable<DataInput> inputs, ReadOptions? options = null, int? level = null, RunContext? context = null)
    {
        Checked(level);
        List<DataInput> all = [.. inputs];
        return all.Count > 0 && all.TrueForAll(input => input is GraphInput)
            ? FromGraph(GraphReader.Read(all, options, context), level, context)
            : SummarySink.Read(all, options ?? ReadOptions.Default, level, context ?? RunContext.Default);
    }

    /// <summary>
    /// The summary of all the parts' data, whatever their order. It stands alone. Parts made at different levels give
    /// the lowest of them, and a warning.
    /// </summary>
    public static GraphSummary Merge(IEnumerable<GraphSummary> parts, RunContext? context = null)
    {
        var merger = new SummaryMerger(context ?? RunContext.Default);
        foreach (GraphSummary part in parts)
        {
            merger.Add(part);
        }

        return merger.Finish();
    }

    /// <exception cref="GraphMiningException">The file is unreadable, cut off, damaged or too new.</exception>
    public static GraphSummary Load(string path, RunContext? context = null) =>
        SummaryFile.Format.Load(path, file => FromFile(file, context));

    /// <summary>
    /// Reads to the stream's end and checks all of it. Errors call the stream <paramref name="name"/>.
    /// </summary>
    public static GraphSummary Load(Stream stream, string name, RunContext? context = null) =>
        SummaryFile.Format.Read(stream, name, file => FromFile(file, context));

    /// <summary>Replaces the file only once the new one is whole.</summary>
    public void Save(string path, RunContext? context = null) =>
        AtomicFile.Write(path, stream => Save(stream, context));

    /// <summary>Writes JSON, with the same bytes for the same data. A carried graph is not written.</summary>
    public void Save(Stream stream, RunContext? context = null)
    {
        context ??= RunContext.Default;
        SummaryFile.Write(new(CountsOf(context), Shapes, DocumentCount, Origin), stream, context);
    }

    public override string ToString() =>
        $"Summary of {Wording.Count(DocumentCount, "document")}, {Wording.Count(VertexCount, "vertex", "vertices")}, "
        + Wording.Count(EdgeCount, "edge");

    /// <summary>Returns the shapes of a graph or a summary, or null if it is no forest or holds no shapes.</summary>
    internal static ShapeSet? ShapesOf(IMinedData data, RunContext context) =>
        data.Graph is { } graph ? ShapesOfGraph.Find(graph, context) : (data as GraphSummary)?.Shapes;

    /// <summary>The levels. A carried graph's are counted on first use, since forests are mined without them.</summary>
    internal SummaryCounts CountsOf(RunContext context) => _counts ??= GraphCounter.Count(Graph!, Level, context);

    internal GraphSummary StandingAlone(RunContext context) =>
        Graph is null ? this : new(CountsOf(context), Shapes, DocumentCount, Origin);

    private static GraphSummary FromFile(StoredValue file, RunContext? context)
    {
        StoredSummary stored = SummaryFile.Read(file, context ?? RunContext.Default);
        return new(stored.Counts, stored.Shapes, stored.DocumentCount, stored.Origin);
    }

    private static int Checked(int? level) => level is not (< 0 or > SummaryCounts.HighestLevel)
        ? level ?? SummaryCounts.DefaultLevel
        : throw GraphMiningException.BadRequest(
            "LevelOutOfRange", $"A summary's level is from 0 to {SummaryCounts.HighestLevel}.");

    private static SummaryVertex[] ListVertices(SummaryCounts counts) => [.. counts.Labels.Select(
        (label, id) => new SummaryVertex(counts.Alphabet.VertexLabels[id], label.Count, label.Documents))];

    private static SummaryEdge[] ListEdges(SummaryCounts counts) => [.. counts.Links.Zip(counts.Edges, (link, edge) =>
        new SummaryEdge(
            counts.Alphabet.VertexLabels[link.Source], counts.Alphabet.VertexLabels[link.Target],
            counts.Alphabet.EdgeLabels[link.Label], edge.Count, edge.Documents))];
}
