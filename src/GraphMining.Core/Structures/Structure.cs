using GraphMining.Graphs;

namespace GraphMining.Structures;

public sealed record StructureVertex(int Id, string Label)
{
    public override string ToString() => Label;
}

/// <summary>An edge between two <see cref="StructureVertex.Id"/>s.</summary>
public sealed record StructureEdge(int Source, int Target, string Label)
{
    public override string ToString() => $"{Source} {Label} {Target}";
}

/// <summary>The result of counting a structure: its support, and how many documents contain it.</summary>
internal readonly record struct Tally(long Support, long Documents, bool IsExact = true);

/// <summary>
/// A connected labelled graph with its support. Its text, vertices and edges are worked out on first use. They are the
/// same for isomorphic structures, whichever miner found them.
/// </summary>
public class Structure
{
    private readonly Tally _tally;

    internal Structure(StructureGraph graph, SupportMeasure measure, Tally tally, IMinedData? source)
    {
        Graph = graph;
        SupportMeasure = measure;
        _tally = tally;
        Source = source;
    }

    /// <summary>The structure in the pattern notation. Isomorphic structures have the same text.</summary>
    public string Pattern => field ??= Graph.ToString();

    public long Support => _tally.Support;

    public SupportMeasure SupportMeasure { get; }

    /// <summary>
    /// False for an estimate, for a count whose work budget ran out, and for a pattern that was never counted.
    /// </summary>
    public bool IsExact => _tally.IsExact;

    /// <summary>The number of documents that contain a whole instance.</summary>
    public long Documents => _tally.Documents;

    /// <summary>Support × (vertices + edges).</summary>
    public long Score => ScoreOf(Support, VertexCount, EdgeCount);

    /// <summary>Its support in the graph that it was contrasted with; null if there was none.</summary>
    public long? AgainstSupport { get; internal init; }

    public int VertexCount => Graph.VertexCount;

    public int EdgeCount => Graph.EdgeCount;

    public bool IsDirected => Graph.IsDirected;

    public StructureShape Shape => Graph.Shape;

    /// <summary>The fewest paths that cover each edge exactly once. Paths follow the direction of edges.</summary>
    public int PathNumber => PathCover.Size(Graph);

    /// <summary>The vertices, in the order in which the pattern names them.</summary>
    public IReadOnlyList<StructureVertex> Vertices => field ??= new ResultList<StructureVertex>(
        Numbered.Labels.Select((_, id) => new StructureVertex(id, Numbered.LabelText(id))));

    public IReadOnlyList<StructureEdge> Edges => field ??= new ResultList<StructureEdge>(
        Numbered.Links.Select(link => new StructureEdge(link.Source, link.Target, Numbered.LabelText(link))));

    /// <summary>The graph, with the vertex numbers that the miner or the parser gave it.</summary>
    internal StructureGraph Graph { get; }

    /// <summary>
    /// The graph, numbered by the ids of <see cref="Vertices"/> and with an alphabet of only its own labels.
    /// </summary>
    internal StructureGraph Numbered => field ??= Renumber(StructureOutline.Of(Graph));

    /// <summary>The data that it was counted in, or null for a pattern that a user typed.</summary>
    internal IMinedData? Source { get; }

    /// <summary>The bit set of the documents of <see cref="Source"/> that hold it, if the search kept that.</summary>
    internal ulong[]? Holders { get; init; }

    /// <summary>
    /// For an estimate, the condition for keeping it that must be checked again once it is counted exactly. Only the
    /// miner that set it knows its type.
    /// </summary>
    internal object? PendingRule { get; init; }

    /// <summary>The path that it was typed as, or null if it was not.</summary>
    internal TypedPath? Path { get; init; }

    /// <summary>The vertex that locates an instance: a path's last step, or a pattern's first vertex.</summary>
    internal int Focus => Path is null ? 0 : Vertices.Last(vertex => vertex.Label == Path.LastStep).Id;

    /// <summary>Reads a pattern or a path. The structure is not counted yet: its support is 0 and not exact.</summary>
    /// <exception cref="GraphMiningException">The text is no pattern.</exception>
    public static Structure Parse(string pattern)
    {
        bool isPath = PathPattern.IsPath(pattern);
        StructureGraph graph = isPath ? PathPattern.Parse(pattern) : PatternParser.Parse(pattern);
        return new(graph, SupportMeasure.MinimumImage, default, source: null)
        {
            Path = isPath ? new(pattern, graph.LabelText(graph.VertexCount - 1)) : null,
        };
    }

    /// <summary>
    /// Reads a pattern and works out its canonical text at once, so that the work can be cancelled. It takes long for a
    /// pattern with hundreds of symmetric cycles, and reading <see cref="Pattern"/> cannot be cancelled.
    /// </summary>
    /// <exception cref="GraphMiningException">The text is no pattern.</exception>
    public static Structure Parse(string pattern, RunContext context)
    {
        Structure structure = Parse(pattern);
        structure.Graph.KeepOutline(context.Cancellation);
        return structure;
    }

    /// <summary>One line with the support and the size, which is printed above <see cref="ToTree"/>.</summary>
    public string ToHeading() => $"{SupportWording.Of(this)}; {Wording.Count(EdgeCount, "edge")}";

    /// <summary>
    /// Writes the structure as indented lines of at most that width. The leaves of a vertex share its line.
    /// </summary>
    public string ToTree(int width = 100) => TreeWriter.Write(StructureOutline.Of(Graph), width);

    public override string ToString() => Pattern;

    internal static long ScoreOf(long support, int vertices, int edges) =>
        support > long.MaxValue / (vertices + edges) ? long.MaxValue : support * (vertices + edges);

    private static StructureGraph Renumber(StructureOutline outline) => outline.Graph.Renumbered(outline.Ids);
}
