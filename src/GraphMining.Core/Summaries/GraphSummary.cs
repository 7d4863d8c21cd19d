using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Support;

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
/// A compact description of data that can be mined, saved and merged. Its size grows with the variety of the data and
/// not with its amount. A summary that is made from a graph keeps a reference to it in <see cref="Graph"/>, and any
/// other stands alone. It is immutable. It is not enumerable, because PowerShell's pipeline would unroll it.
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

    /// <summary>The number of vertices in the summarized data.</summary>
    public long VertexCount { get; }

    /// <summary>The number of edges in the summarized data.</summary>
    public long EdgeCount { get; }

    public bool IsDirected { get; }

    /// <summary>How many edges ahead the summary looks to tell vertices apart. All lower levels are included.</summary>
    public int Level { get; }

    /// <summary>
    /// The number of distinct subtree shapes. It is 0 if the data is not a forest, or if a level was asked for.
    /// </summary>
    public int ShapeCount => Shapes?.Count ?? 0;

    /// <summary>The graph that the summary was made from, or null if the summary stands alone.</summary>
    public DataGraph? Graph { get; }

    /// <summary>One entry for each vertex label, in ordinal order.</summary>
    public IReadOnlyList<SummaryVertex> Vertices =>
        field ??= new ResultList<SummaryVertex>(ListVertices(CountsOf(RunContext.Default)));

    /// <summary>One entry for each combination of source, target and edge label, in ordinal order.</summary>
    public IReadOnlyList<SummaryEdge> Edges =>
        field ??= new ResultList<SummaryEdge>(ListEdges(CountsOf(RunContext.Default)));

    internal ShapeSet? Shapes { get; }

    internal DataOrigin Origin { get; }

    private DataLabels OwnLabels => field ??= new(_counts!.Alphabet, () => _counts.Links, () => RootLabels(_counts));

    DataOrigin IMinedData.Origin => Origin;

    /// <summary>
    /// Summarizes a graph and keeps a reference to it. If no level is given, the summary holds levels 0 and 1 and, for
    /// a forest, the shapes.
    /// </summary>
    public static GraphSummary FromGraph(DataGraph graph, int? level = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (level is null)
        {
            return new(graph, SummaryCounts.DefaultLevel, ShapesOfGraph.Find(graph, context));
        }

        int asked = CheckedLevel(level);
        return new(graph, asked, shapes: null) { _counts = GraphCounter.Count(graph, asked, context) };
    }

    /// <summary>
    /// Summarizes inputs in parallel as they are read, without building a graph. If every input already is a graph,
    /// they are joined and the summary keeps the result. The errors are those of <see cref="GraphReader"/>.
    /// </summary>
    public static GraphSummary Read(
        IEnumerable<DataInput> inputs, ReadOptions? options = null, int? level = null, RunContext? context = null)
    {
        CheckedLevel(level);
        List<DataInput> all = [.. inputs];
        return all.Count > 0 && all.TrueForAll(input => input is GraphInput)
            ? FromGraph(GraphReader.Read(all, options, context), level, context)
            : SummarySink.Read(all, options ?? ReadOptions.Default, level, context ?? RunContext.Default);
    }

    /// <summary>
    /// Merges summaries into the summary of all their data, which stands alone. Their order does not matter. If their
    /// levels differ, the result has the lowest one and a warning is given.
    /// </summary>
    public static GraphSummary Merge(IEnumerable<GraphSummary> parts, RunContext? context = null)
    {
        var merger = new SummaryMerger(context ?? RunContext.Default);
        (GraphSummary? first, bool hasWarned) = (null, false);
        foreach (GraphSummary part in parts)
        {
            merger.Add(part);
            hasWarned = hasWarned || (first is not null && merger.WarnIfReadDifferently(first, part));
            first ??= part.DocumentCount > 0 ? part : null;
        }

        return merger.Finish();
    }

    /// <exception cref="GraphMiningException">The file is unreadable, cut off, damaged or too new.</exception>
    public static GraphSummary Load(string path, RunContext? context = null) =>
        SummaryFile.Format.Load(path, file => FromFile(file, context));

    /// <summary>Reads and validates the whole stream. Error messages refer to it as <paramref name="name"/>.</summary>
    public static GraphSummary Load(Stream stream, string name, RunContext? context = null) =>
        SummaryFile.Format.Read(stream, name, file => FromFile(file, context));

    /// <summary>Saves the summary. An existing file is replaced only once the new one is complete.</summary>
    public void Save(string path, RunContext? context = null) =>
        AtomicFile.Write(path, stream => Save(stream, context));

    /// <summary>Writes the summary as JSON, without its graph. The same data always gives the same bytes.</summary>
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

    internal static DataLabels LabelsOf(IMinedData data) =>
        data.Graph is { } graph ? DataLabels.Of(graph) : ((GraphSummary)data).OwnLabels;

    /// <summary>
    /// Returns the counts of all levels. A summary with a graph computes them on first use, because the forest miner
    /// does not need them.
    /// </summary>
    internal SummaryCounts CountsOf(RunContext context) => _counts ??= GraphCounter.Count(Graph!, Level, context);

    internal GraphSummary StandingAlone(RunContext context) =>
        Graph is null ? this : new(CountsOf(context), Shapes, DocumentCount, Origin);

    private static GraphSummary FromFile(StoredValue file, RunContext? context)
    {
        StoredSummary stored = SummaryFile.Read(file, context ?? RunContext.Default);
        return new(stored.Counts, stored.Shapes, stored.DocumentCount, stored.Origin);
    }

    private static int CheckedLevel(int? level) => level is not (< 0 or > SummaryCounts.HighestLevel)
        ? level ?? SummaryCounts.DefaultLevel
        : throw GraphMiningException.BadRequest(
            "LevelOutOfRange", $"A summary's level is from 0 to {SummaryCounts.HighestLevel}.");

    /// <summary>A label is at a root if it has more vertices than edges that lead to it.</summary>
    private static IEnumerable<int> RootLabels(SummaryCounts counts)
    {
        ILookup<int, long> entering = counts.Links.Zip(counts.Edges, (link, edge) => (link.Target, edge.Count))
            .ToLookup(pair => pair.Target, pair => pair.Count);
        return Enumerable.Range(0, counts.Labels.Length).Where(id => counts.Labels[id].Count > entering[id].Sum());
    }

    private static SummaryVertex[] ListVertices(SummaryCounts counts) => [.. counts.Labels.Select(
        (label, id) => new SummaryVertex(counts.Alphabet.VertexLabels[id], label.Count, label.Documents))];

    private static SummaryEdge[] ListEdges(SummaryCounts counts) => [.. counts.Links.Zip(counts.Edges, (link, edge) =>
        new SummaryEdge(
            counts.Alphabet.VertexLabels[link.Source], counts.Alphabet.VertexLabels[link.Target],
            counts.Alphabet.EdgeLabels[link.Label], edge.Count, edge.Documents))];
}
