using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// The input of a search: the positive and the negative examples joined into one graph, so that a structure's instances
/// grow in both at once. The vertices and edges of <see cref="Source"/> come first and keep their ids.
/// </summary>
internal sealed class Examples
{
    private readonly bool[] _isNegative;

    private Examples(DataGraph source, DataGraph graph, int labelCount)
    {
        Source = source;
        Graph = graph;
        LabelCount = labelCount;
        Alphabet = Alphabet.Of(graph);
        Positive = new MatrixProfile(graph.Arrays, isNegative: false);
        _isNegative = new bool[graph.VertexCount];
        int[] starts = graph.Arrays.DocumentStart;
        for (int document = 0; document < graph.DocumentCount; document++)
        {
            if (graph.Documents[document].IsNegative)
            {
                Negative ??= new MatrixProfile(graph.Arrays, isNegative: true);
                _isNegative.AsSpan(starts[document], starts[document + 1] - starts[document]).Fill(true);
            }
        }
    }

    /// <summary>The graph that the caller gave, without the examples of <c>-Against</c>.</summary>
    public DataGraph Source { get; }

    /// <summary>The graph that is searched, which holds all examples.</summary>
    public DataGraph Graph { get; }

    public Alphabet Alphabet { get; }

    /// <summary>The number of distinct labels. The encoding puts vertex and edge labels in one table.</summary>
    public int LabelCount { get; }

    public MatrixProfile Positive { get; }

    /// <summary>The profile of the negative examples, or null if there are none.</summary>
    public MatrixProfile? Negative { get; }

    /// <summary>
    /// Joins the examples. The negative ones are all documents of <paramref name="against"/>, and those that
    /// <paramref name="source"/> marks as negative.
    /// </summary>
    public static Examples Of(DataGraph source, DataGraph? against = null)
    {
        if (against is { DocumentCount: 0 })
        {
            throw GraphMiningException.BadRequest("NoNegativeExample", "-Against gave no document to contrast with.");
        }

        if (against is not null && against.IsDirected != source.IsDirected)
        {
            throw GraphMiningException.BadRequest(
                "MixedDirections",
                "One of the graph and -Against is directed and the other is not. Read both with -Directed or both "
                + "with -Undirected.");
        }

        DataGraph graph = against is null ? source : Join(source.Arrays, against.Arrays);
        return new(source, graph, CountLabels(Alphabet.Of(graph)));
    }

    /// <summary>
    /// Prepares <paramref name="source"/> for rating a structure that may have labels which the source lacks. Those
    /// labels join the alphabet, but do not raise <see cref="LabelCount"/>.
    /// </summary>
    public static Examples For(StructureGraph structure, DataGraph source) => new(
        source,
        structure.In(Alphabet.Of(source)) is null ? new(Widen(source.Arrays, structure.Alphabet)) : source,
        CountLabels(Alphabet.Of(source)));

    public bool IsNegative(int vertex) => _isNegative[vertex];

    /// <inheritdoc cref="LabelCount"/>
    public static int CountLabels(Alphabet labels) =>
        labels.VertexLabels.Count + labels.EdgeLabels.All.Count(label => labels.VertexLabels.Find(label) < 0);

    private static DataGraph Join(GraphArrays first, GraphArrays second)
    {
        first = Widen(first, new(second.VertexLabels, second.EdgeLabels, second.IsDirected));
        second = Widen(second, new(first.VertexLabels, first.EdgeLabels, first.IsDirected));
        (int vertices, int edges) = (first.VertexLabel.Length, first.EdgeTarget.Length);
        return new DataGraph(first with
        {
            Documents = [.. first.Documents, .. second.Documents.Select(AsNegative)],
            DocumentStart = [.. first.DocumentStart, .. second.DocumentStart.Skip(1).Select(start => start + vertices)],
            VertexLabel = [.. first.VertexLabel, .. second.VertexLabel],
            VertexLine = [.. first.VertexLine, .. second.VertexLine],
            EdgeStart = [.. first.EdgeStart, .. second.EdgeStart.Skip(1).Select(start => start + edges)],
            EdgeTarget = [.. first.EdgeTarget, .. second.EdgeTarget.Select(target => target + vertices)],
            EdgeLabel = [.. first.EdgeLabel, .. second.EdgeLabel],
        });

        static GraphDocument AsNegative(GraphDocument document) =>
            new(document.Name) { IsNegative = true, Class = document.Class };
    }

    // Adds labels to the graph's tables. The old labels keep their relative order, so the edges stay sorted.
    private static GraphArrays Widen(GraphArrays graph, Alphabet more)
    {
        var vertexLabels = LabelTable.Of(graph.VertexLabels.All.Concat(more.VertexLabels.All));
        var edgeLabels = LabelTable.Of(graph.EdgeLabels.All.Concat(more.EdgeLabels.All));
        return graph with
        {
            VertexLabels = vertexLabels,
            EdgeLabels = edgeLabels,
            VertexLabel = Translate(graph.VertexLabel, graph.VertexLabels, vertexLabels),
            EdgeLabel = Translate(graph.EdgeLabel, graph.EdgeLabels, edgeLabels),
        };
    }

    private static int[] Translate(int[] ids, LabelTable from, LabelTable to)
    {
        int[] translated = [.. from.All.Select(to.Find)];
        return Array.ConvertAll(ids, id => translated[id]);
    }
}
